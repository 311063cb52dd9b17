package regular

import (
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
)

// polish improves a mended network without symmetry, by swaps that involve its
// loose edges and make it no worse. It stops at a Wiener index of bound.
func (g *network) polish(m *meter, rng *random.Source, aim goal, bound int64) (optimal bool) {
	v := newVoltageGraph(trivial, g.size)
	var focus []int32
	for u := range int32(g.nodes()) {
		for i, w := range g.neighbours(u) {
			a := g.first[u] + int32(i)
			v.darts[a].mate = g.first[w] + int32(slices.Index(g.neighbours(w), u))
			if int32(i) >= g.firm[u] {
				focus = append(focus, a)
			}
		}
	}
	var memory arena.Arena
	defer memory.Release()
	a := annealer{evaluator: newEvaluator(&memory, v, aim), rng: rng, focus: focus, floor: 2 * bound}
	a.run(m, false)

	polished := g.clone()
	for i, d := range v.darts {
		polished.slots[i] = v.orbit[d.mate]
	}
	// A spare edge may have become a loop or a repeat at no cost.
	if polished.simplify(nil); slices.Equal(polished.size, g.size) {
		g.slots = polished.slots
	}
	return a.unbeatable()
}
