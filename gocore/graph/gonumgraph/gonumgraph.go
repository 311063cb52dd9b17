// Package gonumgraph converts between edge lists and gonum's graphs. It is a
// package of its own so that programs which do not use gonum do not link it.
package gonumgraph

import (
	"cmp"
	"slices"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"dbcm/gocore/graph"
)

// To returns the graph on nodes 0 to n-1, without loops and parallel edges.
func To(n int, edges []graph.Edge) (*simple.UndirectedGraph, error) {
	if err := graph.Check(nil, n, edges); err != nil {
		return nil, err
	}
	g := simple.NewUndirectedGraph()
	for v := range n {
		g.AddNode(simple.Node(v))
	}
	for _, e := range edges {
		if e[0] != e[1] {
			g.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
		}
	}
	return g, nil
}

// From returns the graph's node IDs in ascending order, and one edge for each
// pair of neighbours, in terms of places in that list.
func From(g gonum.Undirected) (ids []int64, edges []graph.Edge) {
	for nodes := g.Nodes(); nodes.Next(); {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	for u, id := range ids {
		first := len(edges)
		for neighbours := g.From(id); neighbours.Next(); {
			if v, _ := slices.BinarySearch(ids, neighbours.Node().ID()); u <= v {
				edges = append(edges, graph.Edge{int32(u), int32(v)})
			}
		}
		slices.SortFunc(edges[first:], func(a, b graph.Edge) int { return cmp.Compare(a[1], b[1]) })
	}
	return ids, edges
}
