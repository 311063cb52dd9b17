package adjacency

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// directEdges is the size up to which the neighbours fit in the cache, and are
// written straight to their places.
const directEdges = 1 << 16

// Ranked builds the arrays with the nodes renumbered by falling degree; node v
// becomes number[v]. A sweep then finds the hubs' rows together in the cache,
// and its loops keep the same length for long runs, which the processor predicts.
func Ranked(ctl *task.Control, owner *arena.Arena, n int, edges []graph.Edge) (g *Arrays, number []int32) {
	work.Reserve(24*int64(len(edges)) + 16*int64(n))
	g = &Arrays{arena.Make[int32](owner, n+1), arena.Make[int32](owner, 2*len(edges)+Padding)[:2*len(edges)]}
	number = arena.Make[int32](owner, n)
	if len(edges) > directEdges {
		fillByGroups(ctl, g, number, edges)
		return g, number
	}
	for _, e := range edges {
		number[e[0]]++
		number[e[1]]++
	}
	renumber(ctl, g, number)
	renumbered := make([]graph.Edge, len(edges))
	for i, e := range edges {
		renumbered[i] = graph.Edge{number[e[0]], number[e[1]]}
	}
	g.Fill(ctl, renumbered)
	return g, number
}

// renumber replaces each node's degree by its rank, and sets the offsets.
func renumber(ctl *task.Control, g *Arrays, degrees []int32) {
	var scratch arena.Arena
	defer scratch.Release()
	nodes, sorted := rank.ByDegree(ctl, &scratch, degrees)
	g.setOffsets(sorted)
	work.Ranges(ctl, len(nodes), 1<<17, func(_, lo, hi int) {
		for i, v := range nodes[lo:hi] {
			degrees[v] = int32(lo + i)
		}
	})
}
