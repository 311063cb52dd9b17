package bfs

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

// The graph has a random core, which is pulled, and a long tail, which is pushed again.
func TestSweepsOfEverySizeAgreeWithPlainSearch(t *testing.T) {
	defer func(k kernel) { active = k }(active)
	rng := rand.New(rand.NewPCG(4, 4))
	for _, n := range []int{1000, midWords / MaxWords, farWords / MaxWords} {
		edges := append(testgraph.Random[graph.Edge](rng, n-30, 2*n), testgraph.Path[graph.Edge](int32(n-31), int32(n-1))...)
		g, lists := adjacency.FromEdges(nil, nil, n, edges), testgraph.Lists(n, edges)
		const distinct, copies = 5, 100
		var roots []int32
		var want Tally
		for range distinct {
			root := rng.Int32N(int32(n))
			roots = append(roots, root)
			for _, d := range testgraph.Distances(lists, root) {
				if d > 0 {
					want.Add(d, copies)
				}
			}
		}
		for i, k := range kernels() {
			active = k
			var got Tally
			NewSweeper(nil, g, MaxWords).Search(&task.Control{Threads: 1 + i%2}, slices.Repeat(roots, copies), &got, nil, nil)
			if !slices.Equal(got.Histogram, want.Histogram) {
				t.Errorf("%s, %d nodes: got %v, want %v", k.name, n, got.Histogram, want.Histogram)
			}
		}
	}
}
