package screen

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/testgraph"
)

// search returns a random graph's cells for its first roots.
func search(n, levels int) (*adjacency.Arrays, *reach, []graph.Edge) {
	p, edges := searchtest.Random(1, n, 3*n)
	g, rng := rewire.New(nil, p), random.New(1, 1)
	g.Load(nil, edges)
	r := newReach(nil, g, levels, &rng)
	r.search(nil, 0)
	return g.Arrays, r, edges
}

func TestCellsAgreeWithPlainSearch(t *testing.T) {
	g, r, edges := search(400, 6)
	lists := testgraph.Lists(400, edges)
	for i := 0; i < 400; i += r.cycle {
		root, distances := i/r.cycle, testgraph.Distances(lists, r.order[i])
		for v, d := range distances {
			for level, c := range r.of(int32(v)) {
				ways := 0
				for _, u := range g.Of(int32(v)) {
					if distances[u] <= level {
						ways++
					}
				}
				once, twice := c.once[root/64]>>(root%64)&1 == 1, c.twice[root/64]>>(root%64)&1 == 1
				if once != (d <= level+1) || twice != (ways > 1 || d == 0) {
					t.Fatalf("root %d, node %d, level %d: once %v, twice %v", root, v, level, once, twice)
				}
			}
		}
	}
}

func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	const n, levels = 200, 5
	g, r, _ := search(n, levels)
	rng := rand.New(rand.NewPCG(2, 2))
	for level := range levels {
		src := make([]row, n)
		for v := range src {
			src[v] = r.of(int32(v))[level].once
		}
		cells, rows := [2][]cell{make([]cell, 2*n), make([]cell, 2*n)}, [2][]row{make([]row, n), make([]row, n)}
		spread(cells[0], 2, rows[0], src, g.Offsets, g.Neighbours, &r.full, 3, n-2)
		spreadGo(cells[1], 2, rows[1], src, g.Offsets, g.Neighbours, &r.full, 3, n-2)
		if !slices.Equal(cells[0], cells[1]) || !slices.Equal(rows[0], rows[1]) {
			t.Errorf("spread differs at level %d", level)
		}
	}
	weights, swaps := make([]weight, n*levels), make([]swap, 500)
	for i := range weights {
		for w := range weights[i] {
			weights[i][w] = rng.Uint32N(maxWeight + 1)
		}
	}
	for i := range swaps {
		swaps[i] = swap{ends: rewire.Move{rng.Int32N(n), rng.Int32N(n), rng.Int32N(n), rng.Int32N(n)}, gain: 5, variance: 7}
	}
	want := slices.Clone(swaps)
	judgeGo(want, r.cells, weights, levels)
	if judge(swaps, r.cells, weights, levels); !slices.Equal(swaps, want) {
		t.Error("judge differs")
	}
	judgeArcsGo(want, r.cells, weights, levels, n/2)
	if judgeArcs(swaps, r.cells, weights, levels, n/2); !slices.Equal(swaps, want) {
		t.Error("judgeArcs differs")
	}
}
