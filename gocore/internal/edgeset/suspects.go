package edgeset

import (
	"math/bits"
	"runtime"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// The top shardBits of a hash decide which goroutine handles an edge. Each
// reads the whole list in order, so the first copy of an edge always wins.
const shardBits = 3

// Suspects adds the edges to an empty filter. It marks what Repeats would, and
// the filter's false alarms.
func Suspects[E ~[2]int32](ctl *task.Control, scratch *arena.Arena, edges []E, filter *Filter) Marks {
	marks := make([]Marks, 1)
	if len(edges) >= 1<<17 {
		marks = make([]Marks, 1<<min(shardBits, bits.Len(uint(ctl.Workers()))-1))
	}
	for i := range marks {
		marks[i] = NewMarks(scratch, len(edges))
	}
	work.Each(ctl, len(marks), func(_, shard int) {
		work.Steps(ctl, len(edges), func(lo, hi int) {
			addShard(*filter, marks[shard], edges[:hi], lo, uint64(shard), uint64(len(marks)))
		})
	})
	for _, other := range marks[1:] {
		for i, word := range other {
			marks[0][i] |= word
		}
	}
	return marks[0]
}

// addShard handles one shard's edges from lo on, in small batches.
func addShard[E ~[2]int32](filter Filter, marks Marks, edges []E, lo int, shard, shards uint64) {
	const batch = 256
	var hashes [batch]uint64
	var places [batch]int32
	for ; lo < len(edges); lo += batch {
		count := uint64(0)
		for i, e := range edges[lo:min(lo+batch, len(edges))] {
			if e[0] == e[1] {
				marks.Set(lo + i)
				continue
			}
			h := hash(e[0], e[1])
			hashes[count%batch], places[count%batch] = h, int32(lo+i)
			owner := (h >> 32) * shards >> 32
			count += ((owner ^ shard) - 1) >> 63 // 1 if they are equal, without a branch
		}
		touched := uint64(0)
		for _, h := range hashes[:count] { // the misses of plain reads overlap better
			touched += filter.words[filter.index(h)]
		}
		runtime.KeepAlive(touched)
		for i, h := range hashes[:count] {
			if !filter.add(h) {
				marks.Set(int(places[i]))
			}
		}
	}
}
