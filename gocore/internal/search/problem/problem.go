// Package problem says what a search looks for: the degrees, the rules that a graph
// must obey, and the objective that ranks those that do.
//
// Throughout the search, nodes are numbered by falling degree.
package problem

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/task"
)

// A Problem is shared by all parts of a search, which do not change it.
type Problem struct {
	Degrees   []int32 // falling
	Edges     int
	Objective Objective
	Rules     *Rules  // nil if there are none
	Floor     float64 // a mean that no graph is below

	labels []int32 // the caller's number of each node
}

// New takes the degrees of a simple connected graph with that many edges, in the
// caller's order.
func New(ctl *task.Control, degrees []int32, edges int) *Problem {
	labels, sorted := rank.ByDegree(ctl, nil, degrees)
	return &Problem{Degrees: sorted, Edges: edges, labels: labels}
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

// Export undoes Import.
func (p *Problem) Export(edges []graph.Edge) { flat.Renumber(edges, p.labels) }
