package bfs

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/testgraph"
)

func TestEveryKernelPullsAlike(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, k := range kernels() {
		t.Log("kernel", k.name)
		for trial := range 150 {
			n, words := 1+rng.IntN(60), []int{1, 4, 8}[trial%3]
			edges := testgraph.Random[graph.Edge](rng, n, rng.IntN(8*n))
			g := adjacency.New(nil, testgraph.Degrees(n, edges))
			g.Fill(nil, edges)
			full := MaskOf(64*words - trial%2*rng.IntN(64*words))
			src := make([]uint64, n*words)
			for i := range src { // from sparse rows to full ones
				src[i] = []uint64{rng.Uint64() & rng.Uint64() & rng.Uint64(), rng.Uint64(), ^uint64(0)}[max(rng.IntN(3), i/words%7-4)] & full[i%words]
			}
			lo := rng.IntN(n)
			hi := lo + rng.IntN(n-lo+1)
			want, wantOnes := make([]uint64, len(src)), 0
			for i := lo * words; i < hi*words; i++ {
				want[i] = src[i]
				for _, u := range g.Of(int32(i / words)) {
					want[i] |= src[int(u)*words+i%words]
				}
				wantOnes += bits.OnesCount64(want[i])
			}
			for _, pull := range []pullFunc{k.near[words], k.mid[words], k.far[words]} {
				got := make([]uint64, len(src))
				if ones := pull(got, src, g.Offsets, g.Neighbours, &full, lo, hi); ones != int64(wantOnes) || !slices.Equal(got, want) {
					t.Fatalf("%s, %d words, trial %d: %d bits, want %d", k.name, words, trial, ones, wantOnes)
				}
			}
		}
	}
}

func TestChooseFallsBackToTheFastest(t *testing.T) {
	usable := []kernel{{name: "avx2"}, {name: "go"}}
	for asked, want := range map[string]string{"": "avx2", "go": "go", "avx512": "avx2"} {
		if got := choose(usable, asked).name; got != want {
			t.Errorf("asked for %q, got %q", asked, got)
		}
	}
}

func TestCountColumns(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, words := range []int{1, 4, 8} {
		rows := make([]uint64, columnBlock*words)
		var want [MaxRoots]int64
		for i := range rows {
			rows[i] = rng.Uint64() | 0xf0 // some columns reach the counters' limit
			for bit := range 64 {
				want[i%words*64+bit] += int64(rows[i] >> bit & 1)
			}
		}
		for _, k := range kernels() {
			var got columnCounts
			if k.countColumns(&got, rows, words); got.counts != want {
				t.Errorf("%s, %d words: wrong counts", k.name, words)
			}
		}
	}
}
