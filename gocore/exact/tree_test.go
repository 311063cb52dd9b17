package exact

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
)

// eachTree calls visit with every labelled tree that has these degrees, by
// joining the first leaf to each possible neighbour.
func eachTree(left []int32, edges []graph.Edge, visit func([]graph.Edge)) {
	leaf := slices.Index(left, 1)
	if leaf < 0 {
		visit(edges)
		return
	}
	left[leaf]--
	for node, k := range left {
		if k > 1 || k == 1 && len(edges) == len(left)-2 {
			left[node]--
			eachTree(left, append(edges, graph.Edge{int32(leaf), int32(node)}), visit)
			left[node]++
		}
	}
	left[leaf]++
}

func weightedWiener(edges []graph.Edge, weights []float64) (sum float64) {
	lists := testgraph.Lists(len(weights), edges)
	for u := range weights {
		for v, d := range testgraph.Distances(lists, int32(u))[:u] {
			sum += weights[u] * weights[v] * float64(d)
		}
	}
	return sum
}

func leastWeightedWiener(degrees []int32, weights []float64) float64 {
	least := math.Inf(1)
	eachTree(slices.Clone(degrees), nil, func(edges []graph.Edge) { least = min(least, weightedWiener(edges, weights)) })
	return least
}

func randomTreeDegrees(rng *rand.Rand, n int) []int32 {
	degrees := slices.Repeat([]int32{1}, n)
	for range n - 2 {
		degrees[rng.IntN(n)]++
	}
	return degrees
}

func TestGreedyTreeMatchesBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 70 {
		degrees := randomTreeDegrees(rng, 2+trial%7)
		edges, err := GreedyTree(nil, degrees)
		if err != nil {
			t.Fatal(err)
		}
		testgraph.Require(t, degrees, edges, true, true)
		ones := slices.Repeat([]float64{1}, len(degrees))
		if got, want := weightedWiener(edges, ones), leastWeightedWiener(degrees, ones); got != want {
			t.Fatalf("%v: got %v, want %v", degrees, got, want)
		}
	}
}

func TestWeightedTreeIsOptimalUnlessItReportsAnInversion(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 280 {
		degrees := randomTreeDegrees(rng, 2+trial%7)
		weights := make([]float64, len(degrees))
		for node, k := range degrees {
			weights[node] = float64(rng.IntN(12))
			if k > 1 && trial%2 == 0 {
				weights[node] = float64(3*int(k-2) + rng.IntN(4))
			}
		}
		edges, inversion, err := WeightedTree(nil, degrees, weights)
		if err != nil {
			t.Fatal(err)
		}
		testgraph.Require(t, degrees, edges, true, true)
		if inversion != nil {
			u, v := inversion.Heavy, inversion.Light
			if !(1 < degrees[u] && degrees[u] < degrees[v] && weights[u] > weights[v]) {
				t.Fatalf("%v, %v: %v is no inversion", degrees, weights, inversion)
			}
		} else if got, want := weightedWiener(edges, weights), leastWeightedWiener(degrees, weights); got != want {
			t.Fatalf("%v, %v: got %v, want %v", degrees, weights, got, want)
		}
	}
}

func TestEqualWeightsOfAnySizeGiveTheGreedyTree(t *testing.T) {
	degrees := randomTreeDegrees(rand.New(rand.NewPCG(3, 3)), 200)
	greedy, _ := GreedyTree(nil, degrees)
	for _, weight := range []float64{5e-324, 1, math.MaxFloat64} {
		edges, _, _ := WeightedTree(nil, degrees, slices.Repeat([]float64{weight}, 200))
		if got, want := testgraph.Wiener(200, edges), testgraph.Wiener(200, greedy); got != want {
			t.Errorf("weight %v: got %d, want %d", weight, got, want)
		}
	}
}

func TestTreesRefuseBadInput(t *testing.T) {
	for _, c := range []struct {
		degrees []int32
		weights []float64
		want    string
	}{
		{nil, nil, "no degrees"},
		{[]int32{2, 2, 2}, nil, "sum to 6"},
		{[]int32{2, 2, 0}, nil, "node 2 has degree 0"},
		{[]int32{1, 1}, []float64{1}, "1 weights for 2 nodes"},
		{[]int32{1, 1}, []float64{1, -1}, "node 1 has weight -1"},
		{[]int32{1, 1}, []float64{math.NaN(), 1}, "node 0 has weight NaN"},
	} {
		if _, _, err := WeightedTree(nil, c.degrees, c.weights); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v, %v: got %v, want %q", c.degrees, c.weights, err, c.want)
		}
	}
}
