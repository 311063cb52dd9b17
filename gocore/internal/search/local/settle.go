package local

import (
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Settle brings a repaired graph within the caps, in place, by annealing on the excess
// alone. Its first run is short and cold, which changes little; each further one is
// longer. If the budget ends first, it returns a *problem.Refusal.
func Settle(ctl *task.Control, budget *work.Budget, g *rewire.Graph, rng *random.Source) error {
	p := g.Problem
	if !p.Rules.Capped() {
		return nil
	}
	s := settler{mover: newMover(g, newLedger(p, 0))}
	s.reset(ctl)
	s.least = s.used
	chain := Chain{Best: problem.Cost{Mean: s.overrun(s.used)}}
	units, hottest := float64(tuning.SettleUnits*p.Edges), tuning.SettleCold
	for chain.Best.Mean > 0 && p.Edges > len(p.Rules.Kept()) && budget.Used() < 1 {
		run := budget.Part(min(1, units/float64(budget.Left(1)+1)))
		chain.Anneal(work.NewMeter(run, ctl.Stopped), rng, Schedule{Target: Geometric(hottest, tuning.SettleCold)}, s.walk)
		s.reset(ctl) // without the rounding errors
		chain.Best.Mean = s.overrun(s.used)
		units, hottest = units*tuning.SettleGrowth, tuning.SettleHot
	}
	switch {
	case chain.Best.Mean == 0:
		return nil
	case s.excess(s.least, problem.NewEdges) > 0:
		return p.Exceeded(problem.NewEdges, s.least, false)
	}
	return p.Exceeded(problem.Length, s.least, false)
}

type settler struct {
	*mover
	least problem.Usage // with the smallest overrun so far
}

// overrun returns the typical edges by which a usage exceeds the caps.
func (s *settler) overrun(total problem.Usage) float64 {
	return max(0, s.excess(total, problem.NewEdges)) + max(0, s.excess(total, problem.Length))
}

func (s *settler) walk(c *Chain) (tried int) {
	for ; tried < tuning.SwapBatch && c.Running(); tried++ {
		cycle := s.draw(c)
		if cycle == nil {
			continue
		}
		usage := cycle.Usage(s.rules)
		overrun := s.overrun(s.used.Plus(usage))
		if overrun-s.overrun(s.used) > c.Allowance() || !s.survives(c.Meter, cycle) {
			continue
		}
		s.graph.Turn(cycle)
		s.note(cycle, usage)
		c.Record(0, problem.Cost{Mean: overrun})
		if overrun < s.overrun(s.least) {
			s.least = s.used
		}
	}
	return tried
}
