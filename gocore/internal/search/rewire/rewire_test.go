package rewire

import (
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/testgraph"
)

func TestAMoveSwapsTwoEdgesAndItsInverseUndoesIt(t *testing.T) {
	g := New(nil, searchtest.Of([]int32{1, 1, 1, 1}))
	g.Load(nil, []graph.Edge{{0, 1}, {2, 3}})
	move := Move{0, 1, 2, 3}
	g.Make(move)
	if got := g.Edges(nil, nil); !slices.Equal(got, []graph.Edge{{0, 3}, {1, 2}}) {
		t.Errorf("the move gave %v", got)
	}
	g.Make(move.Inverse())
	if got := g.Edges(nil, nil); !slices.Equal(got, []graph.Edge{{0, 1}, {2, 3}}) {
		t.Errorf("the inverse gave %v", got)
	}
}

func TestMovesFromMovableArcsKeepTheRules(t *testing.T) {
	p, edges := searchtest.Random(1, 40, 100)
	other := New(nil, p)
	rng := random.New(1, 1)
	if err := other.Repair(nil, nil, &rng, tuning.Patience); err != nil {
		t.Fatal(err)
	}
	joined := New(nil, p)
	joined.Load(nil, edges)
	p.SetRules(nil, problem.Spec{Keep: edges[:50], Forbid: slices.DeleteFunc(other.Edges(nil, nil), func(e graph.Edge) bool { return joined.Joined(e[0], e[1]) })})
	g := New(nil, p)
	g.Load(nil, edges)
	arcs, made := g.Arcs(nil), 0
	if arcs.Len() != 100 {
		t.Fatalf("%d arcs are movable", arcs.Len())
	}
	for try := range 2000 {
		a, b := arcs.At(rng.Below(arcs.Len()))
		c, d := arcs.At(rng.Below(arcs.Len()))
		if move := (Move{a, b, c, d}); g.CanMake(move) {
			g.Make(move)
			made++
		}
		if try%500 == 0 {
			g.Load(nil, g.Edges(nil, nil))
		}
	}
	if made < 100 || !p.Admits(nil, g.Edges(nil, nil)) {
		t.Errorf("a rule is broken after %d moves", made)
	}
}

func TestRepairCompletesAnyEdgesAndChangesFew(t *testing.T) {
	rng := random.New(2, 2)
	for seed := range uint64(300) {
		n := 3 + rng.Below(30)
		p, edges := searchtest.Random(seed, n, n-1+rng.Below((n-1)*(n-2)/2+1))
		g := New(nil, p)
		g.Load(nil, edges)
		if err := g.Repair(nil, nil, &rng, 0); err != nil || len(g.Edges(nil, nil)) != len(edges) || !g.Joined(edges[0][0], edges[0][1]) {
			t.Fatalf("seed %d: a sound graph was changed (%v)", seed, err)
		}
		for i := range edges[:rng.Below(len(edges)+1)] {
			edges[i] = graph.Edge{int32(rng.Below(n)), int32(rng.Below(n))}
		}
		g.Load(nil, edges)
		if err := g.Repair(nil, nil, &rng, tuning.MostPatience); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		testgraph.Require(t, p.Degrees, g.Edges(nil, nil), true, true)
	}
}
