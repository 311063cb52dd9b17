package bfs

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
)

// BenchmarkRate sets the rate at which a sweep moves memory, on all cores, beside
// that of reading memory in order. It is the sweep's worst case: the neighbours
// are uniformly random and no row is ever full.
func BenchmarkRate(b *testing.B) {
	const n, degree = 5_200_000, 19
	var scratch arena.Arena
	defer scratch.Release()
	b.Run("read in order", func(b *testing.B) {
		data := arena.Make[byte](&scratch, 1<<30)
		arena.Touch(nil, data)
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			work.Ranges(nil, len(data), 1<<22, func(_, lo, hi int) {
				if bytes.IndexByte(data[lo:hi], 1) >= 0 {
					b.Error("the array is not zero")
				}
			})
		}
	})
	b.Run("sweep", func(b *testing.B) {
		g, full := adjacency.New(&scratch, slices.Repeat([]int32{degree}, n)), MaskOf(MaxRoots)
		for i := range g.Neighbours {
			g.Neighbours[i] = rand.Int32N(n)
		}
		s := NewSweeper(&scratch, g, MaxWords)
		s.start(nil, nil)
		b.SetBytes(n * (degree*(8*MaxWords+4) + 2*8*MaxWords))
		for b.Loop() {
			s.pull(nil, &full, 1, nil, nil)
		}
	})
}
