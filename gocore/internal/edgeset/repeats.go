package edgeset

import (
	"bytes"
	"math/bits"
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// partEdges is a multiple of 64, so that parts share no word of the marks.
const partEdges = 1 << 19

// bucketsFor returns a power of two, such that a bucket's share of a table of
// that many bytes fits the L2 cache.
func bucketsFor(size int) int { return 1 << min(max(bits.Len(uint(size>>19)), 1), 11) }

// Repeats marks the loops, and every edge that repeats an earlier one.
func Repeats[E ~[2]int32](ctl *task.Control, owner *arena.Arena, edges []E) Marks {
	tables := make([][]uint64, ctl.Workers())
	return markByBucket(ctl, owner, edges, bucketsFor(16*len(edges)), func(worker, _ int, hashes []uint64, repeated []byte) {
		slots := 1 << bits.Len(2*uint(len(hashes)))
		if len(tables[worker]) < slots {
			tables[worker] = arena.Make[uint64](nil, slots)
		}
		findRepeats(repeated, hashes, tables[worker][:slots])
	})
}

// Suspects returns a filter of the edges. It marks what Repeats would, and the
// filter's false alarms.
func Suspects[E ~[2]int32](ctl *task.Control, owner *arena.Arena, edges []E) (*Filter, Marks) {
	// 32 bits an edge, in a stretch of whole words for each bucket.
	buckets := bucketsFor(8 * len(edges))
	stretch := len(edges)/2/buckets + 32
	filter := Filter{arena.Make[uint64](owner, stretch*buckets)}
	arena.Touch(ctl, filter.words)
	return &filter, markByBucket(ctl, owner, edges, buckets, func(_, bucket int, hashes []uint64, repeated []byte) {
		local := filter
		arena.Warm(local.words[bucket*stretch:][:stretch])
		for i, h := range hashes {
			if !local.add(h) {
				repeated[i] = 1
			}
		}
	})
}

// markByBucket marks the loops, and the edges that judge finds repeated.
//
// To spare a cache miss for each edge, it deals their hashes into buckets by the
// top bits, in order, has each bucket judged, and collects the verdicts by
// dealing again.
func markByBucket[E ~[2]int32](ctl *task.Control, owner *arena.Arena, edges []E, buckets int,
	judge func(worker, bucket int, hashes []uint64, repeated []byte)) Marks {
	work.Reserve(10 * int64(len(edges)))
	var scratch arena.Arena
	defer scratch.Release()
	marks, parts := NewMarks(owner, len(edges)), (len(edges)+partEdges-1)/partEdges
	shift := uint(64 - bits.TrailingZeros(uint(buckets)))
	// starts[p] is where part p's share of each bucket starts; one more row ends them.
	starts := make([][]int32, parts+1)
	for p := range starts {
		starts[p] = make([]int32, buckets)
	}
	work.Ranges(ctl, len(edges), partEdges, func(_, lo, hi int) {
		counts, own, shift := starts[lo/partEdges], edges[lo:hi], shift&63
		for i := range own {
			u, v := own[i][0], own[i][1]
			if counts[hash(u, v)>>shift]++; u == v {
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
	hashes, repeated := arena.Make[uint64](&scratch, len(edges)), arena.Make[byte](&scratch, len(edges))
	arena.Touch(ctl, hashes)
	work.Ranges(ctl, len(edges), partEdges, func(_, lo, hi int) {
		next, own, shift := slices.Clone(starts[lo/partEdges]), edges[lo:hi], shift&63
		for i := range own {
			h := hash(own[i][0], own[i][1])
			at := next[h>>shift]
			next[h>>shift], hashes[at] = at+1, h
		}
	})

	workers := ctl
	if len(edges) < 1<<16 { // too few to share
		workers = work.Silent(ctl, 1)
	}
	work.Each(workers, buckets, func(worker, bucket int) {
		lo, hi := starts[0][bucket], starts[parts][bucket]
		judge(worker, bucket, hashes[lo:hi], repeated[lo:hi])
	})

	work.Ranges(ctl, len(edges), partEdges, func(_, lo, hi int) {
		// Knowing each bucket's next repeat spares a look at every verdict.
		next, ends, own, shift := slices.Clone(starts[lo/partEdges]), starts[lo/partEdges+1], edges[lo:hi], shift&63
		due := make([]int32, buckets)
		findDue := func(bucket uint64) {
			due[bucket] = next[bucket] + int32(bytes.IndexByte(repeated[next[bucket]:ends[bucket]], 1))
		}
		for bucket := range uint64(buckets) {
			findDue(bucket)
		}
		for i := range own {
			bucket := hash(own[i][0], own[i][1]) >> shift
			if next[bucket]++; next[bucket] == due[bucket]+1 {
				marks.Set(lo + i)
				findDue(bucket)
			}
		}
	})
	return marks
}

// findRepeats uses a hash table whose length is a power of two.
func findRepeats(repeated []byte, hashes, table []uint64) {
	clear(table)
	mask := uint64(len(table) - 1)
	for i, h := range hashes {
		at := h & mask
		for table[at] != 0 && table[at] != h {
			at = (at + 1) & mask
		}
		if table[at] == h {
			repeated[i] = 1
		}
		table[at] = h
	}
}
