package graphio

import (
	"math/bits"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
)

// simplify does what graph.Simplify does, without a cache miss for each edge:
// it deals the edges into buckets that fit the cache, finds the repeats in each,
// and then collects the verdicts by dealing again.
func simplify(in *input, edges []graph.Edge) (kept []graph.Edge, loops, repeats int) {
	shift := 64 - min(bits.Len(uint(len(edges)>>15)), 11)
	buckets, size := 1<<(64-shift), len(edges)/in.ctl.Workers()+1<<16
	starts := make([][]int, (len(edges)+size-1)/size) // of each range's share of each bucket
	eachRange := func(body func(part, lo, hi int)) {
		work.Ranges(in.ctl, len(edges), size, func(_, first, last int) {
			work.Steps(in.ctl, last-first, func(lo, hi int) { body(first/size, first+lo, first+hi) })
		})
	}
	for part := range starts {
		starts[part] = make([]int, buckets+8) // the spare keeps parts off each other's cache lines
	}
	eachRange(func(part, lo, hi int) {
		counts := starts[part]
		for _, e := range edges[lo:hi] {
			counts[pairKey(e)>>shift]++
		}
	})
	bounds := make([]int, buckets+1)
	for bucket := range buckets {
		at := bounds[bucket]
		for _, counts := range starts {
			counts[bucket], at = at, at+counts[bucket]
		}
		bounds[bucket+1] = at
	}
	keys := arena.Make[uint64](&in.scratch, len(edges))
	eachRange(func(part, lo, hi int) {
		next := starts[part]
		for _, e := range edges[lo:hi] {
			key := pairKey(e)
			keys[next[key>>shift]] = key
			next[key>>shift]++
		}
	})

	repeated := arena.Make[bool](&in.scratch, len(edges))
	tables := make([][]uint64, in.ctl.Workers())
	work.Each(in.ctl, buckets, func(worker, bucket int) {
		first := bounds[bucket]
		bucketKeys := keys[first:bounds[bucket+1]]
		slots := 1 << bits.Len(uint(2*len(bucketKeys)))
		if len(tables[worker]) < slots {
			tables[worker] = arena.Make[uint64](nil, slots)
		}
		table, mask := tables[worker][:slots], uint64(slots-1)
		clear(table)
		for i, key := range bucketKeys {
			at := key & mask
			for table[at] != 0 && table[at] != key {
				at = (at + 1) & mask
			}
			repeated[first+i], table[at] = table[at] == key, key
		}
	})

	kept = edges[:0]
	work.Steps(in.ctl, len(edges), func(lo, hi int) {
		for _, e := range edges[lo:hi] {
			next := &bounds[pairKey(e)>>shift]
			switch {
			case e[0] == e[1]:
				loops++
			case repeated[*next]:
				repeats++
			default:
				kept = append(kept, e)
			}
			*next++
		}
	})
	return kept, loops, repeats
}

// pairKey scrambles an unordered pair, one to one. Only the loop at node 0 gives 0.
func pairKey(e graph.Edge) uint64 {
	key := (uint64(min(e[0], e[1]))<<32 | uint64(max(e[0], e[1]))) * 0xff51afd7ed558ccd
	key = (key ^ key>>33) * 0xc4ceb9fe1a85ec53
	return key ^ key>>33
}
