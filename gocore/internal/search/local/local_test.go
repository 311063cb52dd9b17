package local

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

func newSearch(n, m int) (*Search, *searchtest.Recorder, []graph.Edge) {
	p, start := searchtest.Random(3, n, m)
	best := &searchtest.Recorder{Nodes: n}
	return &Search{Problem: p, Best: best, Rng: random.New(1, 1)}, best, start
}

func never() bool { return false }

// Every move of this walk would rise by the same amount, so at temperature T a share of
// exp(-rise/T) climbs.
func TestSteeringFindsTheTemperatureAtAnyScale(t *testing.T) {
	for _, rise := range []int64{10, 1e4, 1e8} {
		const share = 0.02
		chain, rng := Chain{Temperature: 1, Best: problem.Worst}, random.New(1, 1)
		walk := func(c *Chain) int {
			for range 64 {
				if c.Allowance() >= float64(rise) {
					c.Record(rise, problem.Worst)
				}
			}
			c.Meter.Add(1000)
			return 64
		}
		chain.Anneal(work.NewMeter(work.Fixed(3e6), never), &rng, Schedule{Target: Geometric(share, share), Steering: 0.02}, walk)
		if ratio := chain.Temperature * -math.Log(share) / float64(rise); ratio < 0.8 || ratio > 1.25 {
			t.Errorf("a rise of %d: the temperature is %v times the right one", rise, ratio)
		}
	}
}

func TestAChainEndsAtItsFloor(t *testing.T) {
	chain, budget := Chain{Floor: 3, Best: problem.Cost{Mean: 10}}, work.Fixed(1e9)
	optimal := chain.Anneal(work.NewMeter(budget, never), nil, Schedule{Target: Geometric(1, 1)}, func(c *Chain) int {
		c.Record(-1, problem.Cost{Mean: c.Best.Mean - 1})
		return 1
	})
	if !optimal || chain.Best.Mean != 3 {
		t.Errorf("it ended at %v", chain.Best.Mean)
	}
}

func TestEachReturnsTheFirstOptimumWhateverTheThreads(t *testing.T) {
	for _, threads := range []int{1, 4} {
		s := &Search{Ctl: &task.Control{Threads: threads}}
		first := s.Each(work.Fixed(8e6), 8, func(i int, meter *work.Meter, _ *random.Source) bool {
			for i != 5 && meter.Running() {
				meter.Add(100)
			}
			return i == 5 || i == 2 && meter.Used() >= 1
		})
		if first != 2 {
			t.Errorf("%d threads: job %d", threads, first)
		}
	}
}

func TestAnEnsembleOffersEverBetterGraphsAtTheCostThatItBelieves(t *testing.T) {
	for _, n := range []int{40, 130} { // blind and screened
		s, best, start := newSearch(n, 2*n)
		ensemble := s.NewEnsemble(work.Fixed(1e9), start)
		ensemble.Cool(work.Fixed(2e7), start, 0.01, evaluate.NoLimit)
		last := searchtest.Cost(n, start)
		for _, edges := range best.Offers {
			testgraph.Require(t, s.Degrees, edges, true, true)
			cost := searchtest.Cost(n, edges)
			if cost.Mean >= last.Mean {
				t.Errorf("%d nodes: %v followed %v", n, cost.Mean, last.Mean)
			}
			last = cost
		}
		believed := slices.ContainsFunc(ensemble.replicas, func(r *replica) bool { return r.Best == last })
		if len(best.Offers) == 0 || !believed || (ensemble.replicas[0].screen != nil) != (n > 80) {
			t.Errorf("%d nodes: %d offers, the last with %v", n, len(best.Offers), last)
		}
	}
}

func TestPolishingWinsBackMuchOfWhatRepairLost(t *testing.T) {
	const n = 100
	s, best, start := newSearch(n, 3*n)
	s.NewEnsemble(work.Fixed(1e9), start).Cool(work.Fixed(3e7), start, 0.01, evaluate.NoLimit)
	good, g := best.Last(), rewire.New(nil, s.Problem)
	g.Load(nil, good[30:])
	repaired := s.Submit(nil, g, nil)
	polished := s.Polish(work.Fixed(1e7), repaired, evaluate.NoLimit)
	testgraph.Require(t, s.Degrees, best.Last(), true, true)
	if before := searchtest.Cost(n, good).Mean; polished.Cost.Mean-before > (repaired.Cost.Mean-before)/2 {
		t.Errorf("from %v to %v by repair, and to %v by polishing", before, repaired.Cost.Mean, polished.Cost.Mean)
	}
}

func TestDescentShortensPathsAndLeavesItsStartAlone(t *testing.T) {
	const n = 400
	s, best, start := newSearch(n, 2*n)
	given := slices.Clone(start)
	s.Descend(work.Fixed(2e7), start)
	for _, edges := range best.Offers {
		testgraph.Require(t, s.Degrees, edges, true, true)
	}
	if before, after := searchtest.Cost(n, given).Mean, searchtest.Cost(n, best.Last()).Mean; after > 0.96*before || !slices.Equal(start, given) {
		t.Errorf("the mean went from %v to %v", before, after)
	}
}

func TestAStoppedDescentOffersItsGraph(t *testing.T) {
	const n = 400
	s, best, start := newSearch(n, 2*n)
	var polls atomic.Int64
	s.Ctl = &task.Control{Threads: 1, Stop: func() bool { return polls.Add(1) > 500 }}
	_ = work.Try(func() { s.Descend(work.Fixed(1e15), start) }) // a stop within a step aborts
	if len(best.Offers) != 2 || searchtest.Cost(n, best.Last()).Mean >= searchtest.Cost(n, start).Mean {
		t.Errorf("%d offers, and no gain", len(best.Offers))
	}
}

// scripted is an incumbent that gives the means that a test dictates.
type scripted struct {
	searchtest.Recorder
	means []float64
}

func (s *scripted) Offer(_ *work.Budget, edges []graph.Edge) problem.Cost {
	s.Offers = append(s.Offers, slices.Clone(edges))
	return problem.Cost{Mean: s.means[len(s.Offers)-1]}
}

func TestARollbackLoadsTheGraphThatHadTheBestCost(t *testing.T) {
	s, _, start := newSearch(8300, 9000) // just large enough for luck to matter
	best := &scripted{means: []float64{5, 6, 4, 4.5, 5.5}}
	s.Best = best
	d, meter := s.newDescent(nil, work.Fixed(1e15), start, 3), work.NewMeter(work.Fixed(1e15), never)
	clear(start) // the caller's slice is its own again
	for i, want := range []struct {
		offer   int
		caution float64
	}{{0, 1}, {2, 1}, {3, 1}, {2, 2}} {
		for range 3 {
			d.step(&Chain{Meter: meter, Temperature: 1e6})
		}
		d.checkpoint()
		if slices.Equal(best.Last(), best.Offers[i]) {
			t.Fatal("no swap was made")
		}
		reloaded := rewire.New(nil, s.Problem)
		reloaded.Load(nil, best.Offers[want.offer])
		if !slices.Equal(d.graph.Edges(nil, nil), reloaded.Edges(nil, nil)) || d.caution != want.caution {
			t.Errorf("after checkpoint %d, with a caution of %v, the graph is not that of offer %d", i+1, d.caution, want.offer)
		}
	}
}

func TestADescentStallsOnlyWithoutGains(t *testing.T) {
	falling := make([]float64, 100)
	for i := range falling {
		falling[i] = 200 - float64(i)
	}
	flat := slices.Repeat([]float64{5}, 100)
	for i, c := range []struct {
		means []float64
		want  End
	}{{flat, Stalled}, {falling, Spent}} {
		s, _, start := newSearch(400, 800)
		s.Best, s.Whole = &scripted{means: c.means}, work.Fixed(2e8)
		if got := s.Descend(s.Whole.Part(1), start); got != c.want || (got == Stalled) != (s.Whole.Used() < 0.5) {
			t.Errorf("case %d ends with %v, after %.2f of the budget", i, got, s.Whole.Used())
		}
	}
}
