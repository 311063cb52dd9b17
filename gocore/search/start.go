package search

import (
	"fmt"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/wiring"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// checkStart aborts unless a starting graph is nil or has these degrees.
func checkStart(ctl *task.Control, degrees []int32, start []graph.Edge) {
	if start == nil {
		return
	}
	own, err := graph.Degrees(ctl, len(degrees), start)
	work.Must(err)
	for v, k := range own {
		if k != degrees[v] {
			work.Abort(&degree.NodeError{Node: v, Problem: fmt.Sprintf("has degree %d in the starting graph, not %d", k, degrees[v])})
		}
	}
}

// repaired returns a copy of a starting graph that is connected, and simple if
// that is asked for.
func repaired(ctl *task.Control, n int, start []graph.Edge, simple bool, seed uint64) []graph.Edge {
	edges := arena.Make[graph.Edge](nil, len(start))
	copy(edges, start)
	if simple {
		already, err := graph.IsSimple(ctl, n, edges)
		work.Must(err)
		if !already {
			wiring.MakeSimple(ctl, n, edges, 0, seed)
		}
	}
	wiring.Connect(ctl, n, edges)
	return edges
}
