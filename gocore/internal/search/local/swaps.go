package local

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/screen"
	"dbcm/gocore/internal/search/tuning"
)

// A swapper walks by swaps that an evaluator judges. Its walks differ in how they draw them.
type swapper struct {
	graph     *rewire.Graph
	evaluator evaluate.Evaluator
	best      []graph.Edge // the chain's best graph; nil if that is not wanted
}

func (s *swapper) try(c *Chain, move rewire.Move, allowance float64) bool {
	rise, made := s.evaluator.Try(c.Meter, move, allowance)
	if made && c.Record(rise, s.evaluator.Cost()) && s.best != nil {
		s.best = s.graph.Edges(nil, s.best)
	}
	return made
}

// drawn returns the walk that tries the moves from draw. Those that break a rule do not
// count, or steering would take them for a sign of cold.
func (s *swapper) drawn(draw func(rng *random.Source) rewire.Move) Walk {
	rules := s.graph.Problem.Rules
	return func(c *Chain) (tried int) {
		for i := 0; i < tuning.SwapBatch && c.Running(); i++ {
			c.Meter.Add(tuning.DrawUnits)
			move := draw(c.Rng)
			if move.Obeys(rules) {
				s.try(c, move, c.Allowance())
				tried++
			}
		}
		return tried
	}
}

// screened returns the walk that tries the swaps which a screen expects to succeed.
func (s *swapper) screened(estimates *screen.Screen) Walk {
	return func(c *Chain) int {
		return estimates.Step(c.Meter, screen.Test{Temperature: c.Temperature}, func(move rewire.Move, allowance float64) bool {
			return c.Running() && s.try(c, move, allowance)
		})
	}
}

// anySwap draws two arcs, often at nodes of similar degree.
func anySwap(arcs *rewire.Arcs) func(*random.Source) rewire.Move {
	count := arcs.Len()
	window := max(count/tuning.SimilarParts, min(count, tuning.SimilarArcs))
	return func(rng *random.Source) rewire.Move {
		first, span := rng.Below(count), count
		if rng.Float() < tuning.SimilarShare {
			span = window
		}
		a, b := arcs.At(first)
		c, d := arcs.At(arcs.Near(rng, first, span))
		return rewire.Move{a, b, c, d}
	}
}
