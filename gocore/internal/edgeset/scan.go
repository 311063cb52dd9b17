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

// Marks holds one bit for each edge of a list.
type Marks []uint64

// NewMarks returns marks for that many edges, none of them set.
func NewMarks(scratch *arena.Arena, edges int) Marks { return arena.Make[uint64](scratch, edges/64+1) }

// Has reports whether edge i is marked.
func (m Marks) Has(i int) bool { return m[i>>6]>>(i&63)&1 != 0 }

// Set marks edge i.
func (m Marks) Set(i int) { m[i>>6] |= 1 << (i & 63) }

// Clear unmarks edge i.
func (m Marks) Clear(i int) { m[i>>6] &^= 1 << (i & 63) }

// Next returns the first marked edge from i on, or -1.
func (m Marks) Next(i int) int {
	for ; i>>6 < len(m); i = i&^63 + 64 {
		if rest := m[i>>6] >> (i & 63); rest != 0 {
			return i + bits.TrailingZeros64(rest)
		}
	}
	return -1
}

// Repeats marks the loops, and every edge that repeats an earlier one.
func Repeats[E ~[2]int32](ctl *task.Control, scratch *arena.Arena, edges []E) Marks {
	sets := make([]*Set, shardsFor(ctl, len(edges)))
	for i := range sets {
		own := new(arena.Arena) // a set may grow, on its own goroutine
		defer own.Release()
		sets[i] = NewSet(own, len(edges)/len(sets))
	}
	return scan(ctl, scratch, edges, len(sets), func(shard int, hashes []uint64, places []int32, marks Marks) {
		set, touched := sets[shard], uint64(0)
		for _, h := range hashes { // these misses overlap; those of add would not
			touched += set.slots[set.home(h)]
		}
		runtime.KeepAlive(touched)
		for i, h := range hashes {
			if !set.add(h) {
				marks.Set(int(places[i]))
			}
		}
	})
}

// Suspects adds the edges to an empty filter. It marks what Repeats would, and
// the filter's false alarms.
func Suspects[E ~[2]int32](ctl *task.Control, scratch *arena.Arena, edges []E, filter *Filter) Marks {
	return scan(ctl, scratch, edges, shardsFor(ctl, len(edges)), func(_ int, hashes []uint64, places []int32, marks Marks) {
		local, touched := *filter, uint64(0)
		for _, h := range hashes { // as above
			touched += local.words[local.index(h)]
		}
		runtime.KeepAlive(touched)
		for i, h := range hashes {
			if !local.add(h) {
				marks.Set(int(places[i]))
			}
		}
	})
}

// shardsFor returns a power of two.
func shardsFor(ctl *task.Control, edges int) int {
	if edges < 1<<17 {
		return 1
	}
	return 1 << min(shardBits, bits.Len(uint(ctl.Workers()))-1)
}

// scan marks the loops, and hands the other edges to visit in small batches.
func scan[E ~[2]int32](ctl *task.Control, scratch *arena.Arena, edges []E, shards int,
	visit func(shard int, hashes []uint64, places []int32, marks Marks)) Marks {
	const batch = 256
	marks := make([]Marks, shards)
	for i := range marks {
		marks[i] = NewMarks(scratch, len(edges))
	}
	work.Each(ctl, shards, func(_, shard int) {
		hashes, places := new([batch]uint64), new([batch]int32)
		for lo := 0; lo < len(edges); lo += batch {
			if lo%(batch<<8) == 0 {
				work.Poll(ctl)
			}
			count := 0
			for i, e := range edges[lo:min(lo+batch, len(edges))] {
				if e[0] == e[1] {
					marks[shard].Set(lo + i)
					continue
				}
				h := hash(e[0], e[1])
				hashes[count%batch], places[count%batch] = h, int32(lo+i)
				// Adds 1 if the edge is this shard's, without a branch.
				owner := (h >> 32) * uint64(shards) >> 32
				count += int(((owner ^ uint64(shard)) - 1) >> 63)
			}
			visit(shard, hashes[:count], places[:count], marks[shard])
		}
	})
	for _, other := range marks[1:] {
		for i, word := range other {
			marks[0][i] |= word
		}
	}
	return marks[0]
}
