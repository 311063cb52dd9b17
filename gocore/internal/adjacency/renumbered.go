package adjacency

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// RenumberedBytes returns the memory that Renumbered needs.
func (g *Arrays) RenumberedBytes() int64 {
	side := 4*int64(len(g.Neighbours)) + 8*int64(g.Nodes())
	if g.incoming != nil {
		side *= 2
	}
	return side + 4*int64(g.Nodes())
}

// Renumbered returns a copy of the graph whose node i is order[i], and whose lists
// of neighbours ascend. Node v becomes number[v].
func (g *Arrays) Renumbered(ctl *task.Control, owner *arena.Arena, order []int32) (copied *Arrays, number []int32) {
	number = arena.Make[int32](owner, len(order))
	work.Steps(ctl, len(order), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			number[order[i]] = int32(i)
		}
	})
	copied = g.renumberedSide(ctl, owner, g.Incoming(), order)
	if g.incoming != nil {
		copied.incoming = g.incoming.renumberedSide(ctl, owner, g, order)
	}
	return copied, number
}

// renumberedSide fills the lists of g from those of its reverse, which sorts them.
func (g *Arrays) renumberedSide(ctl *task.Control, owner *arena.Arena, reverse *Arrays, order []int32) *Arrays {
	var scratch arena.Arena
	defer scratch.Release()
	side := withRoom(owner, len(order), len(g.Neighbours))
	next := arena.Make[int32](&scratch, len(order)) // by old number: where the node's next arc goes
	work.Steps(ctl, len(order), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			next[order[i]] = side.Offsets[i]
			side.Offsets[i+1] = side.Offsets[i] + g.Degree(order[i])
		}
	})
	work.Ranges(work.Silent(ctl, 1), len(order), 256, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			for _, u := range reverse.Of(order[i]) {
				side.Neighbours[next[u]] = int32(i)
				next[u]++
			}
		}
	})
	return side
}
