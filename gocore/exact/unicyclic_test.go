package exact

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

// randomUnicyclicDegrees mixes even and skewed hubs with any share of degree 2.
func randomUnicyclicDegrees(rng *rand.Rand, n int) []int32 {
	degrees := slices.Repeat([]int32{1}, n)
	inner := 3 + rng.IntN(n-3)
	hubs, skewed := 1+rng.IntN(inner), rng.IntN(2) == 0
	for i := range n {
		switch {
		case i < inner:
			degrees[i]++
		case skewed:
			degrees[rng.IntN(1+rng.IntN(hubs))]++
		default:
			degrees[i%hubs]++
		}
	}
	rng.Shuffle(n, func(i, j int) { degrees[i], degrees[j] = degrees[j], degrees[i] })
	return degrees
}

// requireGirth fails unless the first girth edges form a cycle.
func requireGirth(t *testing.T, edges []graph.Edge, girth int) {
	t.Helper()
	for i, edge := range edges[:girth] {
		if edge[1] != edges[(i+1)%girth][0] {
			t.Fatalf("no cycle of length %d leads %v", girth, edges)
		}
	}
}

func TestUnicyclicMatchesBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 30 {
		n := 4 + trial%5
		degrees := randomUnicyclicDegrees(rng, n)
		least := map[int]int64{} // by girth, over every tree with one more edge
		for u := range int32(n) {
			for v := range u {
				left := slices.Clone(degrees)
				if left[u], left[v] = left[u]-1, left[v]-1; left[u] == 0 || left[v] == 0 {
					continue
				}
				eachTree(left, nil, func(tree []graph.Edge) {
					girth := 1 + testgraph.Distances(testgraph.Lists(n, tree), u)[v]
					wiener := testgraph.Wiener(n, append(slices.Clone(tree), graph.Edge{u, v}))
					for _, key := range []int{0, girth} {
						if girth >= 3 && (least[key] == 0 || wiener < least[key]) {
							least[key] = wiener
						}
					}
				})
			}
		}
		for girth, want := range least {
			edges, proven, err := Unicyclic(nil, degrees, girth)
			if err != nil || proven != (want == least[0]) || testgraph.Wiener(n, edges) != want {
				t.Fatalf("%v, girth %d: got %v, %v, %v; want index %d", degrees, girth, edges, proven, err, want)
			}
		}
	}
}

func TestEveryLayoutIsBuiltAsItWasMeasured(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		degrees := randomUnicyclicDegrees(rng, 4+rng.IntN(50))
		p := newProblem(nil, nil, degrees)
		l := layout{3 + rng.IntN(p.hubs+p.twos-2), rng.Perm(p.hubs)[:rng.IntN(p.hubs+1)]}
		slices.Sort(l.hubs)
		l = p.mend(l)
		edges := p.build(nil, l)
		testgraph.Require(t, degrees, edges, true, true)
		requireGirth(t, edges, l.girth)
		if got, want := p.wiener(l).Big().Int64(), testgraph.Wiener(len(degrees), edges); got != want {
			t.Fatalf("%v, %v: measured %d, built %d", degrees, l, got, want)
		}
	}
}

func TestUnicyclicRefusesBadInput(t *testing.T) {
	for _, c := range []struct {
		degrees []int32
		girth   int
		want    string
	}{
		{[]int32{2, 1, 1}, 0, "sum to 4"},
		{[]int32{3, 3, 1, 1}, 0, "a cycle needs 3 nodes"},
		{[]int32{2, 2, 2, 2}, 3, "a single cycle"},
		{[]int32{3, 2, 2, 1}, 4, "from 3 to 3"},
		{[]int32{3, 2, 2, 1}, -1, "from 3 to 3"},
	} {
		if _, _, err := Unicyclic(nil, c.degrees, c.girth); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v, girth %d: got %v, want %q", c.degrees, c.girth, err, c.want)
		}
	}
}

func TestUnicyclicStopsMidway(t *testing.T) {
	polls := 0
	ctl := &task.Control{Stop: func() bool { polls++; return polls > 20 }}
	degrees := randomUnicyclicDegrees(rand.New(rand.NewPCG(3, 3)), 5000)
	if _, _, err := Unicyclic(ctl, degrees, 0); !errors.Is(err, task.ErrStopped) {
		t.Errorf("got %v", err)
	}
}
