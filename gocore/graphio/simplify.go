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
		edges       []graph.Edge
		starts      []int32
		kept, loops int
	}
	var parts []part
	for chunk := range slices.Chunk(edges, 1<<20) {
		parts = append(parts, part{edges: chunk, starts: make([]int32, buckets)})
	}
	work.Each(in.ctl, len(parts), func(_, i int) {
		counts, shift := parts[i].starts, shift&63
		for _, e := range parts[i].edges {
			counts[pairKey(e)>>shift]++
		}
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
		next, keys, shift := slices.Clone(parts[i].starts), keys, shift&63
		for _, e := range parts[i].edges {
			key := pairKey(e)
			keys[next[key>>shift]] = key
			next[key>>shift]++
		}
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
		p := &parts[i]
		edges, next, repeated, shift, kept, loops := p.edges, p.starts, repeated, shift&63, 0, 0
		for _, e := range edges {
			place := &next[pairKey(e)>>shift]
			if edges[kept] = e; e[0] == e[1] {
				loops++
			} else if !repeated[*place] {
				kept++
			}
			*place++
		}
		p.kept, p.loops = kept, loops
	})
	kept = edges[:0]
	for _, p := range parts {
		kept, loops = append(kept, p.edges[:p.kept]...), loops+p.loops
	}
	return kept, loops, len(edges) - len(kept) - loops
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
func pairKey(e graph.Edge) uint64 {
	return (uint64(min(e[0], e[1]))<<32 | uint64(max(e[0], e[1]))) * 0xff51afd7ed558ccd
}
