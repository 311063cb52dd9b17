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

// Each graph has a strongly connected random core. Short tails at random places make
// the last steps sparse, and a node without edges keeps a row from filling.
func TestSweepsAgreeWithPlainSearchForEachRoot(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for trial := range 24 {
		directed, words, n := trial%2 == 1, []int{1, 4, 8, 8}[trial/2%4], 3000+rng.IntN(3000)
		names, core := rng.Perm(n), n-trial%3*4-trial%5/4
		edges := append(testgraph.Random[graph.Edge](rng, core, 4*core), testgraph.Path[graph.Edge](0, int32(core-1))...)
		edges = append(edges, graph.Edge{int32(core - 1), 0})
		for v := int32(core); v < int32(core+trial%3*4); v++ {
			edges = append(edges, graph.Edge{v - 1, v}, graph.Edge{v, v - 1})
		}
		for i, e := range edges {
			edges[i] = graph.Edge{int32(names[e[0]]), int32(names[e[1]])}
		}
		g, lists := adjacency.FromEdges(nil, nil, n, edges), testgraph.Lists(n, edges)
		if directed {
			out, in := testgraph.ArcDegrees(n, edges)
			g, lists = adjacency.NewDirected(nil, out, in), testgraph.ArcLists(n, edges, 0)
			g.Fill(nil, edges)
		}
		units := make([]int64, n)
		for v := range units {
			units[v] = rng.Int64N(1000)
		}
		s, ctl := NewSweeper(nil, g, words), &task.Control{Threads: 1 + trial/8}
		for _, count := range []int{64 * words, 1 + rng.IntN(64*words)} {
			requireSweep(t, ctl, s, lists, units, rng.Perm(n)[:9], count)
		}
	}
}

// requireSweep checks Search and Weigh from count roots, which repeat the given nodes.
func requireSweep(t *testing.T, ctl *task.Control, s *Sweeper, lists [][]int32, units []int64, nodes []int, count int) {
	t.Helper()
	var want, got Tally
	var wantByRoot, gotByRoot [3][MaxRoots]int64 // distances, nodes, and distances times units
	roots := make([]int32, count)
	for i, node := range nodes {
		distances := testgraph.Distances(lists, int32(node))
		for r := i; r < count; r += len(nodes) {
			roots[r] = int32(node)
			for v, d := range distances {
				if d > 0 {
					want.Add(d, 1)
					wantByRoot[0][r] += int64(d)
					wantByRoot[1][r]++
					wantByRoot[2][r] += int64(d) * units[v]
				}
			}
		}
	}
	s.Search(ctl, roots, &got, gotByRoot[0][:count], gotByRoot[1][:count])
	s.Weigh(ctl, roots, new(Tally), nil, nil, &Scale{Units: units, Record: func(r, distance int, units int64) {
		gotByRoot[2][r] += int64(distance) * units
	}})
	if !slices.Equal(got.Histogram, want.Histogram) || gotByRoot != wantByRoot {
		t.Errorf("%d nodes, %d roots: wrong sums, or %v for %v", len(lists), count, got.Histogram, want.Histogram)
	}
}
