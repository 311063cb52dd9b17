package search

import (
	"errors"
	"fmt"
	"math"
	"time"

	"dbcm/gocore/construct"
	"dbcm/gocore/degree"
	"dbcm/gocore/exact"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Options steer Optimize. The zero value is a sensible default.
type Options struct {
	// Start, if not nil, is a graph with the same degrees to improve on. If it is
	// not simple and connected, a copy is repaired first.
	Start []graph.Edge
	// Effort scales a fixed amount of work, so that a seed repeats the result on
	// any machine. 0 means 1: about 2 s on two cores at 100 nodes.
	Effort float64
	// TimeLimit, if positive, replaces Effort.
	TimeLimit time.Duration
	// Diameter ranks graphs by diameter first and average path length second.
	Diameter bool
	Seed     uint64
}

// A Result is the best graph that Optimize found.
type Result struct {
	Edges []graph.Edge
	// Method is "greedy_tree" or "unicyclic" where those solvers gave the graph,
	// and else "optimize".
	Method string
	// Optimal reports a proof that no such graph has a lower average path length.
	Optimal bool
}

// Optimize returns a simple connected graph in which node i has degree
// degrees[i]. As far as its measurements can tell, that is no worse than Start,
// nor than construct.Generate with P = 1 and the same seed.
//
// With task.ErrStopped, the result holds the best graph so far, if there is one.
func Optimize(ctl *task.Control, degrees []int32, opts Options) (result Result, err error) {
	defer work.Catch(&err)
	m, err := degree.Check(degrees, true, true)
	if err != nil {
		if _, anyGraph := degree.Check(degrees, false, false); anyGraph == nil {
			err = fmt.Errorf("%w (with generate: optimize builds only simple, connected graphs)", err)
		}
		return result, err
	}
	if !(opts.Effort >= 0) || math.IsInf(opts.Effort, 0) || opts.TimeLimit < 0 {
		return result, fmt.Errorf("effort and the time limit must be positive and finite, not %v and %v", opts.Effort, opts.TimeLimit)
	}
	budget, limited := budgetFor(ctl, len(degrees), opts)
	work.Reserve(32*int64(m) + 32*int64(len(degrees)))
	checkStart(ctl, degrees, opts.Start)
	if m == len(degrees)-1 {
		// The greedy tree also has the most pairs within every distance.
		tree, err := exact.GreedyTree(ctl, degrees)
		return Result{tree, "greedy_tree", err == nil}, err
	}
	start := repaired(ctl, len(degrees), opts.Start, true, opts.Seed)
	generated, err := construct.Generate(work.Silent(ctl, ctl.Workers()), degrees,
		construct.Options{P: 1, Simple: true, Connected: true, Seed: opts.Seed}, nil)
	if err != nil {
		return result, err
	}

	shown := startProgress(ctl, budget)
	defer shown.stop()
	s := newStrategy(limited, budget, shown, degrees, opts)
	err = s.run(start, generated)
	// Running out of time or memory only ends the search early.
	if ctl.Stopped() {
		err = task.ErrStopped
	} else if errors.Is(err, task.ErrStopped) || errors.As(err, new(*task.MemoryError)) {
		err = nil
	}
	return s.best.result(), err
}

// budgetFor also returns a control that stops a step which overruns a time limit.
func budgetFor(ctl *task.Control, n int, opts Options) (*work.Budget, *task.Control) {
	limited := work.Silent(ctl, ctl.Workers())
	if opts.TimeLimit > 0 {
		budget := work.Timed(opts.TimeLimit)
		limited.Stop = func() bool { return ctl.Stopped() || budget.Used() > 1.04 }
		return budget, limited
	}
	units, size := 3e9, float64(n)/100
	if size < 1 {
		units *= size * size * min(1, size/0.3)
	} else {
		units *= portable.Pow(size, 0.33)
	}
	if opts.Effort > 0 {
		units *= opts.Effort
	}
	return work.Fixed(int64(min(units, 1<<60))), limited
}
