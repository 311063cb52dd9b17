package graphio

import (
	"math/bits"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
)

// simplify does what graph.Simplify does, without a cache miss for each edge:
// it deals the edges into buckets that fit the cache, finds the repeats in each,
// and then collects the verdicts by dealing again.
func simplify(in *input, edges []graph.Edge) (kept []graph.Edge, loops, repeats int) {
	shift := uint(64 - min(max(bits.Len(uint(len(edges)>>15)), 1), 11))
	buckets := 1 << (64 - shift)

	// A part is a range of the edges, with its own share of each bucket.
	type part struct {
		edges  []graph.Edge
		starts []int32
		loops  int
	}
	var parts []part
	for chunk := range slices.Chunk(edges, 1<<20) {
		parts = append(parts, part{edges: chunk, starts: make([]int32, buckets)})
	}
	work.Each(in.ctl, len(parts), func(_, i int) {
		parts[i].loops = countKeys(parts[i].starts, parts[i].edges, shift)
	})
	bounds := make([]int32, buckets+1)
	for bucket := range buckets {
		at := bounds[bucket]
		for _, p := range parts {
			p.starts[bucket], at = at, at+p.starts[bucket]
		}
		bounds[bucket+1] = at
	}
	keys := arena.Make[uint64](&in.scratch, len(edges))
	work.Each(in.ctl, len(parts), func(_, i int) {
		dealKeys(keys, slices.Clone(parts[i].starts), parts[i].edges, shift)
	})

	repeated := arena.Make[bool](&in.scratch, len(edges))
	tables := make([][]uint64, in.ctl.Workers())
	work.Each(in.ctl, buckets, func(worker, bucket int) {
		first, last := bounds[bucket], bounds[bucket+1]
		slots := 1 << bits.Len(2*uint(last-first))
		if len(tables[worker]) < slots {
			tables[worker] = arena.Make[uint64](nil, slots)
		}
		markRepeats(repeated[first:last], keys[first:last], tables[worker][:slots])
	})

	work.Each(in.ctl, len(parts), func(_, i int) {
		p, limits := &parts[i], bounds[1:]
		if i+1 < len(parts) {
			limits = parts[i+1].starts
		}
		// Only the buckets in which this part has a repeat need dealing again.
		next, dirty := make([]int32, buckets), p.loops > 0
		for bucket, start := range p.starts {
			if next[bucket] = -1; slices.Contains(repeated[start:limits[bucket]], true) {
				next[bucket], dirty = start, true
			}
		}
		if dirty {
			p.edges = dropRepeats(p.edges, repeated, next, shift)
		}
	})
	kept = edges[:0]
	for _, p := range parts {
		kept, loops = append(kept, p.edges...), loops+p.loops
	}
	return kept, loops, len(edges) - len(kept) - loops
}

func countKeys(counts []int32, edges []graph.Edge, shift uint) (loops int) {
	for i := range edges {
		counts[pairKey(&edges[i])>>(shift&63)]++
		if edges[i][0] == edges[i][1] {
			loops++
		}
	}
	return loops
}

func dealKeys(keys []uint64, next []int32, edges []graph.Edge, shift uint) {
	for i := range edges {
		key := pairKey(&edges[i])
		place := &next[key>>(shift&63)]
		keys[*place] = key
		*place++
	}
}

// dropRepeats also drops loops. A bucket whose next place is -1 has no repeats.
func dropRepeats(edges []graph.Edge, repeated []bool, next []int32, shift uint) []graph.Edge {
	kept := 0
	for i := range edges {
		e := &edges[i]
		drop := e[0] == e[1]
		if place := &next[pairKey(e)>>(shift&63)]; *place >= 0 {
			drop = drop || repeated[*place]
			*place++
		}
		if edges[kept] = *e; !drop {
			kept++
		}
	}
	return edges[:kept]
}

// markRepeats uses a hash table whose length is a power of two.
func markRepeats(repeated []bool, keys, table []uint64) {
	clear(table)
	mask := uint64(len(table) - 1)
	for i, key := range keys {
		at := (key ^ key>>29) * 0xc4ceb9fe1a85ec53 >> 32 & mask
		for table[at] != 0 && table[at] != key {
			at = (at + 1) & mask
		}
		repeated[i], table[at] = table[at] == key, key
	}
}

// pairKey scrambles an unordered pair, one to one. Only the loop at node 0 gives 0.
func pairKey(e *graph.Edge) uint64 {
	return (uint64(min(e[0], e[1]))<<32 | uint64(max(e[0], e[1]))) * 0xff51afd7ed558ccd
}
