package shift

import (
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

// offered returns the arcs of the last graph that a construction offers.
func offered(t *testing.T, out, in []int32, build func(*local.Search, *work.Budget)) []graph.Edge {
	t.Helper()
	arcs := 0
	for _, k := range out {
		arcs += int(k)
	}
	p := problem.NewDirected(nil, out, in, arcs)
	best := &searchtest.Recorder{Nodes: p.Vertices()}
	build(&local.Search{Problem: p, Best: best, Rng: random.New(1, 1)}, work.Fixed(1e7))
	p.Export(best.Last())
	testgraph.RequireArcs(t, out, in, best.Last(), true, true)
	return best.Last()
}

func imaseItoh(s *local.Search, budget *work.Budget) { ImaseItoh(s, budget) }

func TestKautzSizesHaveTheirDiameter(t *testing.T) {
	for _, c := range []struct{ n, d, diameter int }{{6, 2, 2}, {96, 2, 6}, {108, 3, 4}, {80, 4, 3}} {
		degrees := slices.Repeat([]int32{int32(c.d)}, c.n)
		if cost := searchtest.DirectedCost(c.n, offered(t, degrees, degrees, imaseItoh)); cost.Diameter != c.diameter {
			t.Errorf("%+v: %+v", c, cost)
		}
	}
}

func TestLoopsAndUnequalDegreesAreMended(t *testing.T) {
	rng := random.New(2, 2)
	for n := 6; n < 60; n++ {
		out := make([]int32, n)
		for v := range out {
			out[v] = int32(2 + rng.Below(1+n%3))
		}
		in := slices.Clone(out)
		random.Shuffle(&rng, in)
		offered(t, out, in, imaseItoh)
	}
}

// In a line digraph each node is an arc of the base, and leads to the arcs that follow it.
func TestStretchingByTheDegreeGivesTheLineDigraph(t *testing.T) {
	base := offered(t, slices.Repeat([]int32{3}, 11), slices.Repeat([]int32{3}, 11), imaseItoh)
	var line []graph.Edge
	for i, e := range base {
		for j, f := range base {
			if e[1] == f[0] {
				line = append(line, graph.Edge{int32(i), int32(j)})
			}
		}
	}
	degrees := slices.Repeat([]int32{3}, 33)
	got := offered(t, degrees, degrees, func(s *local.Search, budget *work.Budget) { submit(s, budget, stretched(s.Problem, base)) })
	if ours, want := searchtest.DirectedCost(33, got), searchtest.DirectedCost(33, line); ours != want {
		t.Errorf("%+v, but the line digraph has %+v", ours, want)
	}
}
