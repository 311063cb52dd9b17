package bfs

import (
	"math/rand/v2"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func TestFillTableAgreesWithPlainSearch(t *testing.T) {
	const n = 600
	rng := rand.New(rand.NewPCG(1, 1))
	for _, edges := range [][]graph.Edge{testgraph.Random[graph.Edge](rng, n, n), testgraph.Path[graph.Edge](0, n-9)} {
		g, lists := adjacency.FromEdges(nil, nil, n, edges), testgraph.Lists(n, edges)
		for _, count := range []int{1, 70, 530} {
			roots, stride := make([]int32, count), count+3
			for r := range roots {
				roots[r] = rng.Int32N(n)
			}
			table := make([]uint16, n*stride)
			FillTable(&task.Control{Threads: 3}, g, roots, table, stride)
			for r, root := range roots {
				for v, want := range testgraph.Distances(lists, root) {
					if want < 0 {
						want = Far
					}
					if got := int(table[v*stride+r]); got != want || table[v*stride+count] != 0 {
						t.Fatalf("%d roots: %d to %d is %d, not %d", count, root, v, got, want)
					}
				}
			}
		}
	}
}
