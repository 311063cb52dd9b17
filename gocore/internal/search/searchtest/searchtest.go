// Package searchtest gives the search's tests problems, and a plain measure of their graphs.
package searchtest

import (
	"math/rand/v2"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

// Of returns the problem of falling degrees.
func Of(degrees []int32) *problem.Problem {
	stubs := 0
	for _, k := range degrees {
		stubs += int(k)
	}
	return problem.New(nil, degrees, stubs/2)
}

// Random returns a problem with uneven degrees, and one of its graphs.
func Random(seed uint64, n, m int) (*problem.Problem, []graph.Edge) {
	degrees, edges := testgraph.Connected[graph.Edge](rand.New(rand.NewPCG(seed, uint64(n))), n, m)
	return Of(degrees), edges
}

// Strong returns a simple digraph with uneven degrees that has a cycle through all nodes.
func Strong(rng *rand.Rand, n, m int) (arcs []graph.Edge) {
	order, has := rng.Perm(n), map[graph.Edge]bool{}
	for len(arcs) < m {
		arc := graph.Edge{int32(rng.IntN(1 + rng.IntN(n))), int32(order[rng.IntN(1+rng.IntN(n))])}
		if i := len(arcs); i < n {
			arc = graph.Edge{int32(order[i]), int32(order[(i+1)%n])}
		}
		if arc[0] != arc[1] && !has[arc] {
			arcs, has[arc] = append(arcs, arc), true
		}
	}
	return arcs
}

// RandomDirected is Random for arcs. The graph is in the problem's numbers.
func RandomDirected(seed uint64, n, m int) (*problem.Problem, []graph.Edge) {
	arcs := Strong(rand.New(rand.NewPCG(seed, uint64(n))), n, m)
	out, in := testgraph.ArcDegrees(n, arcs)
	p := problem.NewDirected(nil, out, in, m)
	return p, p.Imported(arcs)
}

// Cost measures a graph with one plain search from each node.
func Cost(n int, edges []graph.Edge) problem.Cost { return costOf(testgraph.Lists(n, edges)) }

// DirectedCost is the same for arcs.
func DirectedCost(n int, arcs []graph.Edge) problem.Cost {
	return costOf(testgraph.ArcLists(n, arcs, 0))
}

func costOf(lists [][]int32) problem.Cost {
	n, total, diameter := len(lists), 0, 0
	for root := range int32(n) {
		distances := testgraph.Distances(lists, root)
		if slices.Contains(distances, -1) {
			return problem.Worst
		}
		for _, d := range distances {
			total += d
		}
		diameter = max(diameter, slices.Max(distances))
	}
	return problem.Cost{Mean: float64(total) / float64(n*(n-1)), Diameter: diameter}
}

// A Recorder is an incumbent that keeps every offer.
type Recorder struct {
	Nodes  int
	Offers [][]graph.Edge
}

// Offer returns the exact cost.
func (r *Recorder) Offer(_ *work.Budget, edges []graph.Edge) problem.Cost {
	r.Offers = append(r.Offers, slices.Clone(edges))
	return Cost(r.Nodes, edges)
}

// Last returns the latest offer.
func (r *Recorder) Last() []graph.Edge { return r.Offers[len(r.Offers)-1] }

// OfferUnits says that offers are free.
func (r *Recorder) OfferUnits() int64 { return 0 }

// Optimal is never true.
func (r *Recorder) Optimal() bool { return false }
