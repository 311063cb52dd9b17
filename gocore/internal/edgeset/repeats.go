package edgeset

import (
	"math/bits"
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// partEdges is a multiple of 64, so that parts share no word of the marks.
const partEdges = 1 << 20

// Repeats marks the loops, and every edge that repeats an earlier one.
//
// To spare a cache miss for each edge, it deals their hashes into buckets that
// fit the cache, finds the repeats in each, and collects the verdicts by dealing
// again.
func Repeats[E ~[2]int32](ctl *task.Control, owner *arena.Arena, edges []E) Marks {
	work.Reserve(10 * int64(len(edges)))
	var scratch arena.Arena
	defer scratch.Release()
	marks, shift := NewMarks(owner, len(edges)), uint(64-min(max(bits.Len(uint(len(edges)>>15)), 1), 11))
	buckets, parts := 1<<(64-shift), (len(edges)+partEdges-1)/partEdges
	// starts[p] is where part p's share of each bucket starts; one more row ends them.
	starts := make([][]int32, parts+1)
	for p := range starts {
		starts[p] = make([]int32, buckets)
	}
	work.Ranges(ctl, len(edges), partEdges, func(_, lo, hi int) {
		counts := starts[lo/partEdges]
		for i, e := range edges[lo:hi] {
			if counts[hash(e[0], e[1])>>(shift&63)]++; e[0] == e[1] {
				marks.Set(lo + i)
			}
		}
	})
	place := int32(0)
	for bucket := range buckets {
		for _, row := range starts {
			row[bucket], place = place, place+row[bucket]
		}
	}
	hashes, repeated := arena.Make[uint64](&scratch, len(edges)), arena.Make[bool](&scratch, len(edges))
	work.Ranges(ctl, len(edges), partEdges, func(_, lo, hi int) {
		next := slices.Clone(starts[lo/partEdges])
		for _, e := range edges[lo:hi] {
			h := hash(e[0], e[1])
			at := &next[h>>(shift&63)]
			hashes[*at] = h
			*at++
		}
	})

	tables := make([][]uint64, ctl.Workers())
	work.Each(ctl, buckets, func(worker, bucket int) {
		lo, hi := starts[0][bucket], starts[parts][bucket]
		slots := 1 << bits.Len(2*uint(hi-lo))
		if len(tables[worker]) < slots {
			tables[worker] = arena.Make[uint64](nil, slots)
		}
		findRepeats(repeated[lo:hi], hashes[lo:hi], tables[worker][:slots])
	})

	work.Ranges(ctl, len(edges), partEdges, func(_, lo, hi int) {
		// Only the buckets in which this part has a repeat need dealing again.
		next, ends := slices.Clone(starts[lo/partEdges]), starts[lo/partEdges+1]
		for bucket, start := range next {
			if !slices.Contains(repeated[start:ends[bucket]], true) {
				next[bucket] = -1
			}
		}
		if slices.Max(next) < 0 {
			return
		}
		for i, e := range edges[lo:hi] {
			if at := &next[hash(e[0], e[1])>>(shift&63)]; *at >= 0 {
				if repeated[*at] {
					marks.Set(lo + i)
				}
				*at++
			}
		}
	})
	return marks
}

// findRepeats uses a hash table whose length is a power of two.
func findRepeats(repeated []bool, hashes, table []uint64) {
	clear(table)
	mask := uint64(len(table) - 1)
	for i, h := range hashes {
		at := h & mask
		for table[at] != 0 && table[at] != h {
			at = (at + 1) & mask
		}
		repeated[i], table[at] = table[at] == h, h
	}
}
