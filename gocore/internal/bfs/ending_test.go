package bfs

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/testgraph"
)

func TestEveryKernelTellsWhetherRowsFill(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	answers := map[bool]int{}
	for trial := range 1000 {
		n := 1 + rng.IntN(100)
		g := adjacency.FromEdges(nil, nil, n, testgraph.Random[graph.Edge](rng, n, rng.IntN(4*n)))
		roots := MaxRoots - trial%2*rng.IntN(MaxRoots)
		full := MaskOf(roots)
		rows := slices.Repeat(full[:], n)
		r := rng.IntN(roots)
		for range rng.IntN(2 * n) {
			rows[rng.IntN(n)*MaxWords+r/64] &^= 1 << (r % 64)
		}
		lacks := func(v int32) bool { return rows[int(v)*MaxWords+r/64]>>(r%64)&1 == 0 }
		lo := rng.IntN(n)
		hi := lo + rng.IntN(n-lo+1)
		want := true
		for v := int32(lo); v < int32(hi); v++ {
			want = want && (!lacks(v) || slices.ContainsFunc(g.Of(v), func(u int32) bool { return !lacks(u) }))
		}
		answers[want]++
		for _, k := range kernels() {
			if got := k.fill8(rows, g.Offsets, g.Neighbours, &full, lo, hi); got != want {
				t.Fatalf("%s, trial %d: got %v", k.name, trial, got)
			}
		}
	}
	if min(answers[true], answers[false]) < 100 {
		t.Errorf("one answer is rare: %v", answers)
	}
}
