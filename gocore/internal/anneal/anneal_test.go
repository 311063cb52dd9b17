package anneal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/refine"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

func TestChainKnowsItsWienerIndex(t *testing.T) {
	for _, n := range []int{6, 64, 65, 300, 520} {
		degrees, start := testgraph.Connected[graph.Edge](rand.New(rand.NewPCG(1, 1)), n, n+n/2)
		c := newChain(degrees, random.New(1, 1), false)
		c.restart(start, math.MaxInt)
		if n > 64 {
			c.guide = refine.NewRacer(nil, nil, degrees, start, 1, math.MaxInt64)
		}
		c.run(3e6, 0.02, 0)
		edges := c.g.Edges(nil)
		testgraph.Require(t, degrees, edges, true, true)
		if c.now.total != 2*testgraph.Wiener(n, edges) || c.best.total != 2*testgraph.Wiener(n, c.bestEdges) {
			t.Errorf("%d nodes: the chain believes %+v, and at best %+v", n, c.now, c.best)
		}
	}
}

func TestFourRowsGiveTheChangeAtDistanceTwo(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{12, 64, 70, 530} {
		degrees, edges := testgraph.Connected[graph.Edge](rng, n, 2*n)
		s := newState(degrees)
		s.load(edges)
		for range 200 {
			a, c := rng.Int32N(int32(n)), rng.Int32N(int32(n))
			if b, d := s.g.Of(a)[0], s.g.Of(c)[0]; !s.near(a, d) && !s.near(c, b) {
				s.settle()
				want := s.beyond(2) + s.lossWithinTwo(a, b, c, d)
				if s.swap(a, b, c, d); s.beyond(2) != want {
					t.Fatalf("%d nodes: wrong after swapping %d–%d and %d–%d", n, a, b, c, d)
				}
			}
		}
	}
}

func TestDiameterComesFirstWhenAsked(t *testing.T) {
	const n = 40
	diameter := func(edges []graph.Edge) (most int) {
		for v := range int32(n) {
			most = max(most, slices.Max(testgraph.Distances(testgraph.Lists(n, edges), v)))
		}
		return most
	}
	shorter := 0
	for seed := range uint64(16) {
		degrees, start := testgraph.Connected[graph.Edge](rand.New(rand.NewPCG(seed, 3)), n, 44+2*int(seed))
		plain := Run(nil, work.Fixed(4e6), degrees, start, Options{})
		shorter += diameter(plain) - diameter(Run(nil, work.Fixed(4e6), degrees, plain, Options{Diameter: true}))
	}
	if shorter <= 0 {
		t.Error("ranking by diameter never lowered it")
	}
}
