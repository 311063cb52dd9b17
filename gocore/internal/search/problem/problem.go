// Package problem says what a search looks for: the degrees, the rules that a graph
// must obey, and the objective that ranks those that do.
//
// Throughout the search, nodes are numbered by falling degree, unless it adds edges.
//
// Edges join vertices. Without direction a vertex is a node. With it, node v has two: its
// tail v, whose degree is its out-degree, and its head n+v. An arc is then an edge between
// a tail and a head, in either order. So degrees, rules, moves and repair are those of a
// bipartite graph, and only paths, which go on from a head at its tail, tell the difference.
// Where this package and rewire speak of a node that has edges, they mean a vertex.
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
	Degrees []int32 // by vertex
	// HubDegrees is falling, by node. With direction it has the geometric mean of the two degrees.
	HubDegrees []int32
	Edges      int
	Objective  Objective
	Rules      *Rules           // nil if there are none
	Demand     *distance.Demand // nil weighs all pairs alike
	Floor      float64          // a mean that no graph is below

	// Adding says that Degrees are only upper limits, and that the search adds edges to
	// the kept ones.
	Adding bool

	labels []int32 // the caller's number of each vertex's node
	heads  int32   // the first head, or 0 without direction
}

// New takes the degrees of a simple connected graph with that many edges, in the
// caller's order.
func New(ctl *task.Control, degrees []int32, edges int) *Problem {
	labels, sorted := rank.ByDegree(ctl, nil, degrees)
	return &Problem{Degrees: sorted, HubDegrees: sorted, Edges: edges, labels: labels}
}

// NewAdding returns the problem of adding count edges to a simple graph, within limits on
// the degrees. With inLimits it is directed. Its nodes are numbered to keep neighbours together.
func NewAdding(ctl *task.Control, limits, inLimits []int32, source []graph.Edge, count int) *Problem {
	var scratch arena.Arena
	defer scratch.Release()
	p := &Problem{Edges: len(source) + count, Adding: true}
	p.labels = adjacency.FromEdges(ctl, &scratch, len(limits), source).Clustered(ctl)
	if inLimits != nil {
		p.direct(limits, inLimits)
	} else {
		p.Degrees = Reorder(p, limits)
	}
	return p
}

// Nodes returns the number of nodes.
func (p *Problem) Nodes() int { return len(p.Degrees) - int(p.heads) }

// Vertices returns the number of vertices.
func (p *Problem) Vertices() int { return len(p.Degrees) }

// MeanDegree returns the mean of the degrees.
func (p *Problem) MeanDegree() float64 { return float64(2*p.Edges) / float64(p.Vertices()) }

// Import renumbers the caller's edges for the search, in place.
func (p *Problem) Import(edges []graph.Edge) {
	p.renumber(edges)
	p.FromArcs(edges)
}

// renumber gives pairs of the caller's nodes the search's numbers.
func (p *Problem) renumber(edges []graph.Edge) {
	ranks := make([]int32, p.Nodes())
	for i, v := range p.labels[:p.Nodes()] {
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

// Reorder returns the caller's value for each node, by vertex.
func Reorder[T any](p *Problem, values []T) []T {
	ordered := arena.Make[T](nil, len(p.labels))
	for v, label := range p.labels {
		ordered[v] = values[label]
	}
	return ordered
}

// Export undoes Import.
func (p *Problem) Export(edges []graph.Edge) {
	p.ToArcs(edges)
	flat.Renumber(edges, p.labels)
}
