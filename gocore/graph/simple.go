package graph

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// IsSimple reports whether the graph has no loops and no parallel edges.
func IsSimple(ctl *task.Control, n int, edges []Edge) (simple bool, err error) {
	defer work.Catch(&err)
	work.Must(Check(ctl, n, edges))
	var scratch arena.Arena
	defer scratch.Release()
	return edgeset.Repeats(ctl, &scratch, edges).Next(0) < 0, nil
}

// Simplify drops loops and repeated edges in place, and counts them. The first
// copy of each edge stays, in order. After an error the edges are unchanged.
func Simplify(ctl *task.Control, n int, edges []Edge) (kept []Edge, loops, repeats int, err error) {
	defer work.Catch(&err)
	work.Must(Check(ctl, n, edges))
	var scratch arena.Arena
	defer scratch.Release()
	dropped := edgeset.Repeats(ctl, &scratch, edges)
	kept, from := edges[:0], 0
	for i := dropped.Next(0); i >= 0; from, i = i+1, dropped.Next(i+1) {
		if edges[i][0] == edges[i][1] {
			loops++
		}
		kept = append(kept, edges[from:i]...)
	}
	kept = append(kept, edges[from:]...)
	return kept, loops, len(edges) - len(kept) - loops, nil
}
