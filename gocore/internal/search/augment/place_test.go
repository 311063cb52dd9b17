package augment

import (
	"runtime"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// The neighbours of two hubs make a batch that is larger than one of drawn pairs.
func TestEveryWorkerHasAProbe(t *testing.T) {
	const n, threads = 60, 64
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
	source := testgraph.Path[graph.Edge](2, n-1)
	for v := int32(2); v < n; v++ {
		source = append(source, graph.Edge{v % 2, v})
	}
	p := problem.NewAdding(nil, slices.Repeat([]int32{n - 1}, n), nil, source, 1)
	p.SetRules(nil, problem.Spec{Keep: source})
	ctl := &task.Control{Threads: threads, Stop: func() bool {
		runtime.Gosched() // so that every worker gets a turn, however few the cores
		return false
	}}
	start, budget := p.Imported([]graph.Edge{{0, 1}}), work.Fixed(1<<40)
	planner := newSetting(ctl, nil, p, slices.Concat(p.Rules.Kept(), start), 1<<40).newPlanner(ctl, nil, 1, start)
	planner.look(budget, &view{roots: everyNode(n)})
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%.70v", cause)
		}
	}()
	for range 50 {
		m := placement{planner: planner, table: planner.tables[0], best: candidate{start[0], -1}, tried: map[graph.Edge]bool{}}
		m.proposeNeighbours()
		if m.judge(budget); m.best.gain <= 0 {
			t.Fatal("no pair gains")
		}
	}
}
