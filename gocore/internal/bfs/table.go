package bfs

import (
	"math/bits"

	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Far is the entry of a table for no path, and for any that is as long.
const Far = 1<<15 - 1

// FillTable writes the distance from roots[r] to node v at table[v*stride+r].
func FillTable(ctl *task.Control, g *adjacency.Arrays, roots []int32, table []uint16, stride int) {
	var scratch arena.Arena
	defer scratch.Release()
	work.Ranges(ctl, g.Nodes(), 1<<12, func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			row := table[v*stride:][:len(roots)]
			for r := range row {
				row[r] = Far
			}
		}
	})
	depth := NewQueue(&scratch, g).Depth(ctl)
	if g.Incoming() != g { // the first nodes may be where long paths end
		depth = max(depth, NewQueue(&scratch, g.Incoming()).Depth(ctl))
	}
	if depth > min(len(roots), MaxRoots) {
		fillByQueues(ctl, &scratch, g, roots, table, stride)
		return
	}
	words := WordsFor(len(roots))
	rows, next := arena.Aligned(&scratch, g.Nodes()*words), arena.Aligned(&scratch, g.Nodes()*words)
	for first := 0; first < len(roots); first += MaxRoots {
		fillBySweep(ctl, g, roots[first:min(len(roots), first+MaxRoots)], table[first:], stride, rows, next)
	}
}

func fillBySweep(ctl *task.Control, g *adjacency.Arrays, roots []int32, table []uint16, stride int, rows, next []uint64) {
	words, full := len(rows)/g.Nodes(), MaskOf(len(roots))
	clear(rows)
	for r, v := range roots {
		rows[int(v)*words+r/64] |= 1 << (r % 64)
		table[int(v)*stride+r] = 0
	}
	grew := make([]bool, ctl.Workers())
	for distance, again := uint16(1), true; again && distance < Far; distance++ {
		work.Ranges(ctl, g.Nodes(), columnBlock, func(worker, lo, hi int) {
			Pull(g.Incoming(), words, next, rows, &full, lo, hi)
			found := false
			for v := lo; v < hi; v++ {
				for w := range words {
					for fresh := next[v*words+w] &^ rows[v*words+w]; fresh != 0; fresh &= fresh - 1 {
						table[v*stride+64*w+bits.TrailingZeros64(fresh)], found = distance, true
					}
				}
			}
			grew[worker] = grew[worker] || found
		})
		rows, next, again = next, rows, false
		for worker := range grew {
			again, grew[worker] = again || grew[worker], false
		}
	}
}

// fillByQueues gathers some columns at a time, since writing one alone would miss the cache.
func fillByQueues(ctl *task.Control, scratch *arena.Arena, g *adjacency.Arrays, roots []int32, table []uint16, stride int) {
	const group = 16
	n := g.Nodes()
	columns, queues := arena.Make[uint16](scratch, group*n), arena.Make[int32](scratch, min(group, ctl.Workers())*n)
	for first := 0; first < len(roots); first += group {
		count := min(group, len(roots)-first)
		work.Each(ctl, count, func(worker, r int) { fillColumn(g, roots[first+r], columns[r*n:][:n], queues[worker*n:][:0]) })
		work.Ranges(ctl, n, 1<<12, func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				for r := range count {
					table[v*stride+first+r] = columns[r*n+v]
				}
			}
		})
	}
}

func fillColumn(g *adjacency.Arrays, root int32, column []uint16, queue []int32) {
	for v := range column {
		column[v] = Far
	}
	queue, column[root] = append(queue, root), 0
	for head := 0; head < len(queue) && column[queue[head]] < Far-1; head++ {
		for _, v := range g.Of(queue[head]) {
			if column[v] == Far {
				queue, column[v] = append(queue, v), column[queue[head]]+1
			}
		}
	}
}
