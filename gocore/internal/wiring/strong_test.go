package wiring

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/testgraph"
)

func TestEveryFeasibleDigraphIsBuiltAndConnected(t *testing.T) {
	rng, connected := rand.New(rand.NewPCG(1, 1)), 0
	for seed := range uint64(3000) {
		n := 2 + rng.Int32N(14)
		arcs := testgraph.Layered[graph.Edge](rng, n)
		out, in := testgraph.ArcDegrees(int(n), arcs)
		KleitmanWang(nil, out, in, arcs)
		_, err := degree.CheckDirected(nil, out, in, true, true)
		if err == nil {
			connected++
		}
		if ConnectStrongly(nil, len(out), arcs, nil, seed) != (err == nil) {
			t.Fatalf("%v and %v: the check says %v", out, in, err)
		}
		testgraph.RequireArcs(t, out, in, arcs, true, err == nil)
	}
	if connected < 500 {
		t.Errorf("only %d sequences had a strongly connected digraph", connected)
	}
}

// connectsSoon fails unless a few rounds connect a digraph that can be, and reports whether it can.
func connectsSoon(t *testing.T, n int32, arcs []graph.Edge, seed uint64) bool {
	out, in := testgraph.ArcDegrees(int(n), arcs)
	if _, err := degree.CheckDirected(nil, out, in, true, true); err != nil {
		return false
	}
	if j := (joiner{n: n, arcs: arcs, rng: random.New(seed, 0)}); !j.connect(8) {
		t.Fatalf("8 rounds do not connect %v and %v", out, in)
	}
	testgraph.RequireArcs(t, out, in, arcs, true, true)
	return true
}

func TestChainsOfComponentsTakeFewRounds(t *testing.T) {
	rng, feasible := rand.New(rand.NewPCG(1, 2)), map[bool]int{}
	for seed := range uint64(3000) {
		n := 4 + rng.Int32N(12)
		single, missing, reach := rng.Float64(), rng.Float64(), rng.Int32N(n)
		if seed < 10 {
			n, single, missing, reach = 150, 0.95, 0.5, 8
		}
		if connectsSoon(t, n, testgraph.Chain[graph.Edge](rng, n, single, missing, reach), seed) {
			feasible[n == 150]++
		}
	}
	if feasible[false] < 500 || feasible[true] < 3 {
		t.Errorf("too few chains could be connected: %v", feasible)
	}
}

func TestCondenseFindsTheStrongComponents(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 3))
	for range 100 {
		n := 1 + rng.IntN(1000)
		arcs := testgraph.Random[graph.Edge](rng, n, n+rng.IntN(8*n))
		want, count, _ := graph.StrongComponents(nil, n, arcs)
		c := condense(nil, n, arcs)
		if c == nil {
			c = &condensation{component: make([]int32, n), inner: make([][]int32, 1)}
		}
		matches := map[[2]int32]bool{}
		for v := range want {
			matches[[2]int32{want[v], c.component[v]}] = true
		}
		if len(c.inner) != count || len(matches) != count {
			t.Fatalf("%d components in %d matches, but there are %d", len(c.inner), len(matches), count)
		}
	}
}

func TestAStrayCycleCostsOneLateSwap(t *testing.T) {
	const giant, strays = 2000, 5
	var arcs []graph.Edge
	for v := range int32(2 * giant) { // a de Bruijn graph without its two loops
		if v/2 != v%giant {
			arcs = append(arcs, graph.Edge{v / 2, v % giant})
		}
	}
	for v := int32(giant); v < giant+2*strays; v++ {
		arcs = append(arcs, graph.Edge{v, v ^ 1})
	}
	before := slices.Clone(arcs)
	out, in := testgraph.ArcDegrees(giant+2*strays, arcs)
	ConnectStrongly(nil, len(out), arcs, nil, 1)
	testgraph.RequireArcs(t, out, in, arcs, true, true)
	changed := 0
	for i := range arcs {
		if arcs[i] != before[i] {
			if changed++; i < giant || changed > 2*strays {
				t.Fatalf("arc %d is change number %d", i, changed)
			}
		}
	}
}
