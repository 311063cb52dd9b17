package bound

import (
	"math"
	"math/rand/v2"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
)

// The sum over levels could hide a level whose limit is too low.
func TestConeBoundHoldsAtEveryDistance(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 300 {
		n := 2 + rng.IntN(20)
		if trial%100 == 0 {
			n = 400 // so that nodes share blocks
		}
		edges := testgraph.Random[graph.Edge](rng, 1+rng.IntN(n), rng.IntN(1+rng.IntN(2*n)))
		for node := 1; node < n; node++ {
			edges = append(edges, graph.Edge{int32(rng.IntN(1 + rng.IntN(node))), int32(node)})
		}
		lists, pairs := testgraph.Lists(n, edges), make([]int64, n)
		for root := range int32(n) {
			for _, d := range testgraph.Distances(lists, root) {
				pairs[d]++
			}
		}
		cones := newConeBound(takeCensus(nil, testgraph.Degrees(n, edges)))
		for d := 1; d < n; d++ {
			if limit := cones.next(math.MaxInt64); limit < pairs[d] {
				t.Fatalf("%v has %d pairs at distance %d, above the limit %d", edges, pairs[d], d, limit)
			}
		}
	}
}
