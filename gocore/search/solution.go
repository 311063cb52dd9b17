package search

import (
	"dbcm/gocore/internal/search/portfolio"
	"dbcm/gocore/task"
)

// A Solution is a Result, and why the search ended there.
type Solution struct {
	Result
	Stopped Reason
	// Refusal is a *task.MemoryError if Stopped is StoppedMemory, and else nil.
	Refusal error
}

// A Reason says why a search ended.
type Reason string

const (
	StoppedOptimal     Reason = "optimal"     // the graph is proven optimal
	StoppedBudget      Reason = "budget"      // more effort or time may find a better one
	StoppedStalled     Reason = "stalled"     // no method could use the rest of the budget, or gain enough from it
	StoppedMemory      Reason = "memory"      // a method was left out for lack of memory
	StoppedInterrupted Reason = "interrupted" // by the task.Control
)

func solutionOf(ctl *task.Control, outcome portfolio.Outcome) (solution Solution, err error) {
	solution.Result = Result{outcome.Edges, outcome.Method, outcome.Optimal}
	switch {
	case ctl.Stopped():
		solution.Stopped, err = StoppedInterrupted, task.ErrStopped
	case outcome.Optimal:
		solution.Stopped = StoppedOptimal
	case outcome.Refusal != nil:
		solution.Stopped, solution.Refusal = StoppedMemory, outcome.Refusal
	case outcome.Stalled:
		solution.Stopped = StoppedStalled
	default:
		solution.Stopped = StoppedBudget
	}
	return solution, err
}
