package augment

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/task"
)

// A base is a graph as the tables search it. It lists for each vertex those at which paths
// go on. With direction, tails list the tails that their arcs lead to, and heads list the
// heads that their arcs come from.
type base struct {
	*adjacency.Arrays
	problem *problem.Problem
	ways    []*adjacency.Arrays // by node: the graph and, with direction, its reverse
}

func newBase(ctl *task.Control, owner *arena.Arena, p *problem.Problem, edges []graph.Edge) *base {
	paths := evaluate.Paths(ctl, owner, p, edges)
	if !p.Directed() {
		return &base{paths, p, []*adjacency.Arrays{paths}}
	}
	return &base{bothWays(owner, paths), p, []*adjacency.Arrays{paths, paths.Reversed()}}
}

// reverse returns the opposite arc.
func reverse(p *problem.Problem, e graph.Edge) graph.Edge {
	return graph.Edge{p.Twin(e[0]), p.Twin(e[1])}
}

// bothWays returns the arrays of a digraph on n nodes, followed by those of its reverse on
// the nodes from n on.
func bothWays(owner *arena.Arena, g *adjacency.Arrays) *adjacency.Arrays {
	n, back := int32(g.Nodes()), g.Incoming()
	degrees := arena.Make[int32](nil, 2*g.Nodes())
	for v := range n {
		degrees[v], degrees[n+v] = g.Degree(v), back.Degree(v)
	}
	both := adjacency.New(owner, degrees)
	first := copy(both.Neighbours, g.Neighbours)
	for i, v := range back.Neighbours {
		both.Neighbours[first+i] = n + v
	}
	return both
}
