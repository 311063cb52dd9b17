package bound

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func totalBound(t testing.TB, out, in []int32) int64 {
	t.Helper()
	total, err := TotalDirected(nil, out, in)
	if err != nil {
		t.Fatal(err)
	}
	return total.Int64()
}

// meetTotals fails if a bound is above a least total, and counts those that equal theirs.
func meetTotals(t *testing.T, n int, totals map[testgraph.Tiny]int) (met, all int) {
	for d, least := range totals {
		if least == testgraph.Unreachable {
			continue
		}
		bound := totalBound(t, d.Out[:n], d.In[:n])
		if all++; bound > int64(least) {
			t.Fatalf("%v: the bound is %d, but a digraph has %d", d, bound, least)
		} else if bound == int64(least) {
			met++
		}
	}
	return met, all
}

func TestDirectedBoundOnAllTinyDigraphs(t *testing.T) {
	met, all := 0, 0
	for n := 2; n <= testgraph.TinyNodes; n++ {
		m, a := meetTotals(t, n, testgraph.LeastTotals(n, 1, false))
		met, all = met+m, all+a
	}
	if met < 609 || all != 1133 {
		t.Errorf("the bound is the optimum for %d of %d pairs of sequences", met, all)
	}
	meetTotals(t, 3, testgraph.LeastTotals(3, 3, true))
	meetTotals(t, 4, testgraph.LeastTotals(4, 1, true))
}

// ears returns a strongly connected multigraph on at least n nodes: a cycle, and then paths
// through up to longest new nodes each. Their ends favour early nodes by the given power.
func ears(rng *rand.Rand, n, longest int32, skew float64) (nodes int32, arcs []graph.Edge) {
	for nodes = 1; nodes < n; {
		pick := func() int32 { return int32(math.Pow(rng.Float64(), skew) * float64(nodes)) }
		tail, head := pick(), pick()
		for range rng.Int32N(longest+1) * rng.Int32N(2) {
			arcs, tail, nodes = append(arcs, graph.Edge{tail, nodes}), nodes, nodes+1
		}
		arcs = append(arcs, graph.Edge{tail, head})
	}
	return nodes, arcs
}

// A limit that is too low at one distance could hide in the total, so each is checked alone.
func TestEachDirectedLimitHoldsOnRandomMultigraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		n, arcs := ears(rng, 2+rng.Int32N(1+rng.Int32N(200)), 1<<rng.IntN(6), 1+8*rng.Float64())
		out, in := testgraph.ArcDegrees(int(n), arcs)
		lists, apart, total := testgraph.ArcLists(int(n), arcs, 0), make([]int64, n), int64(0)
		for root := range n {
			for _, d := range testgraph.Distances(lists, root) {
				apart[d]++
				total += int64(d)
			}
		}
		forward, backward := newDirection(nil, out, in), newDirection(nil, in, out)
		cones, within := newArcCones(forward.degreeCensus, backward.degreeCensus), int64(0)
		for r := 1; r < min(int(n), 20); r++ {
			within += apart[r]
			if a, b := cones.next(1<<40), forward.walks(nil, r, 1<<40); min(a, b) < apart[r] {
				t.Fatalf("%v: %d pairs are %d apart, but cones allow %d and walks %d", arcs, apart[r], r, a, b)
			}
			if a, b := forward.step(r), backward.step(r); min(a, b) < within {
				t.Fatalf("%v: %d pairs are within %d, but balls allow %d and %d", arcs, within, r, a, b)
			}
		}
		if bound := totalBound(t, out, in); bound > total {
			t.Fatalf("%v has %d, but the bound is %d", arcs, total, bound)
		}
	}
}

func TestDirectedBoundIsMooresOnEqualDegrees(t *testing.T) {
	for _, n := range []int64{2, 7, 64, 100, 108, 500, 3000} {
		for k := int64(1); k <= 8; k++ {
			want := int64(0)
			for left, sphere := n-1, k; left > 0; left, sphere = left-sphere, sphere*k {
				want += n * left
			}
			degrees := slices.Repeat([]int32{int32(k)}, int(n))
			if got := totalBound(t, degrees, degrees); got != want {
				t.Errorf("%d nodes of degree %d: %d, not %d", n, k, got, want)
			}
		}
	}
}

func TestLowerBoundDirectedAtTheEdges(t *testing.T) {
	const huge = 1 << 28
	for want, d := range map[float64][2][]int32{
		0:           {{3}, {3}},
		1:           {{huge, huge, huge}, {huge, huge, huge}},
		1.5:         {{1, 1, 1}, {1, 1, 1}},
		math.Inf(1): {{1, 1}, {2, 0}},
	} {
		if got, err := MeanDirected(nil, d[0], d[1]); got != want || err != nil {
			t.Errorf("%v gives %v and %v, not %v", d, got, err, want)
		}
	}
	for _, d := range [][2][]int32{{{}, {}}, {{1}, {2}}, {{1, 1}, {2}}, {{1, 1}, {3, -1}}} {
		if _, err := MeanDirected(nil, d[0], d[1]); err == nil {
			t.Errorf("%v is accepted", d)
		}
	}
	if _, err := TotalDirected(nil, []int32{1, 1}, []int32{2, 0}); err == nil {
		t.Error("degrees without a strongly connected digraph have a total")
	}
	polls, ones := 0, slices.Repeat([]int32{1}, 1000)
	late := &task.Control{Threads: 1, Stop: func() bool { polls++; return polls > 50 }}
	if _, err := MeanDirected(late, ones, ones); !errors.Is(err, task.ErrStopped) {
		t.Errorf("a stopped call returns %v", err)
	}
}
