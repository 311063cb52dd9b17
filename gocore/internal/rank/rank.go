// Package rank orders nodes by degree.
package rank

import (
	"cmp"
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// ByDegree returns the nodes by falling degree, ties by number, and their
// degrees in that order. It is a counting sort; the few degrees too large for
// its table share one bin, which is then sorted by comparison.
func ByDegree(ctl *task.Control, scratch *arena.Arena, degrees []int32) (nodes, sorted []int32) {
	n := len(degrees)
	top := int32(min(n, 1<<14))
	parts := min(ctl.Workers()+n>>22, 1+n>>17)
	size := max(1, (n+parts-1)/parts)
	bins := int(top) + 1
	next := make([]int32, parts*bins)
	work.Ranges(ctl, n, size, func(_, lo, hi int) {
		counts := next[lo/size*bins:][:bins]
		for _, k := range degrees[lo:hi] {
			counts[min(k, top)]++
		}
	})
	nodes, sorted = arena.Make[int32](scratch, n), arena.Make[int32](scratch, n)
	place, large := int32(0), int32(0)
	for k := int(top); k >= 0; k-- {
		for i := k; i < len(next); i += bins {
			next[i], place = place, place+next[i]
		}
		if k == int(top) {
			large = place
		}
	}
	work.Ranges(ctl, n, size, func(_, lo, hi int) {
		places := next[lo/size*bins:][:bins]
		for v, k := range degrees[lo:hi] {
			at := places[min(k, top)]
			places[min(k, top)] = at + 1
			nodes[at], sorted[at] = int32(lo+v), k
		}
	})
	slices.SortStableFunc(nodes[:large], func(a, b int32) int { return cmp.Compare(degrees[b], degrees[a]) })
	for i, v := range nodes[:large] {
		sorted[i] = degrees[v]
	}
	return nodes, sorted
}

// Among is ByDegree for some nodes, whose ties keep their order.
func Among(ctl *task.Control, scratch *arena.Arena, given, degrees []int32) (nodes, sorted []int32) {
	keys := make([]int32, len(given))
	for i, v := range given {
		keys[i] = degrees[v]
	}
	nodes, sorted = ByDegree(ctl, scratch, keys)
	for i, place := range nodes {
		nodes[i] = given[place]
	}
	return nodes, sorted
}
