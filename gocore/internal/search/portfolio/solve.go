// Package portfolio runs a search: it divides the budget between the stages that support
// the problem, and keeps the best graph that they offer.
package portfolio

import (
	"errors"
	"slices"
	"sync"
	"time"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/enumerate"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// An Outcome is what a search found. If no flag is set, it ended with its budget or a stop.
type Outcome struct {
	Edges   []graph.Edge
	Method  string // "unicyclic" if the exact solver for one cycle gave the graph, else "optimize"
	Optimal bool   // by proof
	Stalled bool   // no stage could use the rest of the budget, or the last one ceased to gain
	Refusal error  // a *task.MemoryError that cut a stage short
}

// First holds the graphs that a search starts from. They are connected and admitted by the
// problem, and any may be nil but not all.
type First struct {
	Start []graph.Edge    // the user's graph, or a first plan of new edges
	Model []graph.Edge    // a draw of the paper's model
	Tree  []graph.Edge    // the exact solver's, where it is not proven
	Few   *enumerate.List // all graphs of the problem
	Loose bool            // constructions that know no rules can be repaired to obey them
}

// A solver is one run of the stages.
type solver struct {
	local.Search
	budget *work.Budget
	best   incumbent

	First
	unicyclic []graph.Edge // the exact solver's graph, or nil
	symmetric bool         // symmetry or shifts gave the best graph so far
	stalled   bool
	climbs    bool // the descent has left work that only a climb can do
	exhausted bool // every graph was tried
}

// Solve improves on the first graphs, which it takes over. Whatever stops it, the outcome
// has a graph.
func Solve(ctl *task.Control, p *problem.Problem, budget *work.Budget, seed uint64, first First) (outcome Outcome) {
	show, stop := startProgress(ctl, budget)
	defer stop()
	s := &solver{budget: budget, First: first}
	s.Search = local.Search{Problem: p, Best: &s.best, Rng: random.New(seed, 1)}
	if !budget.IsTimed() && !p.NeedsCycles() && p.Objective == problem.MeanOnly { // a time limit is the user's to spend
		s.Whole = budget
	}
	s.Ctl, s.Finish = controls(ctl, budget)
	s.best = incumbent{problem: p, ctl: s.Finish, show: show, edges: s.firstGraphs()[0], cost: problem.Worst}
	if isSmall(p) { // so quick to measure that no limit need cost a graph
		s.best.ctl = &task.Control{Threads: ctl.Workers()}
	}
	for _, stage := range stagesOf(p) {
		err := work.Try(func() {
			if !s.best.optimal && !s.stalled && stage.supports(s) {
				stage.run(s)
			}
		})
		if _, refused := errors.AsType[*task.MemoryError](err); refused {
			outcome.Refusal = err // a later stage may need less
		} else if !errors.Is(err, task.ErrStopped) {
			work.Must(err)
		}
	}
	outcome.Edges, outcome.Method = s.best.edges, "optimize"
	if s.unicyclic != nil && slices.Equal(s.best.edges, s.unicyclic) {
		outcome.Method = "unicyclic"
	}
	outcome.Optimal, outcome.Stalled = s.best.optimal, s.exhausted || s.stalled && budget.Used() < 1
	return outcome
}

// controls returns the two controls of a local.Search. Both stop a step that overruns a
// time limit, and the second gives a stop from the caller some grace.
func controls(ctl *task.Control, budget *work.Budget) (search, finish *task.Control) {
	stoppedAt := sync.OnceValue(time.Now)
	after := func(grace time.Duration) *task.Control {
		return &task.Control{Threads: ctl.Workers(), Stop: func() bool {
			return ctl.Stopped() && time.Since(stoppedAt()) >= grace || budget.IsTimed() && budget.Used() > tuning.Overrun
		}}
	}
	return after(0), after(tuning.InterruptGrace)
}
