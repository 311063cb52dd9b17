// Package adjacency turns an edge list into compact neighbour arrays.
package adjacency

import (
	"runtime"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Padding is the number of valid node numbers that follow the last neighbour,
// within the capacity of Arrays.Neighbours, so that a kernel may read ahead.
const Padding = 64

// Arrays holds every edge once from each end.
type Arrays struct {
	Offsets    []int32 // node v's neighbours start at Offsets[v]; one entry more than nodes
	Neighbours []int32
}

// Nodes returns the number of nodes.
func (g *Arrays) Nodes() int { return len(g.Offsets) - 1 }

// Of returns the neighbours of v.
func (g *Arrays) Of(v int32) []int32 { return g.Neighbours[g.Offsets[v]:g.Offsets[v+1]] }

// Degree returns the number of neighbours of v.
func (g *Arrays) Degree(v int32) int32 { return g.Offsets[v+1] - g.Offsets[v] }

// New returns arrays with room for these degrees, to be filled by Fill.
func New(owner *arena.Arena, degrees []int32) *Arrays {
	offsets := arena.Make[int32](owner, len(degrees)+1)
	arcs := int32(0)
	for v, k := range degrees {
		arcs += k
		offsets[v+1] = arcs
	}
	return &Arrays{offsets, arena.Make[int32](owner, int(arcs)+Padding)[:arcs]}
}

// Fill overwrites the neighbours with edges, which must have the same degrees.
func (g *Arrays) Fill(ctl *task.Control, edges []graph.Edge) {
	var scratch arena.Arena
	defer scratch.Release()
	next := arena.Make[int32](&scratch, g.Nodes())
	copy(next, g.Offsets)
	neighbours := g.Neighbours
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for _, e := range edges[lo:hi] {
			neighbours[next[e[0]]] = e[1]
			next[e[0]]++
			neighbours[next[e[1]]] = e[0]
			next[e[1]]++
		}
	})
}

// Edges appends each edge of a graph without loops to out.
func (g *Arrays) Edges(out []graph.Edge) []graph.Edge {
	for u := range int32(g.Nodes()) {
		for _, v := range g.Of(u) {
			if u < v {
				out = append(out, graph.Edge{u, v})
			}
		}
	}
	return out
}

// directEdges is the size up to which the neighbours fit in the cache, and are
// written straight to their places.
const directEdges = 1 << 16

// cachedNodes is the number of nodes whose counts fit in the L2 cache.
const cachedNodes = 1 << 17

// Ranked builds the arrays with the nodes renumbered by falling degree; node v
// becomes number[v]. A sweep then finds the hubs' rows together in the cache,
// and its loops keep the same length for long runs, which the processor predicts.
func Ranked(ctl *task.Control, owner *arena.Arena, n int, edges []graph.Edge) (g *Arrays, number []int32) {
	parts := 1
	if len(edges) > directEdges {
		parts = max(1, min(ctl.Workers(), 2*len(edges)/n)) // each part costs an array of n counts
	}
	work.Reserve(12*int64(len(edges)) + int64(4*parts+20)*int64(n))
	var scratch arena.Arena
	defer scratch.Release()
	part := func(p int) []graph.Edge { return edges[p*len(edges)/parts : (p+1)*len(edges)/parts] }

	counts := make([][]int32, parts)
	for p := range counts {
		counts[p] = arena.Make[int32](&scratch, n)
	}
	work.Each(ctl, parts, func(_, p int) { countEnds(ctl, part(p), counts[p]) })
	// The degrees use number's memory until they have been ranked.
	number = arena.Make[int32](owner, n)
	work.Ranges(ctl, n, 1<<19, func(_, lo, hi int) {
		for _, count := range counts {
			for v, k := range count[lo:hi] {
				number[lo+v] += k
			}
		}
	})
	nodes, sorted := rank.ByDegree(ctl, &scratch, number)
	g = New(owner, sorted)
	work.Ranges(ctl, n, 1<<17, func(_, lo, hi int) {
		for i, v := range nodes[lo:hi] {
			number[v] = int32(lo + i)
		}
	})

	if len(edges) <= directEdges {
		renumbered := make([]graph.Edge, len(edges))
		for i, e := range edges {
			renumbered[i] = graph.Edge{number[e[0]], number[e[1]]}
		}
		g.Fill(ctl, renumbered)
		return g, number
	}
	b := newBuckets(ctl, &scratch, g, number, counts)
	work.Each(ctl, parts, func(_, p int) { b.deal(ctl, part(p), number, b.next[p]) })
	b.sort(ctl)
	return g, number
}

func countEnds(ctl *task.Control, edges []graph.Edge, counts []int32) {
	for batch := range slices.Chunk(edges, 512) {
		work.Poll(ctl)
		if len(counts) > cachedNodes { // the misses of plain reads overlap better
			touched := int32(0)
			for _, e := range batch {
				touched += counts[e[0]] + counts[e[1]]
			}
			runtime.KeepAlive(touched)
		}
		for _, e := range batch {
			counts[e[0]]++
			counts[e[1]]++
		}
	}
}

// Owners returns the node that each arc starts from.
func (g *Arrays) Owners(owner *arena.Arena) []int32 {
	owners := arena.Make[int32](owner, len(g.Neighbours))
	for v := range int32(g.Nodes()) {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			owners[arc] = v
		}
	}
	return owners
}

// Rewire makes v point to next where it pointed to old.
func (g *Arrays) Rewire(v, old, next int32) {
	neighbours := g.Of(v)
	neighbours[slices.Index(neighbours, old)] = next
}
