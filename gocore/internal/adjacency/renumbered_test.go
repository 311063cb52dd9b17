package adjacency

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
)

func TestRenumberedKeepsEveryArc(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 20 {
		n, directed := 1+rng.IntN(600), trial%2 == 1
		edges := testgraph.Random[graph.Edge](rng, n, rng.IntN(4*n))
		g := New(nil, testgraph.Degrees(n, edges))
		if directed {
			out, in := testgraph.ArcDegrees(n, edges)
			g = NewDirected(nil, out, in)
		}
		g.Fill(nil, edges)
		var order []int32
		for _, v := range rng.Perm(n) {
			order = append(order, int32(v))
		}
		copied, number := g.Renumbered(nil, nil, order)
		for i, e := range edges {
			edges[i] = graph.Edge{int32(slices.Index(order, e[0])), int32(slices.Index(order, e[1]))}
		}
		for end, side := range []*Arrays{copied, copied.Incoming()} {
			lists := testgraph.Lists(n, edges)
			if directed {
				lists = testgraph.ArcLists(n, edges, end)
			}
			for v, want := range lists {
				if slices.Sort(want); number[order[v]] != int32(v) || !slices.Equal(side.Of(int32(v)), want) {
					t.Fatalf("trial %d, end %d: node %d has %v, want %v", trial, end, v, side.Of(int32(v)), want)
				}
			}
		}
	}
}
