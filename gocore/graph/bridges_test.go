package graph

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func TestBridgesAgreeWithRemovingEachEdge(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		n := 1 + rng.IntN(14)
		edges := testgraph.Random[Edge](rng, n, rng.IntN(2*n))
		_, before, _ := Components(nil, n, edges)
		want := make([]bool, len(edges))
		for i := range edges {
			_, after, _ := Components(nil, n, slices.Delete(slices.Clone(edges), i, i+1))
			want[i] = after > before
		}
		if got, err := Bridges(nil, n, edges); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%v: got %v, want %v (%v)", edges, got, want, err)
		}
	}
}

func ring(n int) []Edge {
	edges := make([]Edge, n)
	for v := range edges {
		edges[v] = Edge{int32(v), int32((v + 1) % n)}
	}
	return edges
}

func TestBridgesOfADeepGraph(t *testing.T) {
	const n = 1 << 20
	edges := ring(n)
	if got, err := Bridges(nil, n, edges); err != nil || slices.Contains(got, true) {
		t.Errorf("a ring has a bridge (%v)", err)
	}
	if got, err := Bridges(nil, n, edges[1:]); err != nil || slices.Contains(got, false) {
		t.Errorf("an edge of a path is no bridge (%v)", err)
	}
}

func TestBridgesStopInsideTheSearch(t *testing.T) {
	polls := 0
	ctl := &task.Control{Stop: func() bool { polls++; return polls > 3 }} // three precede the search
	if _, err := Bridges(ctl, pollSteps, ring(pollSteps)); !errors.Is(err, task.ErrStopped) {
		t.Errorf("got %v", err)
	}
}

func TestBridgesRefuseAnUnknownNode(t *testing.T) {
	if _, err := Bridges(nil, 2, []Edge{{0, 2}}); err == nil {
		t.Error("no error")
	}
}

func BenchmarkBridgesOf50Nodes(b *testing.B) {
	edges := append(ring(50), testgraph.Random[Edge](rand.New(rand.NewPCG(4, 4)), 50, 38)...)
	for range b.N {
		if _, err := Bridges(nil, 50, edges); err != nil {
			b.Fatal(err)
		}
	}
}
