package enumerate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/search/space"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

// graphsOf tries every set of pairs.
func graphsOf(degrees []int32) (all [][]graph.Edge) {
	n, room := int32(len(degrees)), slices.Clone(degrees)
	var extend func(u, v int32, edges []graph.Edge)
	extend = func(u, v int32, edges []graph.Edge) {
		switch {
		case u == n:
			all = append(all, slices.Clone(edges))
		case v == n:
			if room[u] == 0 {
				extend(u+1, u+2, edges)
			}
		default:
			extend(u, v+1, edges)
			if room[u], room[v] = room[u]-1, room[v]-1; min(room[u], room[v]) >= 0 {
				extend(u, v+1, append(edges, graph.Edge{u, v}))
			}
			room[u], room[v] = room[u]+1, room[v]+1
		}
	}
	extend(0, 1, nil)
	return all
}

// The caps are the least that brute force finds, so a lower bound that is too high refuses them.
func TestListsAndLowerBoundsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(600) {
		rng, n := rand.New(rand.NewPCG(seed, 1)), 5+int(seed%3)
		p, own := searchtest.Random(seed, n, n-1+rng.IntN(5))
		_, source := testgraph.Connected[graph.Edge](rng, n-rng.IntN(2), n-1+rng.IntN(2))
		has := func(edges []graph.Edge, e graph.Edge) bool {
			return slices.Contains(edges, e) || slices.Contains(edges, graph.Edge{e[1], e[0]})
		}
		positions, changes, length := make([]float64, n), n*n, math.Inf(1)
		for v := range positions {
			positions[v] = float64(rng.IntN(9))
		}
		spec := problem.Spec{Source: source, Keep: own[:rng.IntN(2)], Ruler: func(rows []int32) *space.Ruler { return space.FromPositions(positions, 1, space.Manhattan, rows) }}
		spec.Forbid = slices.DeleteFunc(testgraph.Random[graph.Edge](rng, n, 3), func(e graph.Edge) bool { return has(own, e) })
		count := 0
		for _, edges := range graphsOf(p.Degrees) {
			if len(spec.Keep) > 0 && !has(edges, own[0]) || slices.ContainsFunc(spec.Forbid, func(e graph.Edge) bool { return has(edges, e) }) {
				continue
			}
			if count++; searchtest.Cost(n, edges) == problem.Worst {
				continue
			}
			lost, sum := len(source), 0.0
			for _, e := range edges {
				if sum += math.Abs(positions[e[0]] - positions[e[1]]); has(source, e) {
					lost--
				}
			}
			changes, length = min(changes, lost), min(length, sum)
		}
		if seed%2 == 0 {
			spec.MaxChanges = &changes
		} else {
			spec.TotalLength = &length
		}
		if err := work.Try(func() { p.SetRules(nil, spec) }); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		list := Graphs(nil, p)
		if edges, refusal := list.First(nil); list.Len() != count || refusal != nil || !p.Admits(nil, edges) {
			t.Fatalf("seed %d: %d graphs, not %d; %v", seed, list.Len(), count, refusal)
		}
	}
}
