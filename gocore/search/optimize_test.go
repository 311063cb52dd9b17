package search

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"dbcm/gocore/construct"
	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func optimize(t *testing.T, ctl *task.Control, degrees []int32, opts Options) Result {
	t.Helper()
	result, err := Optimize(ctl, degrees, opts)
	if err != nil {
		t.Fatal(err)
	}
	testgraph.Require(t, degrees, result.Edges, true, true)
	return result
}

func heavyTailed(n int) []int32 {
	degrees := make([]int32, n)
	if err := degree.PowerLaw(nil, degrees, degree.PowerLawOptions{Exponent: 2.2, Min: 2, Max: n / 6}); err != nil {
		panic(err)
	}
	return degrees
}

func TestOptimizeBeatsGenerateAndRepeats(t *testing.T) {
	for n, effort := range map[int]float64{40: 0.02, 600: 0.01} {
		degrees, opts := heavyTailed(n), Options{Effort: effort, Seed: 3}
		result := optimize(t, &task.Control{Threads: 1}, degrees, opts)
		generated, _ := construct.Generate(nil, degrees, construct.Options{P: 1, Simple: true, Connected: true, Seed: 3}, nil)
		if ours, theirs := testgraph.Wiener(n, result.Edges), testgraph.Wiener(n, generated); float64(ours) > 0.98*float64(theirs) {
			t.Errorf("%d nodes: Wiener index %d, against %d for the paper's model", n, ours, theirs)
		}
		if again := optimize(t, &task.Control{Threads: 3}, degrees, opts); !slices.Equal(again.Edges, result.Edges) {
			t.Errorf("%d nodes: the thread count changes the result", n)
		}
	}
}

func TestOptimizeNeverLosesItsStart(t *testing.T) {
	degrees := heavyTailed(50)
	good := optimize(t, nil, degrees, Options{Effort: 0.02}).Edges
	kept := slices.Clone(good)
	for _, opts := range []Options{{Start: good, Effort: 1e-9}, {Start: good, TimeLimit: time.Nanosecond}} {
		if result := optimize(t, nil, degrees, opts); testgraph.Wiener(50, result.Edges) > testgraph.Wiener(50, good) {
			t.Error("the result is worse than the start")
		}
	}
	if !slices.Equal(good, kept) {
		t.Error("the start was changed")
	}
}

func TestOptimizeHandlesArbitraryStarts(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for trial := range 150 {
		n := 2 + rng.IntN(25)
		start := testgraph.Random[graph.Edge](rng, n, n-1+rng.IntN(1+trial%4*n))
		degrees := testgraph.Degrees(n, start)
		if _, err := degree.Check(degrees, true, true); err == nil {
			optimize(t, nil, degrees, Options{Start: start, Effort: 0.002, Diameter: trial%3 == 0, Seed: uint64(trial)})
		}
	}
}

func TestOptimizeKeepsItsBestWhenStopped(t *testing.T) {
	degrees := heavyTailed(300)
	for _, reports := range []int32{1, 4, 9} {
		var seen atomic.Int32
		ctl := &task.Control{Stop: func() bool { return seen.Load() >= reports }, Report: func(task.Progress) { seen.Add(1) }}
		result, err := Optimize(ctl, degrees, Options{Effort: 0.02})
		if !errors.Is(err, task.ErrStopped) {
			t.Fatalf("after %d reports: %v", reports, err)
		}
		testgraph.Require(t, degrees, result.Edges, true, true)
	}
}

func TestOptimizeRefusals(t *testing.T) {
	for _, opts := range []Options{{Effort: -1}, {TimeLimit: -1}, {Start: []graph.Edge{{0, 1}}}, {Start: []graph.Edge{{0, 1}, {1, 2}, {2, 3}}}} {
		if _, err := Optimize(nil, []int32{2, 2, 2}, opts); err == nil {
			t.Errorf("%+v is accepted", opts)
		}
	}
}

func ExampleOptimize() {
	petersen, _ := Optimize(nil, slices.Repeat([]int32{3}, 10), Options{Seed: 1})
	fmt.Println(len(petersen.Edges), petersen.Optimal)
	// Output: 15 true
}
