// Package evaluate measures graphs for the search: move by move (Exact, TwoStep and
// Sampled), or whole (Sample).
package evaluate

import (
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/work"
)

// An Evaluator follows the energy of one graph, which only it may change.
type Evaluator interface {
	// Try makes a move whose old edges exist, unless a new edge would be a loop or a
	// repeat or the energy would rise by more than allowance. It does not check rules.
	Try(meter *work.Meter, move rewire.Move, allowance float64) (rise int64, made bool)
	// Cost returns the graph's cost, with the energy in place of the total distance.
	Cost() problem.Cost
}

// A CycleEvaluator is the same for cycles.
type CycleEvaluator interface {
	// TryCycle turns a cycle that can be turned, unless the energy would rise by more than
	// allowance, which may be negative.
	TryCycle(meter *work.Meter, c rewire.Cycle, allowance float64) (rise int64, made bool)
	Cost() problem.Cost
}
