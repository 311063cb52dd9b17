package local

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// AnnealTwoStep lowers the number of pairs that are more than two steps apart, in place,
// and offers the graph that it ends with. It returns None if the graph is nil, or too
// large for the budget.
func (s *Search) AnnealTwoStep(budget *work.Budget, g *rewire.Graph) Candidate {
	setUp := int64(s.Nodes()) * tuning.TwoStepRowUnits(s.Nodes(), int(s.MeanDegree()))
	if g == nil || s.Done() || s.Nodes() > tuning.TwoStepNodes || budget.Left(1) < 2*(setUp+s.SubmitUnits()) {
		return None
	}
	var scratch arena.Arena
	defer scratch.Release()
	meter := work.NewMeter(budget.Less(s.SubmitUnits()), s.Done)
	table := evaluate.NewTwoStep(s.Ctl, &scratch, g)
	meter.Add(setUp)
	swaps, chain := swapper{graph: g, evaluator: table}, Chain{Floor: table.Floor(), Best: table.Cost()}
	chain.Anneal(meter, &s.Rng, Schedule{Target: Geometric(tuning.TwoStepHot, tuning.TwoStepCold)}, swaps.drawn(aimedSwap(g, table)))
	return s.Submit(budget, g, nil)
}

// Polish makes swaps at a repaired graph's loose edges that leave its exact energy no
// higher, in place, and offers the result. It returns None if there is nothing to do, or
// the graph is too large for the budget.
func (s *Search) Polish(budget *work.Budget, c Candidate, limit int) Candidate {
	g, affordable := c.Graph, min(budget.Left(1)/tuning.PolishEvaluations, tuning.MostEvaluationUnits)
	if g == nil || s.Done() || s.Rules.Bridgeless() || tuning.MeasureUnits(s.Nodes(), s.Edges, s.Nodes(), c.Cost.Diameter) > affordable {
		return None
	}
	var loose []int32 // each node once for each of its loose edges
	for v := range int32(g.Vertices()) {
		for range g.Loose(v) {
			loose = append(loose, v)
		}
	}
	if len(loose) == 0 {
		return None
	}
	exact := evaluate.NewExact(g, nil)
	budget.Spend(exact.Reset(limit))
	swaps, chain := swapper{graph: g, evaluator: exact}, Chain{Floor: s.Floor, Best: exact.Cost()}
	frozen := Schedule{Target: func(float64) float64 { return 0 }}
	chain.Anneal(work.NewMeter(budget.Less(s.SubmitUnits()), s.Done), &s.Rng, frozen, swaps.drawn(func(rng *random.Source) rewire.Move {
		a := random.Pick(rng, loose)
		c := s.Facing(s.Twin(a), int32(rng.Below(g.Vertices())))
		return rewire.Move{a, looseNeighbour(g, rng, a), c, looseNeighbour(g, rng, c)}
	}))
	return s.Submit(budget, g, nil)
}

// looseNeighbour draws a neighbour of v, mostly a loose one if there is any.
func looseNeighbour(g *rewire.Graph, rng *random.Source, v int32) int32 {
	if len(g.Loose(v)) > 0 && rng.Float() < tuning.LooseShare {
		return random.Pick(rng, g.Loose(v))
	}
	return random.Pick(rng, g.Of(v))
}

// aimedSwap mostly draws a swap whose new edge a–d brings a far node within two steps of a.
func aimedSwap(g *rewire.Graph, table *evaluate.TwoStep) func(*random.Source) rewire.Move {
	return func(rng *random.Source) rewire.Move {
		a, d := int32(rng.Below(g.Vertices())), int32(rng.Below(g.Vertices()))
		if far := table.FarFrom(a, int(d)); far >= 0 && rng.Float() < tuning.AimedShare {
			d = far
			if rng.Below(2) == 0 {
				d = random.Pick(rng, g.Of(far))
			}
		}
		return rewire.Move{a, looseNeighbour(g, rng, a), looseNeighbour(g, rng, d), d}
	}
}
