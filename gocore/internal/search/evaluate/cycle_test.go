package evaluate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

// weightedSum weighs each distance by the product of its ends' weights.
func weightedSum(edges []graph.Edge, weights []float64) (sum, total float64) {
	lists := testgraph.Lists(len(weights), edges)
	for u := range weights {
		for v, d := range testgraph.Distances(lists, int32(u)) {
			sum, total = sum+weights[u]*weights[v]*float64(d), total+weights[u]*weights[v]*float64(min(d, 1))
		}
	}
	return sum, total
}

func TestCycleEvaluatorsKnowTheMean(t *testing.T) {
	for i, n := range []int{30, 30, 30, 30, 70, 530} {
		g, rng, weights := randomGraph(n, 2*n), random.New(1, 1), slices.Repeat([]float64{1}, n)
		var demand *distance.Demand
		if i%2 == 1 {
			for v := range weights {
				weights[v] = float64(rng.Below(4))
			}
			demand, _ = distance.NodeDemand(weights)
		}
		g.Problem.Demand = demand
		exact := NewExact(g, NewTraffic(g.Problem))
		exact.Reset(NoLimit)
		var evaluator CycleEvaluator = exact
		if i < 2 {
			sampled := NewSampled(nil, g)
			sampled.Reset(work.Fixed(1<<40), Sample{Problem: g.Problem, Demand: demand})
			evaluator = sampled
		}
		drawer, routes := rewire.NewDrawer(nil, g), rewire.NewRoutes(g)
		for tried := 0; tried < 2000/n; {
			c, before := make(rewire.Cycle, 4+2*rng.Below(3)), evaluator.Cost().Mean
			if !drawer.Draw(&rng, c) || !routes.Survive(c, false) {
				continue
			}
			tried++
			_, made := evaluator.TryCycle(endless(), c, []float64{0, math.Inf(1)}[tried%2])
			sum, total := weightedSum(g.Edges(nil, nil), weights)
			if got := evaluator.Cost().Mean; math.Abs(got-sum/total) > 1e-5 || tried%2 == 0 && got > before || tried%2 == 1 && !made {
				t.Fatalf("case %d: made %v, from %v to %v, really %v", i, made, before, got, sum/total)
			}
		}
	}
}

func TestTiesAgreesWithPlainDistances(t *testing.T) {
	rng, ties := rand.New(rand.NewPCG(1, 1)), 0
	for i := range 1000 {
		n := 4 + i%5
		_, a := testgraph.Connected[graph.Edge](rng, n, n-i%2)
		_, b := testgraph.Connected[graph.Edge](rng, n, n-i%2)
		weights, given := slices.Repeat([]float64{1}, n), []float64(nil)
		if i%3 == 0 {
			weights[1], weights[2], given = 3, 0, weights
		}
		first, _ := weightedSum(a, weights)
		second, _ := weightedSum(b, weights)
		if Ties(nil, n, a, b, given) != (first == second) {
			t.Fatalf("%v has %v, and %v has %v", a, first, b, second)
		}
		if first == second {
			ties++
		}
	}
	if ties == 0 {
		t.Error("no case was a tie")
	}
}
