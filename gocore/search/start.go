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

// checkStart aborts unless a starting graph is nil or has these degrees. With inDegrees it has arcs.
func checkStart(ctl *task.Control, degrees, inDegrees []int32, start []graph.Edge) {
	if start == nil {
		return
	}
	own, err := graph.Degrees(ctl, len(degrees), start)
	work.Must(err)
	if inDegrees == nil {
		checkDegrees("degree", own, degrees)
		return
	}
	ownIn := arena.Make[int32](nil, len(degrees))
	for _, arc := range start {
		own[arc[1]]--
		ownIn[arc[1]]++
	}
	checkDegrees("out-degree", own, degrees)
	checkDegrees("in-degree", ownIn, inDegrees)
}

func checkDegrees(name string, own, wanted []int32) {
	for v, k := range own {
		if k != wanted[v] {
			work.Abort(&degree.NodeError{Node: v, Problem: fmt.Sprintf("has %s %d in the starting graph, not %d", name, k, wanted[v])})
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

// repairedArcs returns a copy of a starting digraph that is simple and strongly connected.
func repairedArcs(ctl *task.Control, n int, start []graph.Edge, seed uint64) []graph.Edge {
	arcs := append(arena.Make[graph.Edge](nil, len(start))[:0], start...)
	wiring.MakeSimpleArcs(ctl, n, arcs, 0, seed)
	wiring.ConnectStrongly(ctl, n, arcs, nil, seed)
	return arcs
}
