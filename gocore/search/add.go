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

	// Directed makes each edge, and each pair of the constraints, an arc from its first node
	// to its second. MaxDegrees then limits out-degrees, and MaxInDegrees in-degrees.
	Directed     bool
	MaxInDegrees []int32
}

// AddEdges returns the new edges with which the graph's paths are shortest, as far as it
// finds. With them the graph is connected and obeys the constraints; edges of Keep that it
// lacks are among them. Those that join components come first, and then each is the one
// that gains most after those before it. Options.Start must be nil.
//
// A digraph ends strongly connected, and the arcs that this needs come first. Without constraints
// and limits, a Count is enough that is the number of its sources or of its sinks, whichever
// is larger: the strong components that no arc enters, and those that none leaves.
//
// Errors and stops are as for Solve.
func AddEdges(ctl *task.Control, given Addition, opts Options) (solution Solution, err error) {
	defer work.Catch(&err)
	if opts.Start != nil {
		return solution, errors.New("AddEdges takes no starting graph")
	}
	given.check(ctl)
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
	n, pairs := a.Nodes, a.Nodes*(a.Nodes-1)
	if !a.Directed {
		pairs /= 2
	}
	work.Reserve(96*int64(len(a.Edges)) + 64*int64(a.vertices()))
	source, repeats := a.distinct(ctl)
	if free := min(pairs, graph.MaxEdges) - len(source); a.Count < 0 || a.Count > free {
		work.Abort(fmt.Errorf("count is %d, but the graph has room for 0 to %s", a.Count, problem.Count(free, "new edge")))
	}
	work.Reserve(128 * int64(a.Count))
	own, all := a.degrees(ctl, source), a.degrees(ctl, a.Edges)
	limits, inLimits := a.limits("max_degree", a.MaxDegrees, own[:n], all[:n]), []int32(nil)
	if a.Directed {
		inLimits = a.limits("max_in_degree", a.MaxInDegrees, own[n:], all[n:])
	}
	p = problem.NewAdding(ctl, limits, inLimits, source, a.Count)
	spec := a.Constraints.spec(ctl, p, source)
	spec.Keep, spec.Repeats, spec.MaxChanges = slices.Concat(source, spec.Keep), repeats, nil
	spec.MaxDegree = a.MaxDegrees != nil || a.MaxInDegrees != nil
	p.SetRules(ctl, spec)
	p.SetDemand(ctl, a.Demand)
	return p, source
}

func (a Addition) check(ctl *task.Control) {
	work.Must(graph.Check(ctl, a.Nodes, a.Edges))
	switch {
	case a.MaxInDegrees != nil && !a.Directed:
		work.Abort(errors.New("max_in_degree is a limit for directed networks, but this one is not; set Directed, or leave it out"))
	case a.vertices() > graph.MaxNodes:
		work.Abort(fmt.Errorf("a digraph can get new arcs if it has up to %d nodes, but this one has %d", graph.MaxNodes/2, a.Nodes))
	}
}

// vertices counts a tail and a head for each node of a digraph.
func (a Addition) vertices() int {
	if a.Directed {
		return 2 * a.Nodes
	}
	return a.Nodes
}

// byVertex returns arcs as edges from tail u to head Nodes+v or, without direction, the edges.
func (a Addition) byVertex(edges []graph.Edge) []graph.Edge {
	if a.Directed {
		edges = slices.Clone(edges)
		for i := range edges {
			edges[i][1] += int32(a.Nodes)
		}
	}
	return edges
}

// distinct returns the first copy of each edge that is no loop, and the others. Those lack
// the loops of a digraph, which have no length.
func (a Addition) distinct(ctl *task.Control) (source, repeats []graph.Edge) {
	marks := edgeset.Repeats(ctl, nil, a.byVertex(a.Edges))
	source = make([]graph.Edge, 0, len(a.Edges))
	for i, e := range a.Edges {
		switch {
		case a.Directed && e[0] == e[1]:
		case marks.Has(i):
			repeats = append(repeats, e)
		default:
			source = append(source, e)
		}
	}
	return source, repeats
}

// degrees returns those of the nodes or, with direction, the out-degrees and then the in-degrees.
func (a Addition) degrees(ctl *task.Control, edges []graph.Edge) []int32 {
	degrees, err := graph.Degrees(ctl, a.vertices(), a.byVertex(edges))
	work.Must(err)
	return degrees
}

// limits returns the most distinct edges that each node can have. It takes the user's limits, and
// the degrees without and with loops and repeats.
func (a Addition) limits(name string, most, distinct, all []int32) []int32 {
	if most != nil && len(most) != a.Nodes {
		work.Abort(fmt.Errorf("%s must have a limit for each of the %d nodes, but it has %d", name, a.Nodes, len(most)))
	}
	limits := make([]int32, a.Nodes)
	for v := range limits {
		room := min(a.Count, a.Nodes-1-int(distinct[v]))
		if most != nil && most[v] < 0 {
			work.Abort(&degree.NodeError{Node: v, Problem: fmt.Sprintf("has %s %d, but that cannot be negative", name, most[v])})
		} else if most != nil {
			room = min(room, int(max(0, most[v]-all[v])))
		}
		limits[v] = distinct[v] + int32(room)
	}
	return limits
}
