package core

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

func TestEveryPlanBuildsASimpleConnectedGraph(t *testing.T) {
	sizes, rng := rand.New(rand.NewPCG(1, 1)), random.New(1, 1)
	for range 40 {
		n := 4 + sizes.IntN(90)
		m := min(n*(n-1)/2, n+sizes.IntN(1+n*sizes.IntN(8)))
		degrees, _ := testgraph.Connected[graph.Edge](sizes, n, m)
		plans, builder := newSpace(nil, degrees), NewBuilder(nil, degrees, m)
		for _, plan := range plans.openings() {
			for range 4 {
				testgraph.Require(t, degrees, builder.Build(nil, nil, plan, rng.Uint64()), true, true)
				for range 3 {
					plan = plans.mutate(plan, &rng)
				}
			}
		}
	}
}

// Ten hubs have just the stubs to join each other and all other nodes.
func TestSearchFindsADominatingClique(t *testing.T) {
	degrees := append(slices.Repeat([]int32{9 + 60}, 10), slices.Repeat([]int32{3}, 600)...)
	m := (690 + 1800) / 2
	var best []graph.Edge
	leaders := Search(nil, work.Fixed(2e6), degrees, m, 1, func(edges []graph.Edge) { best = slices.Clone(edges) })
	if leaders[0].Score.Farthest != 3 {
		t.Errorf("the best plan is %+v", leaders[0])
	}
	if again := NewBuilder(nil, degrees, m).Build(nil, nil, leaders[0].Plan, leaders[0].Seed); !slices.Equal(again, best) {
		t.Error("the best trial does not repeat")
	}
}
