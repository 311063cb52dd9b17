package search

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func ExampleAnneal() {
	result, _ := Anneal(nil, []int32{3, 2, 1, 2, 2}, AnnealOptions{Seed: 1})
	fmt.Println(len(result.Trace), slices.Min(result.Trace))
	// Output: 2641 1.6
}

// paperHasSwap tries every swap of a simple graph for one that keeps it simple.
func paperHasSwap(n int, edges []graph.Edge) bool {
	lists := testgraph.Lists(n, edges)
	apart := func(u, v int32) bool { return u != v && !slices.Contains(lists[u], v) }
	for i, a := range edges {
		for _, b := range edges[:i] {
			if apart(a[0], b[0]) && apart(a[1], b[1]) || apart(a[0], b[1]) && apart(a[1], b[0]) {
				return true
			}
		}
	}
	return false
}

func TestAnnealEndsOnEverySmallSequence(t *testing.T) {
	for n := 1; n <= 7; n++ {
		testgraph.Sequences(n, int32(n), func(degrees []int32) {
			for _, multigraph := range []bool{false, true} {
				if _, err := degree.Check(degrees, !multigraph, true); err != nil || multigraph && n > 5 {
					continue
				}
				result, err := Anneal(nil, degrees, AnnealOptions{Candidates: 2, Cooling: 0.3, Multigraph: multigraph})
				if err != nil {
					t.Fatal(degrees, err)
				}
				testgraph.Require(t, degrees, result.Edges, !multigraph, true)
				if !multigraph && paperHasSwap(n, result.Edges) != (len(result.Trace) == 9) {
					t.Fatalf("%v: the trace has %d entries", degrees, len(result.Trace))
				}
				if mean := float64(testgraph.Wiener(n, result.Edges)) / float64(max(1, n*(n-1)/2)); mean != slices.Min(result.Trace) {
					t.Fatalf("%v: the result has %v, the trace %v", degrees, mean, result.Trace)
				}
			}
		})
	}
}

func TestAnnealFollowsTheMetropolisRule(t *testing.T) {
	// These degrees give a square with a tail (energy 1.6) or a triangle with one
	// (1.7). Each has four candidates, two of either shape.
	const temperature = 0.1
	opts := AnnealOptions{StartTemperature: temperature, StopTemperature: temperature, Candidates: 8000, Seed: 1}
	result, err := Anneal(nil, []int32{3, 2, 2, 2, 1}, opts)
	if err != nil {
		t.Fatal(err)
	}
	var fromSquare, uphill, fromTriangle, downhill float64
	for i, energy := range result.Trace[1:] {
		if before := result.Trace[i]; before == 1.6 {
			fromSquare++
			uphill += math.Round((energy - before) / 0.1)
		} else {
			fromTriangle++
			downhill += math.Round((before - energy) / 0.1)
		}
	}
	if up, down := uphill/fromSquare, downhill/fromTriangle; math.Abs(up-0.5/math.E) > 0.02 || math.Abs(down-0.5) > 0.04 {
		t.Errorf("the rates are %v up and %v down, want 1/(2e) and 1/2", up, down)
	}
}

func TestAnnealFindsTheRareSwapsOfANearlyCompleteGraph(t *testing.T) {
	degrees := slices.Repeat([]int32{299}, 300)
	copy(degrees, []int32{298, 298, 298, 298})
	result, err := Anneal(nil, degrees, AnnealOptions{Candidates: 1, Cooling: 0.3})
	if err != nil || len(result.Trace) != 5 {
		t.Fatal(result.Trace, err)
	}
	testgraph.Require(t, degrees, result.Edges, true, true)
}

func TestAnnealKeepsItsBestWhenStopped(t *testing.T) {
	degrees, reports := slices.Repeat([]int32{3}, 20), 0
	ctl := &task.Control{Threads: 1, Report: func(task.Progress) { reports++ }, Stop: func() bool { return reports >= 10 }}
	result, err := Anneal(ctl, degrees, AnnealOptions{})
	if !errors.Is(err, task.ErrStopped) || len(result.Trace) != 11 {
		t.Fatal(result.Trace, err)
	}
	testgraph.Require(t, degrees, result.Edges, true, true)
}

func TestAnnealRefusesBadOptions(t *testing.T) {
	for _, opts := range []AnnealOptions{
		{Cooling: 1}, {Cooling: math.NaN()}, {Cooling: 1 - 1e-15}, {Candidates: -1}, {StopTemperature: 1},
		{StartTemperature: math.Inf(1)}, {Start: []graph.Edge{{0, 1}}},
	} {
		if _, err := Anneal(nil, []int32{2, 2, 2}, opts); err == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
}
