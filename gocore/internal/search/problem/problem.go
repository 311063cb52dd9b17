// Package problem says what a search looks for: the degrees, the rules that a graph
// must obey, and the objective that ranks those that do.
//
// Throughout the search, nodes are numbered by falling degree, unless it adds edges.
package problem

import (
	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/task"
)

// A Problem is shared by all parts of a search, which do not change it.
type Problem struct {
	Degrees   []int32 // falling
	Edges     int
	Objective Objective
	Rules     *Rules           // nil if there are none
	Demand    *distance.Demand // nil weighs all pairs alike
	Floor     float64          // a mean that no graph is below

	// Adding says that Degrees are only upper limits, and that the search adds edges to
	// the kept ones.
	Adding bool

	labels []int32 // the caller's number of each node
}

// New takes the degrees of a simple connected graph with that many edges, in the
// caller's order.
func New(ctl *task.Control, degrees []int32, edges int) *Problem {
	labels, sorted := rank.ByDegree(ctl, nil, degrees)
	return &Problem{Degrees: sorted, Edges: edges, labels: labels}
}

// NewAdding returns the problem of adding count edges to a simple graph, within limits on
// the degrees. Its nodes are numbered to keep neighbours together.
func NewAdding(ctl *task.Control, limits []int32, source []graph.Edge, count int) *Problem {
	var scratch arena.Arena
	defer scratch.Release()
	p := &Problem{Degrees: limits, Edges: len(source) + count, Adding: true}
	p.labels = adjacency.FromEdges(ctl, &scratch, len(limits), source).Clustered(ctl)
	p.Degrees = Reorder(p, limits)
	return p
}

// Nodes returns the number of nodes.
func (p *Problem) Nodes() int { return len(p.Degrees) }

// MeanDegree returns the mean of the degrees.
func (p *Problem) MeanDegree() float64 { return float64(2*p.Edges) / float64(p.Nodes()) }

// Import renumbers the caller's edges for the search, in place.
func (p *Problem) Import(edges []graph.Edge) {
	ranks := make([]int32, p.Nodes())
	for i, v := range p.labels {
		ranks[v] = int32(i)
	}
	flat.Renumber(edges, ranks)
}

// Imported returns a renumbered copy of the caller's edges.
func (p *Problem) Imported(edges []graph.Edge) []graph.Edge {
	imported := append(arena.Make[graph.Edge](nil, len(edges))[:0], edges...)
	p.Import(imported)
	return imported
}

// Reorder returns the caller's value for each node in the search's order.
func Reorder[T any](p *Problem, values []T) []T {
	ordered := arena.Make[T](nil, p.Nodes())
	for v, label := range p.labels {
		ordered[v] = values[label]
	}
	return ordered
}

// Export undoes Import.
func (p *Problem) Export(edges []graph.Edge) { flat.Renumber(edges, p.labels) }
