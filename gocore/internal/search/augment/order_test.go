package augment

import (
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

func TestOrderLooksForAStopBetweenEdges(t *testing.T) {
	const n = 100
	source, limits, rng := testgraph.Path[graph.Edge](0, n-1), make([]int32, n), random.New(1, 1)
	var added []graph.Edge
	for u := range int32(n) {
		limits[u] = n - 1
		for v := u + 2; v < min(n, u+12); v++ {
			added = append(added, graph.Edge{u, v})
		}
	}
	p, polls := problem.NewAdding(nil, limits, nil, source, len(added)), 0
	p.SetRules(nil, problem.Spec{Keep: source})
	ctl := &task.Control{Threads: 1, Stop: func() bool { polls++; return false }}
	Order(ctl, work.Fixed(1<<40), p, p.Imported(source), p.Imported(added), &rng)
	if polls < len(added) {
		t.Errorf("%d looks for a stop while ordering %d edges", polls, len(added))
	}
}
