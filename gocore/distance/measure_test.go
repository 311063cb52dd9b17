package distance

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func measure(t testing.TB, ctl *task.Control, n int, edges []graph.Edge, opts Options) *Result {
	t.Helper()
	result, err := Measure(ctl, n, edges, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func plainResult(n int, edges []graph.Edge, roots []int32) *Result {
	want := &Result{Nodes: n, Roots: len(roots), Histogram: []int64{0}}
	lists := testgraph.Lists(n, edges)
	for _, root := range roots {
		var sum, reached int64
		for _, d := range testgraph.Distances(lists, root) {
			if d > 0 {
				want.Histogram = append(want.Histogram, make([]int64, max(0, d+1-len(want.Histogram)))...)
				want.Histogram[d]++
				sum, reached = sum+int64(d), reached+1
			}
		}
		want.Sums, want.Reached = append(want.Sums, sum), append(want.Reached, reached)
	}
	return want
}

func TestMeasureAgreesWithPlainSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	random := testgraph.Random[graph.Edge]
	for name, c := range map[string]struct {
		n       int
		edges   []graph.Edge
		samples []int
	}{
		"one node":     {1, nil, []int{All}},
		"no edges":     {70, nil, []int{All, 3}},
		"tiny":         {9, random(rng, 9, 14), []int{All, 1, 8}},
		"one word":     {64, random(rng, 64, 70), []int{All, 63}},
		"two words":    {65, testgraph.Path[graph.Edge](0, 64), []int{All}},
		"largest tiny": {128, random(rng, 128, 200), []int{All}},
		"tiny path":    {128, testgraph.Path[graph.Edge](0, 127), []int{All}},
		"not tiny":     {129, random(rng, 129, 200), []int{All}},
		"many repeats": {5, random(rng, 5, 5000), []int{All}},
		"beads":        {1100, append(testgraph.Path[graph.Edge](0, 1099), random(rng, 40, 60)...), []int{All, 30}},
		"fragments":    {700, random(rng, 700, 400), []int{All, 64, 65}},
		"dense":        {300, random(rng, 300, 9000), []int{All, 20, 256, 257}},
		"sparse":       {2500, random(rng, 2500, 5000), []int{1, 50, 200, 600}},
		"path":         {1100, testgraph.Path[graph.Edge](0, 1099), []int{All, 30}},
		"lollipop":     {5300, append(random(rng, 5000, 15000), testgraph.Path[graph.Edge](4999, 5299)...), []int{400}},
		"hidden tail":  {21000, append(random(rng, 20000, 50000), testgraph.Path[graph.Edge](19999, 20999)...), []int{40}},
		"with buckets": {80000, random(rng, 80000, 170000), []int{8}},
	} {
		for _, samples := range c.samples {
			roots := samples
			if samples == All {
				roots = c.n
			}
			want := plainResult(c.n, c.edges, sampleRoots(c.n, roots, 7))
			if samples == All {
				want.Sums, want.Reached = nil, nil
			}
			for _, threads := range []int{1, 3} {
				got := measure(t, &task.Control{Threads: threads}, c.n, c.edges, Options{Samples: samples, Seed: 7})
				if !reflect.DeepEqual(got, want) {
					t.Errorf("%s, %d samples, %d threads: got %v, want %v", name, samples, threads, got.Histogram, want.Histogram)
				}
			}
		}
	}
}

func TestRootsMayRepeat(t *testing.T) {
	edges, roots := testgraph.Path[graph.Edge](0, 4), slices.Repeat([]int32{0, 3, 3}, 30)
	if got := measure(t, nil, 5, edges, Options{Roots: roots}); !reflect.DeepEqual(got, plainResult(5, edges, roots)) {
		t.Errorf("got %+v", got)
	}
}

func TestStatistics(t *testing.T) {
	path := measure(t, nil, 4, testgraph.Path[graph.Edge](0, 3), Options{})
	if path.Mean() != 10.0/6 || math.Abs(path.Std()-math.Sqrt(5)/3) > 1e-12 || path.StdErr() != 0 || !path.Exact() {
		t.Errorf("path: mean %v, std %v, stderr %v", path.Mean(), path.Std(), path.StdErr())
	}
	pairs := measure(t, nil, 4, []graph.Edge{{0, 1}, {2, 3}}, Options{Samples: 1})
	if !math.IsInf(pairs.Mean(), 1) || pairs.ReachableMean() != 1 || !math.IsNaN(pairs.StdErr()) {
		t.Errorf("two edges: mean %v, reachable %v, stderr %v", pairs.Mean(), pairs.ReachableMean(), pairs.StdErr())
	}
}

func TestAutoReachesItsStandardError(t *testing.T) {
	const n = 200000
	tree := make([]graph.Edge, n-1) // a star of stars, so that the test is quick
	for v := range tree {
		tree[v] = graph.Edge{int32(v + 1), int32(v / 447)}
	}
	result := measure(t, nil, n, tree, Options{Seed: 1})
	roots, err := Roots(nil, n, tree, Options{Seed: 1})
	if err != nil || result.Exact() || !reflect.DeepEqual(result, measure(t, nil, n, tree, Options{Roots: roots})) || result.StdErr() > 1.5*targetError*result.Mean() {
		t.Errorf("%d roots, %d planned (%v), standard error %v", result.Roots, len(roots), err, result.StdErr())
	}
}

func TestSampleRoots(t *testing.T) {
	all := sampleRoots(50, 99, 4)
	if !slices.Equal(all[:10], sampleRoots(50, 10, 4)) || len(slices.Compact(slices.Sorted(slices.Values(all)))) != 50 {
		t.Errorf("not a permutation that extends a shorter sample: %v", all)
	}
}

func TestMeasureRefusals(t *testing.T) {
	edge := []graph.Edge{{0, 1}}
	for _, opts := range []Options{{Samples: -2}, {Roots: []int32{}}, {Roots: []int32{2}}, {Roots: []int32{-1}}} {
		if _, err := Measure(nil, 2, edge, opts); err == nil {
			t.Errorf("%+v is accepted", opts)
		}
	}
	if _, err := Measure(nil, 1, edge, Options{}); err == nil {
		t.Error("an edge to a missing node is accepted")
	}
	if _, err := Measure(&task.Control{Stop: func() bool { return true }}, 2, edge, Options{}); !errors.Is(err, task.ErrStopped) {
		t.Errorf("a stopped call returns %v", err)
	}
}

func ExampleMeasure() {
	square := []graph.Edge{{0, 1}, {1, 2}, {2, 3}, {3, 0}}
	result, _ := Measure(nil, 4, square, Options{Samples: All})
	fmt.Printf("%.3f %v\n", result.Mean(), result.Histogram)
	// Output: 1.333 [0 8 4]
}
