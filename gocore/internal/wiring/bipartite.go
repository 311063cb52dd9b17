package wiring

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A bipartition lets an undirected graph stand for a digraph on that many nodes: node v is v as
// a tail, and v plus the bipartition as a head. At 0 the graph stands for itself.
type bipartition int32

// partArcs is a multiple of 64, so that parts share no word of the marks.
const partArcs = 1 << 18

// split turns arcs into edges, and marks the loops.
func (p bipartition) split(ctl *task.Control, arcs []graph.Edge, loops edgeset.Marks) {
	work.Ranges(ctl, len(arcs), partArcs, func(_, lo, hi int) {
		part := arcs[lo:hi]
		for i := range part {
			if part[i][0] == part[i][1] {
				loops.Set(lo + i)
			}
			part[i][1] += int32(p)
		}
	})
}

// join turns edges, with their ends in either order, back into arcs.
func (p bipartition) join(ctl *task.Control, edges []graph.Edge) {
	work.Ranges(ctl, len(edges), partArcs, func(_, lo, hi int) {
		part := edges[lo:hi]
		for i := range part {
			u, v := part[i][0], part[i][1]
			part[i][0], part[i][1] = min(u, v), max(u, v)-int32(p)
		}
	})
}

func (p bipartition) isLoop(u, v int32) bool { return u-v == int32(p) || v-u == int32(p) }

// facing returns the ends of an edge, first one that u may be joined to.
func (p bipartition) facing(u, a, b int32) (int32, int32) {
	if p > 0 && (u < int32(p)) == (a < int32(p)) {
		return b, a
	}
	return a, b
}
