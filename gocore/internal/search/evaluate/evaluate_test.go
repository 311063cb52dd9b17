package evaluate

import (
	"math"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

func randomGraph(n, m int) *rewire.Graph {
	p, edges := searchtest.Random(1, n, m)
	g := rewire.New(nil, p)
	g.Load(nil, edges)
	return g
}

func randomMove(g *rewire.Graph, rng *random.Source) rewire.Move {
	a, c := int32(rng.Below(g.Vertices())), int32(rng.Below(g.Vertices()))
	return rewire.Move{a, random.Pick(rng, g.Of(a)), c, random.Pick(rng, g.Of(c))}
}

func endless() *work.Meter {
	return work.NewMeter(work.Fixed(math.MaxInt64), func() bool { return false })
}

// farther counts the ordered pairs that are more than that many steps apart.
func farther(g *rewire.Graph, steps int) (pairs int64) {
	lists := testgraph.Lists(g.Vertices(), g.Edges(nil, nil))
	for root := range int32(g.Vertices()) {
		for _, d := range testgraph.Distances(lists, root) {
			if d > steps || d < 0 {
				pairs++
			}
		}
	}
	return pairs
}

func TestExactKnowsTheCostAndUndoesWhatItRefuses(t *testing.T) {
	rng := random.New(1, 1)
	for _, n := range []int{6, 64, 65, 300, 520} {
		g, made := randomGraph(n, n+n/2), 0
		e := NewExact(g, nil)
		e.Reset(NoLimit)
		for range 300 {
			edges, before, allowance := g.Edges(nil, nil), e.Cost(), float64(rng.Below(4*n))
			rise, ok := e.Try(endless(), randomMove(g, &rng), allowance)
			change := math.Round((e.Cost().Mean - before.Mean) * float64(n*(n-1)))
			if ok == slices.Equal(edges, g.Edges(nil, nil)) || change != float64(rise) || change > allowance {
				t.Fatalf("%d nodes: made %v, rise %d, change %v, allowance %v", n, ok, rise, change, allowance)
			}
			if ok {
				made++
			}
		}
		testgraph.Require(t, g.Problem.Degrees, g.Edges(nil, nil), true, true)
		if want := searchtest.Cost(n, g.Edges(nil, nil)); e.Cost() != want || made == 0 {
			t.Errorf("%d nodes: cost %+v after %d moves, not %+v", n, e.Cost(), made, want)
		}
	}
}

func TestExactKeepsATreeConnectedAtAnyTemperature(t *testing.T) {
	g, rng := randomGraph(30, 29), random.New(2, 2)
	e := NewExact(g, nil)
	e.Reset(NoLimit)
	for range 500 {
		e.Try(endless(), randomMove(g, &rng), math.Inf(1))
	}
	testgraph.Require(t, g.Problem.Degrees, g.Edges(nil, nil), true, true)
}

func TestStepsBeyondTheLimitCostExtra(t *testing.T) {
	const n, limit = 50, 3
	g := randomGraph(n, 60)
	e := NewExact(g, nil)
	e.Reset(limit)
	plain, excess := searchtest.Cost(n, g.Edges(nil, nil)), int64(0)
	for steps := limit; steps < plain.Diameter; steps++ {
		excess += farther(g, steps)
	}
	want := plain.Mean + tuning.ExcessWeight*float64(excess)/(n*(n-1))
	if excess == 0 || math.Abs(e.Cost().Mean-want) > 1e-12 || e.Cost().Diameter != plain.Diameter {
		t.Errorf("got %+v, want a mean of %v", e.Cost(), want)
	}
}

func TestFourRowsGiveTheChangeAtDistanceTwo(t *testing.T) {
	rng := random.New(2, 2)
	for _, n := range []int{12, 64, 70, 530} {
		g := randomGraph(n, 2*n)
		e := NewExact(g, nil)
		e.Reset(NoLimit)
		for range 200 {
			move := randomMove(g, &rng)
			if !g.CanMake(move) {
				continue
			}
			e.recordTwoSteps()
			want := e.beyond(2) + e.lossWithinTwo(move)
			e.make(move)
			if e.beyond(2) != want {
				t.Fatalf("%d nodes: wrong after %v", n, move)
			}
		}
	}
}

func TestTwoStepCountsTheFarPairs(t *testing.T) {
	g, rng := randomGraph(90, 500), random.New(3, 3)
	table, before, rises := NewTwoStep(nil, nil, g), farther(g, 2), int64(0)
	for range 3000 {
		rise, _ := table.Try(endless(), randomMove(g, &rng), float64(rng.Below(3)))
		rises += rise
	}
	testgraph.Require(t, g.Problem.Degrees, g.Edges(nil, nil), true, false)
	if want := farther(g, 2); 2*int64(table.far) != want || 2*rises != want-before || want >= before {
		t.Errorf("%d far pairs after a rise of %d from %d, not %d", 2*table.far, 2*rises, before, want)
	}
	distances := testgraph.Distances(testgraph.Lists(90, g.Edges(nil, nil)), 89)
	if far := table.FarFrom(89, 40); distances[far] <= 2 {
		t.Errorf("node %d is near", far)
	}
}

func TestASweeperAgreesWithMeasure(t *testing.T) {
	p, edges := searchtest.Random(5, 300, 600)
	rng := random.New(5, 5)
	for _, roots := range []int{64, 256, 512} {
		sample := NewSample(p, &rng, roots)
		sweep := sample.Sweeper(nil)
		sweep(nil, nil, edges) // the next call must not depend on what this one leaves
		if want, _ := sample.Measure(nil, nil, edges); sweep(nil, nil, edges) != want {
			t.Errorf("%d roots: the cost is not %+v", roots, want)
		}
	}
}

func TestASampleOfAllNodesIsExact(t *testing.T) {
	p, edges := searchtest.Random(4, 200, 400)
	rng := random.New(4, 4)
	if got, _ := NewSample(p, &rng, 512).Measure(nil, nil, edges); got != searchtest.Cost(200, edges) {
		t.Errorf("got %+v", got)
	}
	apart := []graph.Edge{{0, 1}, {2, 3}}
	if got, _ := NewSample(searchtest.Of([]int32{1, 1, 1, 1}), &rng, 1).Measure(nil, nil, apart); got != problem.Worst {
		t.Errorf("got %+v for two components", got)
	}
}
