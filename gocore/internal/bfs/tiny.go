package bfs

import (
	"math/bits"

	"dbcm/gocore/graph"
)

const tinyNodes, tinyEdges = 128, 4096

// IsTiny reports whether a graph is small enough for Tiny.
func IsTiny(n, m int) bool { return n <= tinyNodes && m <= tinyEdges }

// Tiny returns the histogram of all distances. It sweeps the edge list itself,
// which takes less time here than building neighbour arrays would.
func Tiny(n int, edges []graph.Edge) (histogram []int64) {
	tally := Tally{make([]int64, 1, 16)}
	for first := 0; first < n; first += 64 {
		var rows [tinyNodes]uint64
		roots := min(64, n-first)
		for r := range roots {
			rows[first+r] = 1 << r
		}
		for distance, ones := 1, roots; ones < n*roots; distance++ {
			before, had := rows, ones
			for i := range edges {
				u, v := edges[i][0]&(tinyNodes-1), edges[i][1]&(tinyNodes-1) // spares the bounds checks
				rows[u] |= before[v]
				rows[v] |= before[u]
			}
			ones = 0
			for _, row := range rows[:n] {
				ones += bits.OnesCount64(row)
			}
			if ones == had {
				break
			}
			tally.Add(distance, int64(ones-had))
		}
	}
	return tally.Histogram
}
