package portfolio

import (
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/work"
)

type edges = []graph.Edge

func newIncumbent(p *problem.Problem) *incumbent {
	return &incumbent{problem: p, sample: evaluate.Sample{Problem: p}, show: func(float64) {}, cost: problem.Worst}
}

func TestTheIncumbentRefusesAGraphThatBreaksARule(t *testing.T) {
	p := searchtest.Of([]int32{3, 3, 2, 2, 2, 2})
	p.SetRules(nil, problem.Spec{Keep: edges{{2, 3}}, Forbid: edges{{0, 1}}})
	for fault, offered := range map[string]edges{
		"":               {{0, 2}, {2, 3}, {3, 1}, {0, 4}, {4, 1}, {0, 5}, {5, 1}},
		"kept edge":      {{0, 4}, {4, 5}, {5, 1}, {0, 2}, {2, 1}, {0, 3}, {3, 1}},
		"forbidden pair": {{0, 1}, {0, 2}, {2, 3}, {3, 1}, {0, 4}, {4, 5}, {5, 1}},
		"degrees":        {{0, 2}, {2, 3}, {3, 1}, {0, 4}, {4, 1}, {0, 5}, {5, 4}},
		"repeat":         {{0, 4}, {0, 4}, {0, 2}, {2, 3}, {3, 1}, {1, 5}, {1, 5}},
		"components":     {{0, 0}, {0, 2}, {2, 3}, {3, 1}, {1, 1}, {4, 5}, {4, 5}},
	} {
		b := newIncumbent(p)
		if cost := b.Offer(nil, offered); (cost == problem.Worst) != (fault != "") || (b.edges == nil) != (fault != "") {
			t.Errorf("%q: cost %v", fault, cost)
		}
	}
}

func TestAnOfferNeverOverwritesAnEarlierBest(t *testing.T) {
	b := newIncumbent(searchtest.Of([]int32{3, 2, 2, 1, 1, 1}))
	long, short := edges{{0, 3}, {0, 4}, {0, 1}, {1, 2}, {2, 5}}, edges{{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 5}}
	b.Offer(nil, slices.Clone(long))
	held, offered := b.edges, slices.Clone(short)
	b.Offer(nil, offered)
	clear(offered)
	if !slices.Equal(held, long) || !slices.Equal(b.edges, short) {
		t.Errorf("the old graph is %v and the new %v", held, b.edges)
	}
}

func exactMean(n int, of edges) float64 {
	cost, _ := evaluate.Sample{Problem: searchtest.Of(make([]int32, n))}.Measure(nil, nil, of)
	return cost.Mean
}

// The incumbent sees the rivals from 64 roots. Each differs from the user's graph by a few
// random swaps, so many seem better and are not.
func TestAGainWithinTheNoiseDoesNotReplaceTheUsersGraph(t *testing.T) {
	const n = 600
	p, own := searchtest.Random(1, n, 2*n)
	rng, truth := random.New(1, 1), exactMean(n, own)
	for _, mostRoots := range []int{64, n} {
		fooled, taken := 0, 0
		for seed := range uint64(40) {
			g := rewire.New(nil, p)
			g.Load(nil, own[:len(own)-6])
			work.Must(g.Repair(nil, nil, &rng, 100))
			rival := g.Edges(nil, nil)
			b := newIncumbent(p)
			b.edges, b.sample.Roots = own, random.Permutation(&rng, n)[:64]
			b.baseline = &baseline{problem: p, edges: own, seed: seed, mostRoots: mostRoots}
			seemed := b.Offer(nil, own).Mean > b.Offer(nil, rival).Mean
			better, replaced := exactMean(n, rival) < truth, slices.Equal(b.edges, rival)
			if replaced && !better || mostRoots == n && seemed && better && !replaced {
				t.Errorf("up to %d roots, seed %d: replaced %v, better %v", mostRoots, seed, replaced, better)
			}
			if seemed && !better {
				fooled++
			} else if replaced {
				taken++
			}
		}
		if fooled == 0 || mostRoots == n && taken == 0 {
			t.Errorf("up to %d roots: %d rivals only seemed better, and %d were taken", mostRoots, fooled, taken)
		}
	}
}

func TestWhichSequencesFavourSymmetry(t *testing.T) {
	repeat := func(count int, degrees ...int32) []int32 { return slices.Repeat(degrees, count) }
	for name, c := range map[string]struct {
		degrees []int32
		want    bool
	}{
		"regular":      {repeat(1021, 4), true},
		"near-regular": {repeat(50, 10, 11, 12, 13, 14, 12), true},
		"two values":   {slices.Concat(repeat(900, 3), repeat(100, 30)), true},
		"one hub":      {append(repeat(999, 3), 501), false},
		"many values":  {repeat(50, 2, 3, 5, 9, 17), false},
		"bell":         {repeat(50, 2, 4, 5, 5, 6, 6, 7, 8), true},
		"wide, dense":  {repeat(80, 8, 15, 20, 25, 35), true},
		"wide, sparse": {repeat(800, 2, 4, 5, 6, 8), false},
		"cycle":        {repeat(100, 2), false},
		"dense":        {repeat(64, 60), false},
		"tiny":         {repeat(6, 3), false},
	} {
		if favoursSymmetry(searchtest.Of(c.degrees)) != c.want {
			t.Errorf("%s: got %v", name, !c.want)
		}
	}
	p := searchtest.Of(repeat(20, 4))
	p.SetRules(nil, problem.Spec{Keep: edges{{0, 1}, {1, 2}, {2, 3}}})
	if favoursSymmetry(p) {
		t.Error("so many kept edges leave no symmetry")
	}
}
