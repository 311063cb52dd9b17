package distance_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/distance"
	"dbcm/gocore/exact"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func ExampleLowerBound() {
	// The Petersen graph reaches the bound for ten nodes of degree 3.
	bound, _ := distance.LowerBound(nil, slices.Repeat([]int32{3}, 10))
	fmt.Printf("%.4f\n", bound)
	// Output: 1.6667
}

func ExampleLowerBoundDirected() {
	degrees := slices.Repeat([]int32{2}, 6) // those of a Kautz digraph, which meets the bound
	fmt.Println(distance.LowerBoundDirected(nil, degrees, degrees))
	// Output: 1.6 <nil>
}

func boundOf(t *testing.T, degrees []int32) int64 {
	t.Helper()
	bound, err := distance.WienerBound(nil, degrees)
	if err != nil {
		t.Fatal(degrees, err)
	}
	return bound.Int64()
}

// hubbyGraph returns a connected multigraph whose low nodes attract the edges.
func hubbyGraph(rng *rand.Rand, n, extra int) (edges []graph.Edge) {
	hubs, core := 1+rng.IntN(n), 1+rng.IntN(n)
	for node := 1; node < n; node++ {
		edges = append(edges, graph.Edge{int32(rng.IntN(min(node, hubs))), int32(node)})
	}
	for range extra {
		edges = append(edges, graph.Edge{int32(rng.IntN(1 + rng.IntN(core))), int32(rng.IntN(core))})
	}
	return edges
}

// plainBounds returns the bounds from each root's ball and from wedges.
func plainBounds(degrees []int32) (balls, wedges int64) {
	n := int64(len(degrees))
	var ends, twoSteps int64
	for root, k := range degrees {
		others := slices.Delete(slices.Clone(degrees), root, root+1)
		slices.Sort(others)
		slices.Reverse(others)
		for reached := int64(0); reached < n-1; {
			balls += n - 1 - reached
			next := int64(k)
			for _, other := range others[:reached] {
				next += int64(other - 1)
			}
			reached = next
		}
		ends += int64(k)
		twoSteps += int64(k * (k - 1) / 2)
	}
	pairs := n * (n - 1) / 2
	return (balls + 1) / 2, pairs + max(0, pairs-ends/2) + max(0, pairs-ends/2-twoSteps)
}

func TestBoundLiesBetweenThePlainBoundsAndAnyMultigraph(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	tight := 0
	for trial := range 2000 {
		n := 2 + rng.IntN(6+trial%4*12)
		edges := hubbyGraph(rng, n, rng.IntN(1+rng.IntN(4*n)))
		degrees := testgraph.Degrees(n, edges)
		bound, wiener := boundOf(t, degrees), testgraph.Wiener(n, edges)
		if balls, wedges := plainBounds(degrees); bound < max(balls, wedges) || bound > wiener {
			t.Fatalf("%v: bound %d, plain bounds %d and %d, a graph has %d", degrees, bound, balls, wedges, wiener)
		}
		if bound == wiener {
			tight++
		}
	}
	if tight < 200 {
		t.Errorf("only %d graphs meet the bound, too few to expose one that is too high", tight)
	}
}

func TestBoundIsExactOnTrees(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for n := 1; n < 120; n++ {
		degrees := testgraph.Degrees(n, hubbyGraph(rng, n, 0))
		tree, err := exact.GreedyTree(nil, degrees)
		if got, want := boundOf(t, degrees), testgraph.Wiener(n, tree); err != nil || got != want {
			t.Fatalf("%v: got %d, want %d (%v)", degrees, got, want, err)
		}
	}
}

func TestBoundIsCerfsOnRegularSequences(t *testing.T) {
	for n := 3; n < 80; n++ {
		for k := 2; k < n; k += 1 + n%2 {
			sum := 0
			for left, shell, r := n-1, k, 1; left > 0; left, shell, r = left-shell, shell*(k-1), r+1 {
				sum += r * min(left, shell)
			}
			if got := boundOf(t, slices.Repeat([]int32{int32(k)}, n)); got != int64(n*sum/2) {
				t.Fatalf("%d nodes of degree %d: got %d, want %d", n, k, got, n*sum/2)
			}
		}
	}
}

func TestBoundIsExactOnACliqueWithLeaves(t *testing.T) {
	var edges []graph.Edge
	for u := range int32(6) {
		for v := range u {
			edges = append(edges, graph.Edge{u, v})
		}
		edges = append(edges, graph.Edge{u, 6 + u}, graph.Edge{u, 12 + u})
	}
	if got, want := boundOf(t, testgraph.Degrees(18, edges)), testgraph.Wiener(18, edges); got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}

func TestLowerBoundAtTheEdges(t *testing.T) {
	for _, c := range []struct {
		degrees []int32
		want    float64
	}{
		{[]int32{0}, 0}, {[]int32{4}, 0}, {[]int32{1, 1}, 1}, {[]int32{1 << 29, 1 << 29}, 1},
		{[]int32{1, 1, 1, 1}, math.Inf(1)}, {[]int32{2, 2, 2, 0}, math.Inf(1)},
	} {
		if got, err := distance.LowerBound(nil, c.degrees); got != c.want || err != nil {
			t.Errorf("%v: got %v, %v; want %v", c.degrees, got, err, c.want)
		}
	}
	for _, degrees := range [][]int32{nil, {1, 2}, {-1, 1}} {
		if _, err := distance.LowerBound(nil, degrees); err == nil {
			t.Errorf("%v was accepted", degrees)
		}
	}
	stopped := &task.Control{Stop: func() bool { return true }}
	if _, err := distance.LowerBound(stopped, []int32{2, 2, 2}); !errors.Is(err, task.ErrStopped) {
		t.Errorf("a stopped call returned %v", err)
	}
}

func TestDirectedBoundIsTightOnChainsAndFans(t *testing.T) {
	const petals, length = 30, 20
	var flower []graph.Edge
	for first := int32(1); first < petals*length; first += length {
		flower = append(flower, testgraph.Path[graph.Edge](first, first+length-1)...)
		flower = append(flower, graph.Edge{0, first}, graph.Edge{first + length - 1, 0})
	}
	fans := []graph.Edge{{1, 0}}
	for v := int32(2); v < 100; v++ {
		fans = append(fans, graph.Edge{0, v}, graph.Edge{v, 1})
	}
	for n, arcs := range map[int][]graph.Edge{petals*length + 1: flower, 100: fans} {
		result, _ := distance.Measure(nil, n, arcs, distance.Options{Samples: distance.All, Directed: true})
		out, in := testgraph.ArcDegrees(n, arcs)
		if bound, _ := distance.LowerBoundDirected(nil, out, in); bound > result.Mean() || bound < 0.99*result.Mean() {
			t.Errorf("%d nodes: the bound is %v, and a digraph has %v", n, bound, result.Mean())
		}
	}
}
