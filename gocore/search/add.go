package search

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"dbcm/gocore/degree"
	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/augment"
	"dbcm/gocore/internal/search/enumerate"
	"dbcm/gocore/internal/search/portfolio"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// An Addition asks for Count new edges for a graph. Later releases add fields.
type Addition struct {
	Nodes int
	Edges []graph.Edge // which all stay; loops and repeats do no harm
	Count int
	// MaxDegrees, unless nil, has a limit for each node. One that is at its limit, or
	// above it, gets no new edge.
	MaxDegrees  []int32
	Constraints Constraints // the graph is their source
	Demand      *distance.Demand
}

// AddEdges returns the new edges with which the graph's paths are shortest, as far as it
// finds. With them the graph is connected and obeys the constraints; edges of Keep that it
// lacks are among them. Those that join components come first, and then each is the one
// that gains most after those before it. Options.Start must be nil.
//
// Errors and stops are as for Solve.
func AddEdges(ctl *task.Control, given Addition, opts Options) (solution Solution, err error) {
	defer work.Catch(&err)
	if opts.Start != nil {
		return solution, errors.New("AddEdges takes no starting graph")
	}
	work.Must(graph.Check(ctl, given.Nodes, given.Edges))
	opts.check()
	began := time.Now()
	p, source := given.problem(ctl)
	budget, rng := budgetFor(p, opts, began), random.New(opts.Seed, 2)
	p.Objective = objectiveOf(opts)
	augment.Check(ctl, p, given.Count)
	first := portfolio.First{Few: enumerate.Graphs(ctl, p)}
	if first.Few != nil {
		first.Start = firstOf(ctl, first.Few)
	} else {
		first.Start = augment.First(ctl, p, &rng)
	}
	outcome := portfolio.Solve(ctl, p, budget.Part(1-tuning.OrderShare), opts.Seed, first)
	added := slices.Clone(outcome.Edges[len(source):])
	_ = work.Try(func() { // a stop or a lack of memory only leaves the order rougher
		left := atLeast(budget, tuning.LeastOrderUnits)
		punctual := &task.Control{Threads: ctl.Workers(), Stop: func() bool { return ctl.Stopped() || left.IsTimed() && left.Used() > 1 }}
		augment.Order(punctual, left, p, outcome.Edges[:len(source)], added, &rng)
	})
	p.Export(added)
	outcome.Edges, outcome.Method = added, "add_edges"
	return solutionOf(ctl, outcome)
}

// problem returns the problem whose kept edges start with the graph's distinct ones, and those.
func (a Addition) problem(ctl *task.Control) (p *problem.Problem, source []graph.Edge) {
	n := a.Nodes
	work.Reserve(96*int64(len(a.Edges)) + 64*int64(n))
	source, _, _, err := graph.Simplify(ctl, n, append([]graph.Edge{}, a.Edges...))
	work.Must(err)
	if free := min(n*(n-1)/2, graph.MaxEdges) - len(source); a.Count < 0 || a.Count > free {
		work.Abort(fmt.Errorf("count is %d, but the graph has room for 0 to %s", a.Count, problem.Count(free, "new edge")))
	}
	work.Reserve(128 * int64(a.Count))
	p = problem.NewAdding(ctl, a.limits(ctl, source), nil, source, a.Count)
	spec := a.Constraints.spec(ctl, p, source)
	spec.Keep, spec.MaxChanges = slices.Concat(source, spec.Keep), nil
	spec.MaxDegree = a.MaxDegrees != nil
	if len(source) < len(a.Edges) {
		repeats := edgeset.Repeats(ctl, nil, a.Edges)
		for i := repeats.Next(0); i >= 0; i = repeats.Next(i + 1) {
			spec.Repeats = append(spec.Repeats, a.Edges[i])
		}
	}
	p.SetRules(ctl, spec)
	p.SetDemand(ctl, a.Demand)
	return p, source
}

// limits returns the most edges that each node can have, without loops and repeats.
func (a Addition) limits(ctl *task.Control, source []graph.Edge) []int32 {
	if a.MaxDegrees != nil && len(a.MaxDegrees) != a.Nodes {
		work.Abort(fmt.Errorf("max_degree must have a limit for each of the %d nodes, but it has %d", a.Nodes, len(a.MaxDegrees)))
	}
	limits, err := graph.Degrees(ctl, a.Nodes, source)
	work.Must(err)
	degrees, err := graph.Degrees(ctl, a.Nodes, a.Edges)
	work.Must(err)
	for v := range limits {
		room := min(a.Count, a.Nodes-1-int(limits[v]))
		if a.MaxDegrees != nil && a.MaxDegrees[v] < 0 {
			work.Abort(&degree.NodeError{Node: v, Problem: fmt.Sprintf("has max_degree %d, but that cannot be negative", a.MaxDegrees[v])})
		} else if a.MaxDegrees != nil {
			room = min(room, int(max(0, a.MaxDegrees[v]-degrees[v])))
		}
		limits[v] += int32(room)
	}
	return limits
}
