// Package local improves graphs move by move. One driver, Chain.Anneal, runs every kind
// of move: exact swaps, two-step swaps, sampled descent, and the moves of voltage graphs.
package local

import (
	"sync/atomic"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// An Incumbent holds the best graph so far.
type Incumbent interface {
	// Offer measures a graph, charges that to the budget, and keeps a copy if it is the
	// best so far. All the costs that it returns can be compared.
	Offer(budget *work.Budget, edges []graph.Edge) problem.Cost
	// OfferUnits returns about what an offer takes.
	OfferUnits() int64
	// Optimal reports a proof that no graph is better.
	Optimal() bool
}

// A Search is what all methods share. Only one goroutine may use it at a time.
type Search struct {
	*problem.Problem
	Best Incumbent
	Rng  random.Source
	// Whole is the budget of all methods, by which a Stall tells the time. Without it none stalls.
	Whole *work.Budget
	// Ctl stops the search. Finish stops a moment later, so that under it a method can
	// still offer the graph in hand.
	Ctl, Finish *task.Control
}

// Done reports whether the search was stopped or cannot improve.
func (s *Search) Done() bool { return s.Ctl.Stopped() || s.Best.Optimal() }

// A Candidate is a graph that was offered, with its cost then.
type Candidate struct {
	Graph *rewire.Graph
	Cost  problem.Cost
}

// None stands for a graph that could not be made.
var None = Candidate{Cost: problem.Worst}

// Or returns the candidate with the lower mean.
func (c Candidate) Or(other Candidate) Candidate {
	if problem.MeanOnly.Better(other.Cost, c.Cost) {
		return other
	}
	return c
}

// Submit repairs a graph and offers it, also just after a stop. It lists the edges in
// room, unless that is nil.
func (s *Search) Submit(budget *work.Budget, g *rewire.Graph, room []graph.Edge) Candidate {
	if g.Repair(s.Finish, budget, &s.Rng, tuning.Patience) != nil {
		return None
	}
	return Candidate{g, s.Best.Offer(budget, g.Edges(s.Finish, room))}
}

// SubmitUnits returns about what Submit takes.
func (s *Search) SubmitUnits() int64 {
	return tuning.RepairUnits(s.Nodes(), s.Edges) + s.Best.OfferUnits()
}

// Each runs n jobs on equal shares of the budget, and returns the first that reports an
// optimum, or n. A stop only ends their meters. An optimum ends those of the later
// jobs, and those of the earlier ones only on the clock, where results need not repeat.
func (s *Search) Each(budget *work.Budget, n int, job func(i int, meter *work.Meter, rng *random.Source) (optimal bool)) int {
	seed, workers := s.Rng.Uint64(), s.Ctl.Workers()
	parts := budget.Parts(1, n)
	var first atomic.Int64
	first.Store(int64(n))
	work.Each(&task.Control{Threads: workers}, n, func(_, i int) {
		rank := int64(i)
		if budget.IsTimed() {
			turnsLeft := (n - i + workers - 1) / workers
			parts[i] = budget.Part(1 / float64(turnsLeft))
			rank = int64(n)
		}
		rng := random.New(seed, uint64(i))
		meter := work.NewMeter(parts[i], func() bool { return first.Load() < rank || s.Ctl.Stopped() })
		optimal := job(i, meter, &rng)
		meter.Flush()
		for known := first.Load(); optimal && int64(i) < known; known = first.Load() {
			first.CompareAndSwap(known, int64(i))
		}
	})
	return int(first.Load())
}
