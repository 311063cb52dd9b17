package augment

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/testgraph"
)

func TestBypassesAgreesWithPlainSearches(t *testing.T) {
	const n = 30
	rng, limits, found := rand.New(rand.NewPCG(1, 1)), make([]int32, n), 0
	p := problem.NewAdding(nil, limits, limits, nil, 0)
	for range 20 {
		kept, more := testgraph.Random[graph.Edge](rng, n, n), []graph.Edge(nil)
		p.FromArcs(kept)
		r := newReach(condense(nil, p, kept))
		for range 100 {
			u, v := rng.Int32N(n), rng.Int32N(n)
			e, lists := graph.Edge{u, p.Head(v)}, testgraph.ArcLists(n, p.Arcs(nil, slices.Concat(kept, more)), 0)
			want := testgraph.Distances(lists, u)[v] >= 0
			if r.bypasses(e) != want || r.bypasses(flipped(e)) != want {
				t.Fatalf("a path from %d to %d: want %v", u, v, want)
			}
			if want {
				found++
			}
			if !slices.Contains(more, e) {
				r.add(e)
				more = append(more, e)
			}
			if place := rng.IntN(n); place < len(more) {
				r.remove(flipped(more[place]))
				more = slices.Delete(more, place, place+1)
			}
		}
	}
	if found < 400 || found > 1600 {
		t.Errorf("%d of 2000 pairs have a path", found)
	}
}
