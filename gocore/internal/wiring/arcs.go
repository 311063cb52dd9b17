package wiring

import (
	"container/heap"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const notDigraphical = "wiring: no simple digraph has these degrees"

// KleitmanWang writes the arcs of a simple digraph with these degrees, which must have one, in
// O(M log N) time. Each node in turn sends its arcs to the others that lack the most incoming
// arcs, and among equals to those that have the most left to send.
func KleitmanWang(ctl *task.Control, out, in []int32, arcs []graph.Edge) {
	if !kleitmanWang(ctl, out, in, arcs, func(_, _ int32) bool { return false }) {
		panic(notDigraphical)
	}
}

// kleitmanWang passes over the barred arcs, and reports whether it placed all stubs even so.
func kleitmanWang(ctl *task.Control, out, in []int32, arcs []graph.Edge, barred func(tail, head int32) bool) bool {
	var scratch arena.Arena
	defer scratch.Release()
	heads := openHeads(arena.Make[openHead](&scratch, len(in))[:0])
	for v, k := range in {
		if k > 0 {
			heads = append(heads, openHead{k, out[v], int32(v)})
		}
	}
	heap.Init(&heads)
	var taken []openHead
	for tail := range int32(len(out)) {
		work.Poll(ctl)
		taken = taken[:0]
		for left := out[tail]; left > 0; {
			if len(heads) == 0 {
				return false
			}
			head := heads.take(tail)
			if head.node != tail && !barred(tail, head.node) {
				arcs[0], arcs = graph.Edge{tail, head.node}, arcs[1:]
				head.in--
				left--
			}
			taken = append(taken, head)
		}
		for _, head := range slices.DeleteFunc(taken, func(h openHead) bool { return h.in == 0 }) {
			heads = append(heads, head)
			heap.Fix(&heads, len(heads)-1)
		}
	}
	return true
}

// An openHead is a node with the arcs that it has yet to receive and to send.
type openHead struct{ in, out, node int32 }

// openHeads is a heap. Push and Pop are never called, since they would allocate.
type openHeads []openHead

func (h openHeads) Len() int      { return len(h) }
func (h openHeads) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h openHeads) Push(any)      {}
func (h openHeads) Pop() any      { return nil }

func (h openHeads) Less(i, j int) bool {
	return h[i].in > h[j].in || h[i].in == h[j].in && h[i].out > h[j].out
}

// take removes the first head. The nodes before tail have sent their arcs, which is noted
// only as they come to the top.
func (h *openHeads) take(tail int32) openHead {
	for top := &(*h)[0]; top.node < tail && top.out > 0; {
		top.out = 0
		heap.Fix(h, 0)
	}
	first, last := (*h)[0], len(*h)-1
	(*h)[0], *h = (*h)[last], (*h)[:last]
	heap.Fix(h, 0)
	return first
}
