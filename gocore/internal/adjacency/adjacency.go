// Package adjacency turns an edge list into compact neighbour arrays.
package adjacency

import (
	"cmp"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Padding is the number of valid node numbers that follow the last neighbour,
// within the capacity of Arrays.Neighbours, so that a kernel may read ahead.
const Padding = 192

// Arrays holds every edge once from each end, or every arc from its first node.
type Arrays struct {
	Offsets    []int32 // node v's neighbours start at Offsets[v]; one entry more than nodes
	Neighbours []int32

	incoming *Arrays // nil unless the graph is directed
}

// Incoming returns the arrays that list the nodes from which an edge leads to each node.
func (g *Arrays) Incoming() *Arrays { return cmp.Or(g.incoming, g) }

// Reversed returns a view of the graph in which every arc leads the other way.
func (g *Arrays) Reversed() *Arrays {
	if g.incoming == nil {
		return g
	}
	return &Arrays{Offsets: g.incoming.Offsets, Neighbours: g.incoming.Neighbours, incoming: g}
}

// Nodes returns the number of nodes.
func (g *Arrays) Nodes() int { return len(g.Offsets) - 1 }

// Of returns the neighbours of v.
func (g *Arrays) Of(v int32) []int32 { return g.Neighbours[g.Offsets[v]:g.Offsets[v+1]] }

// Degree returns the number of neighbours of v.
func (g *Arrays) Degree(v int32) int32 { return g.Offsets[v+1] - g.Offsets[v] }

// New returns arrays with room for these degrees, to be filled by Fill.
func New(owner *arena.Arena, degrees []int32) *Arrays {
	g := &Arrays{Offsets: arena.Make[int32](owner, len(degrees)+1)}
	arcs := g.setOffsets(degrees)
	g.Neighbours = arena.Make[int32](owner, arcs+Padding)[:arcs]
	return g
}

// NewDirected is New for arcs.
func NewDirected(owner *arena.Arena, out, in []int32) *Arrays {
	g := New(owner, out)
	g.incoming = New(owner, in)
	return g
}

func (g *Arrays) setOffsets(degrees []int32) (arcs int) {
	offsets := g.Offsets[1:][:len(degrees)]
	for v, k := range degrees {
		arcs += int(k)
		offsets[v] = int32(arcs)
	}
	return arcs
}

// Fill overwrites the neighbours with edges, which must have the same degrees.
func (g *Arrays) Fill(ctl *task.Control, edges []graph.Edge) {
	var scratch arena.Arena
	defer scratch.Release()
	cursors := func(g *Arrays) []int32 { return append(arena.Make[int32](&scratch, len(g.Offsets))[:0], g.Offsets...) }
	next := cursors(g)
	nextBack, neighbours, back := next, g.Neighbours, g.Incoming().Neighbours
	if g.incoming != nil {
		nextBack = cursors(g.incoming)
	}
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for _, e := range edges[lo:hi] {
			neighbours[next[e[0]]] = e[1]
			next[e[0]]++
			back[nextBack[e[1]]] = e[0]
			nextBack[e[1]]++
		}
	})
}

// FromEdges returns the arrays of a graph on n nodes, which keep their numbers.
func FromEdges(ctl *task.Control, owner *arena.Arena, n int, edges []graph.Edge) *Arrays {
	degrees, err := graph.Degrees(ctl, n, edges)
	work.Must(err)
	g := New(owner, degrees)
	g.Fill(ctl, edges)
	return g
}
