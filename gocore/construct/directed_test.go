package construct

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func generateArcs(t testing.TB, ctl *task.Control, out, in []int32, opts Options) []graph.Edge {
	t.Helper()
	arcs, err := GenerateDirected(ctl, out, in, opts, nil)
	if err != nil {
		t.Fatal(err)
	}
	testgraph.RequireArcs(t, out, in, arcs, opts.Simple, opts.Connected)
	return arcs
}

func shuffled(degrees []int32) []int32 {
	degrees = slices.Clone(degrees)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(degrees), func(i, j int) { degrees[i], degrees[j] = degrees[j], degrees[i] })
	return degrees
}

func TestEveryFeasibleSmallDigraphIsBuilt(t *testing.T) {
	seed := uint64(0)
	for n := 1; n <= testgraph.TinyNodes; n++ {
		testgraph.TinyPairs(n, 4, func(d testgraph.Tiny) {
			for kind := range 4 {
				seed++
				opts := Options{P: float64(seed%3) / 2, Simple: kind&1 != 0, Connected: kind&2 != 0, Retry: seed%5 == 0, Seed: seed}
				if _, err := degree.CheckDirected(nil, d.Out[:n], d.In[:n], opts.Simple, opts.Connected); err == nil {
					generateArcs(t, &task.Control{Threads: 1}, d.Out[:n], d.In[:n], opts)
				}
			}
		})
	}
}
