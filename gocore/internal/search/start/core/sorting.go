package core

import (
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// pairHighToLow adds up to count edges. In rounds, every node from the lowest
// degree up gives one stub to the highest node that still has one. With direction the low
// ones are a side's children, and the high ones its parents that are the best children.
func (b *Builder) pairHighToLow(ctl *task.Control, s side, count int, rng *random.Source) {
	if count == 0 {
		return
	}
	vertices, firstLow := b.order[:0], 0
	if b.problem.Directed() {
		vertices = b.appendFree(vertices, s, s.parents, rng)
		firstLow = len(vertices)
	}
	vertices = b.appendFree(vertices, s, s.children, rng)
	waiting := b.spare[:min(count, len(vertices)-firstLow)] // places in vertices
	for i := range waiting {
		waiting[i] = int32(len(vertices) - 1 - i)
	}
	for high := int32(0); len(waiting) > 0; {
		work.Poll(ctl)
		again := waiting[:0]
		for _, low := range waiting {
			for high < low && b.free[vertices[high]] == 0 {
				high++
			}
			if high >= low || count == 0 { // with direction, both sides run out together
				break
			}
			b.join(vertices[high], vertices[low])
			count--
			if b.free[vertices[low]] > 0 {
				again = append(again, low)
			}
		}
		waiting = again
	}
}

// appendFree appends the vertices from first on that have a stub, by their nodes' falling degree as
// children. Equals come in random order, or neighbours in the forest would close short cycles.
func (b *Builder) appendFree(vertices []int32, s side, first int32, rng *random.Source) []int32 {
	degrees, lo := b.problem.Degrees[s.children:], len(vertices)
	for _, v := range s.neediest {
		if b.free[first+v] > 0 {
			vertices = append(vertices, first+v)
		}
	}
	for hi := lo; lo < len(vertices); lo = hi {
		for hi < len(vertices) && degrees[vertices[hi]-first] == degrees[vertices[lo]-first] {
			hi++
		}
		random.Shuffle(rng, vertices[lo:hi])
	}
	return vertices
}

// spreadLow adds up to count edges, without direction. They join all the stubs of the lowest
// degrees at random to a part of those of the highest, which keep the rest for each other.
func (b *Builder) spreadLow(ctl *task.Control, count int, rng *random.Source) {
	pairs, filled := b.edges[len(b.edges):][:count], [2]int{}
	offer := func(end int, v, stubs int32) {
		for ; stubs > 0 && filled[end] < count; stubs-- {
			pairs[filled[end]][end] = v
			filled[end]++
		}
	}
	for high, low := int32(0), int32(len(b.nodes)-1); high < low && min(filled[0], filled[1]) < count; {
		if filled[0] <= filled[1] {
			offer(0, high, int32(float64(tuning.SpreadShare*float64(b.free[high]))+rng.Float()))
			high++
		} else {
			offer(1, low, b.free[low])
			low--
		}
	}
	pairs = pairs[:min(filled[0], filled[1])]
	work.Steps(ctl, len(pairs), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			j := i + rng.Below(len(pairs)-i)
			pairs[i][1], pairs[j][1] = pairs[j][1], pairs[i][1]
			b.join(pairs[i][0], pairs[i][1]) // writes at or before pairs[i]
		}
	})
}
