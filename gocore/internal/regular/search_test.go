package regular

import (
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

func repeat(degree int32, n int) []int32 { return slices.Repeat([]int32{degree}, n) }

func mustSearch(t *testing.T, ctl *task.Control, degrees []int32, opts Options) []graph.Edge {
	t.Helper()
	edges := Search(ctl, degrees, opts)
	if edges == nil {
		t.Fatalf("no graph for %v", degrees)
	}
	testgraph.Require(t, degrees, edges, true, true)
	return edges
}

// mooreWiener is the bound of Cerf et al. for a regular graph.
func mooreWiener(d, n int) int64 {
	sum := 0
	for missing, front := n-1, d; missing > 0; missing, front = missing-front, front*(d-1) {
		sum += missing
	}
	return int64(sum*n+1) / 2
}

func TestApplies(t *testing.T) {
	for name, c := range map[string]struct {
		degrees []int32
		want    bool
	}{
		"regular":      {repeat(4, 1021), true},
		"near-regular": {slices.Repeat([]int32{10, 11, 12, 13, 14, 12}, 50), true},
		"two values":   {slices.Concat(repeat(3, 900), repeat(30, 100)), true},
		"one hub":      {append(repeat(3, 999), 501), false},
		"many values":  {slices.Repeat([]int32{2, 3, 5, 9, 17}, 50), false},
		"bell":         {slices.Repeat([]int32{2, 4, 5, 5, 6, 6, 7, 8}, 50), true},
		"wide, dense":  {slices.Repeat([]int32{8, 15, 20, 25, 35}, 80), true},
		"wide, sparse": {slices.Repeat([]int32{2, 4, 5, 6, 8}, 800), false},
		"cycle":        {repeat(2, 100), false},
		"dense":        {repeat(60, 64), false},
		"tiny":         {repeat(3, 6), false},
		"empty":        {nil, false},
	} {
		if Applies(c.degrees) != c.want {
			t.Errorf("%s: got %v", name, !c.want)
		}
	}
}

func TestSearchReachesTheBoundAndStops(t *testing.T) {
	for _, c := range [][2]int{{3, 10}, {3, 14}, {7, 50}, {16, 64}} {
		d, n := c[0], c[1]
		opts := Options{Budget: work.Fixed(20_000_000), Bound: mooreWiener(d, n)}
		if got := testgraph.Wiener(n, mustSearch(t, nil, repeat(int32(d), n), opts)); got != opts.Bound {
			t.Errorf("[%d]*%d: Wiener index %d, not %d", d, n, got, opts.Bound)
		}
		if used := opts.Budget.Used(); used > 0.5 {
			t.Errorf("[%d]*%d: used %.2f of the budget", d, n, used)
		}
	}
}

func TestSearchKeepsDegreesLabelsAndBudget(t *testing.T) {
	rng, found := random.New(1, 0), 0
	for seed := range uint64(60) {
		n := 8 + rng.Below(60)
		values := []int32{int32(1 + rng.Below(4)), int32(3 + rng.Below(n/3))}
		if seed%2 == 0 {
			values[0] = values[1] - int32(rng.Below(2))
		}
		first := rng.Below(n)
		degrees := slices.Concat(repeat(values[0], first), repeat(values[1], n-first))
		random.Shuffle(&rng, degrees)
		if _, err := degree.Check(degrees, true, true); err != nil {
			continue
		}
		last := 0.0
		opts := Options{Budget: work.Fixed(2_000_000), Seed: seed, Diameter: seed%3 == 0, Improved: func(aspl float64) { last = aspl }}
		edges := Search(nil, degrees, opts)
		if used := opts.Budget.Used(); used > 1.1 {
			t.Errorf("seed %d: used %.2f of the budget", seed, used)
		}
		if edges == nil {
			continue
		}
		found++
		testgraph.Require(t, degrees, edges, true, true)
		if want := float64(2*testgraph.Wiener(n, edges)) / float64(n*(n-1)); last != want {
			t.Errorf("seed %d: reported %v for a graph with %v", seed, last, want)
		}
	}
	if found < 20 {
		t.Errorf("only %d graphs were found", found)
	}
}

func TestSeedRepeatsWhateverTheThreads(t *testing.T) {
	for _, c := range [][2]int{{4, 101}, {8, 60}, {3, 20}} {
		run := func(threads int, seed uint64) []graph.Edge {
			opts := Options{Budget: work.Fixed(3_000_000), Seed: seed, Bound: mooreWiener(c[0], c[1])}
			return mustSearch(t, &task.Control{Threads: threads}, repeat(int32(c[0]), c[1]), opts)
		}
		if one := run(1, 1); !slices.Equal(one, run(5, 1)) || slices.Equal(one, run(1, 2)) {
			t.Errorf("[%d]*%d: the seed does not decide the graph", c[0], c[1])
		}
	}
}

func TestStopReturnsTheBestSoFar(t *testing.T) {
	for _, degrees := range [][]int32{repeat(4, 1021), repeat(16, 256)} {
		var polls atomic.Int64
		ctl := &task.Control{Stop: func() bool { return polls.Add(1) > 2000 }}
		mustSearch(t, ctl, degrees, Options{Budget: work.Timed(time.Hour)})
	}
}

func TestSearchDeclinesWhatItCannotDo(t *testing.T) {
	for _, degrees := range [][]int32{nil, repeat(2, 9), repeat(3, 9), append(repeat(4, 9), 0), repeat(12, 10), repeat(4, 1_000_000)} {
		if Search(nil, degrees, Options{Budget: work.Fixed(3_000_000)}) != nil {
			t.Errorf("got a graph for %d nodes", len(degrees))
		}
	}
}
