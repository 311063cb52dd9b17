package adjacency

import (
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
)

func TestClusteredListsEachNodeOnceAndKeepsNeighboursTogether(t *testing.T) {
	const n = 3000
	rng := random.New(1, 1)
	names := random.Permutation(&rng, n)
	var edges []graph.Edge
	for i := range n - 10 {
		edges = append(edges, graph.Edge{names[i], names[i+1]})
	}
	order, places, far := FromEdges(nil, nil, n, edges).Clustered(nil), make([]int, n), 0
	if !slices.Equal(slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(names))) {
		t.Fatal("not a permutation")
	}
	for place, v := range order {
		places[v] = place
	}
	for _, e := range edges {
		if gap := places[e[0]] - places[e[1]]; max(gap, -gap) > 2 {
			far++
		}
	}
	if far > 2*n/clusterNodes {
		t.Errorf("%d edges of a path have distant ends", far)
	}
}
