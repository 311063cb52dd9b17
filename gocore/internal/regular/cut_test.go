package regular

import (
	"slices"
	"testing"

	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

// farther counts the pairs that are more than the given steps apart.
func farther(g *network, steps int) (pairs int) {
	lists := testgraph.Lists(g.nodes(), g.edges(ascending(g.nodes())))
	for u := range lists {
		for _, d := range testgraph.Distances(lists, int32(u))[:u] {
			if d > steps || d < 0 {
				pairs++
			}
		}
	}
	return pairs
}

func TestEveryCutGetsItsDegreesAndCoverCountsItsPairs(t *testing.T) {
	rng, kinds := random.New(1, 0), map[cutKind]bool{}
	for n := 20; n < 100; n += 22 {
		for _, degree := range []int32{6, 8, 12} {
			degrees := slices.Concat(repeat(degree+1, 10), repeat(degree, n-10))
			for _, c := range cuts(n, float64(degree)) {
				kinds[c.kind] = true
				g := c.build(nil, &rng, degrees)
				m := &meter{budget: work.Fixed(150_000), halt: func() bool { return false }}
				cover := newCover(nil, g, m)
				cover.anneal(m, &rng)
				testgraph.Require(t, degrees, g.edges(ascending(n)), true, false)
				if want := farther(g, 2); cover.uncovered != want {
					t.Fatalf("n=%d, %+v: %d pairs are uncovered, not %d", n, c, want, cover.uncovered)
				}
			}
		}
	}
	if len(kinds) != 4 {
		t.Errorf("only the kinds %v were tried", kinds)
	}
}

func TestThinningKeepsTheDiameterAtThree(t *testing.T) {
	rng := random.New(1, 0)
	g := cut{host{q: 19}, absolutesFirst}.build(nil, &rng, repeat(16, 360))
	if pairs := farther(g, 3); pairs > 0 {
		t.Errorf("%d pairs are four steps apart", pairs)
	}
}
