package portfolio

import (
	"slices"

	"dbcm/gocore/construct"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/start/shift"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// supportsShifts holds even without a budget, since nothing comes close to them at that price.
func (s *solver) supportsShifts() bool {
	return s.Directed() && s.Loose && s.best.cost != problem.Worst &&
		float64(slices.Max(s.Degrees)-1) <= tuning.NarrowRatio*float64(slices.Min(s.Degrees))
}

func (s *solver) searchShifts() {
	keep := func(before problem.Cost) {
		if s.best.cost != before {
			s.symmetric = true
			s.protect(s.best.edges)
		}
	}
	before := s.best.cost
	first := shift.ImaseItoh(&s.Search, s.budget)
	keep(before)
	before = s.best.cost
	shift.Vary(&s.Search, s.budget.Part(tuning.ShiftShare), first)
	if slices.Max(s.Degrees) == slices.Min(s.Degrees) && s.Demand == nil {
		shift.Stretch(&s.Search, s.budget.Part(s.symmetryShare()), s.solveBase)
	}
	keep(before)
}

// solveBase is a shift.Solver.
func (s *solver) solveBase(budget *work.Budget, n int, d int32) []graph.Edge {
	if units := budget.Left(1); !budget.IsTimed() {
		// What chains spend once one has reached the bound depends on the threads.
		budget.Spend(units)
		budget = work.Fixed(units)
	}
	ctl, degrees, seed := work.Silent(s.Ctl, s.Ctl.Workers()), slices.Repeat([]int32{d}, n), s.Rng.Uint64()
	model, err := construct.GenerateDirected(ctl, degrees, degrees, construct.Options{Simple: true, Connected: true, Seed: seed}, nil)
	work.Must(err)
	p := problem.NewDirected(ctl, degrees, degrees, len(model))
	p.Import(model)
	base := Solve(ctl, p, budget, seed, First{Model: model}).Edges
	p.Export(base)
	return base
}
