package wiring

import (
	"math/rand/v2"
	"testing"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
)

// layered returns the degrees of a digraph in which nearly all arcs from lower to higher nodes
// are there and few others, so that a strongly connected one barely exists, if at all.
func layered(rng *rand.Rand, n int) (out, in []int32) {
	out, in = make([]int32, n), make([]int32, n)
	up, down := 1-rng.Float64()*rng.Float64(), rng.Float64()
	for u := range n {
		for v := range n {
			if u < v && rng.Float64() < up || u > v && u-v <= 2 && rng.Float64() < down {
				out[u]++
				in[v]++
			}
		}
	}
	return out, in
}

func TestEveryFeasibleDigraphIsBuiltAndConnected(t *testing.T) {
	rng, connected := rand.New(rand.NewPCG(1, 1)), 0
	for seed := range uint64(3000) {
		out, in := layered(rng, 2+rng.IntN(14))
		m, err := degree.CheckDirected(nil, out, in, true, false)
		if err != nil {
			t.Fatal(err)
		}
		family, arcs := testgraph.Family{Out: out, In: in}, make([]graph.Edge, m)
		KleitmanWang(nil, out, in, arcs)
		if _, err := degree.CheckDirected(nil, out, in, true, true); err == nil {
			connected++
			family.Connected = true
			ConnectStrongly(nil, len(out), arcs, nil, seed)
		}
		if !testgraph.Admits(family, arcs) {
			t.Fatalf("%+v does not admit %v", family, arcs)
		}
	}
	if connected < 500 {
		t.Errorf("only %d sequences had a strongly connected digraph", connected)
	}
}
