package evaluate

import (
	"math"
	"testing"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/testgraph"
)

func randomDigraph(n, m int) *rewire.Graph {
	p, edges := searchtest.RandomDirected(1, n, m)
	g := rewire.New(nil, p)
	g.Load(nil, edges)
	return g
}

func arcsOf(g *rewire.Graph) []graph.Edge { return g.Problem.Arcs(nil, g.Edges(nil, nil)) }

func TestExactFollowsSwapsOfArcs(t *testing.T) {
	for _, n := range []int{8, 70, 530} {
		g, rng, made := randomDigraph(n, 3*n), random.New(1, 1), 0
		exact, arcs := NewExact(g, nil), g.Arcs(nil)
		exact.Reset(NoLimit)
		for range 10 + 2000/n {
			first := rng.Below(arcs.Len())
			a, b := arcs.At(first)
			c, d := arcs.At(arcs.Near(&rng, first, arcs.Len()))
			if _, taken := exact.Try(endless(), rewire.Move{a, b, c, d}, 1e15); taken {
				made++
			}
		}
		if want := searchtest.DirectedCost(n, arcsOf(g)); exact.Cost() != want || made < 5 || !g.Problem.Admits(nil, g.Edges(nil, nil)) {
			t.Errorf("%d nodes: after %d swaps the cost is %+v, really %+v", n, made, exact.Cost(), want)
		}
	}
}

// Survive must also be right when it says no.
func TestCyclesOfArcsAreJudgedByTheDemandOneWay(t *testing.T) {
	for _, n := range []int{8, 40, 530} {
		g, rng := randomDigraph(n, 3*n/2), random.New(2, 2)
		pairs := []graph.Edge{{0, int32(n - 1)}, {int32(n - 2), 1}, {1, int32(n - 2)}}
		g.Problem.Demand, _ = distance.PairDemand(nil, n, pairs, []float64{1, 2, 5})
		exact, drawer, routes := NewExact(g, NewTraffic(g.Problem)), rewire.NewDrawer(nil, g), rewire.NewRoutes(g)
		exact.Reset(NoLimit)
		for tried := 0; tried < 5+2000/n; {
			c := make(rewire.Cycle, 4+2*rng.Below(3))
			if !drawer.Draw(&rng, c) {
				continue
			}
			tried++
			survives := routes.Survive(c, false)
			_, made := exact.TryCycle(endless(), c, math.Inf(1))
			lists := testgraph.ArcLists(n, arcsOf(g), 0)
			between := func(i int) float64 { return float64(testgraph.Distances(lists, pairs[i][0])[pairs[i][1]]) }
			if want := (between(0) + 2*between(1) + 5*between(2)) / 8; made != survives || math.Abs(exact.Cost().Mean-want) > 1e-4 {
				t.Fatalf("%d nodes: survives %v, made %v, mean %v, really %v", n, survives, made, exact.Cost().Mean, want)
			}
		}
	}
}

func TestSamplesFollowArcs(t *testing.T) {
	p, edges := searchtest.RandomDirected(3, 200, 500)
	sample, want := Sample{Problem: p}, searchtest.DirectedCost(200, p.Arcs(nil, edges))
	if got, _ := sample.Measure(nil, nil, edges); got != want || sample.Sweeper(nil)(nil, nil, edges) != want {
		t.Errorf("the cost is not %+v", want)
	}
	p, _ = searchtest.RandomDirected(3, 3, 3)
	oneWay := []graph.Edge{{0, p.Head(1)}, {1, p.Head(2)}, {2, p.Head(1)}}
	if got, _ := (Sample{Problem: p, Roots: []int32{0}}).Measure(nil, nil, oneWay); got != problem.Worst {
		t.Errorf("a root that nothing reaches gives %+v", got)
	}
}
