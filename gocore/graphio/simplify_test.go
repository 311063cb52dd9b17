package graphio

import (
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/task"
)

func TestSimplifyAgreesWithPackageGraph(t *testing.T) {
	rng := random.New(1, 0)
	for _, size := range []struct{ nodes, edges, threads int }{{1, 0, 1}, {1, 3, 1}, {5, 30, 2}, {600, 70_000, 1}, {1500, 1_100_000, 4}} {
		edges := make([]graph.Edge, size.edges)
		for i := range edges {
			edges[i] = graph.Edge{int32(rng.Below(size.nodes)), int32(rng.Below(size.nodes))}
		}
		want, wantLoops, wantRepeats, _ := graph.Simplify(nil, size.nodes, slices.Clone(edges))
		in := &input{ctl: &task.Control{Threads: size.threads}}
		if got, loops, repeats := simplify(in, edges); !slices.Equal(got, want) || loops != wantLoops || repeats != wantRepeats {
			t.Errorf("%+v: kept %d edges, not %d", size, len(got), len(want))
		}
		in.scratch.Release()
	}
}
