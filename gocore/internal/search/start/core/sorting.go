package core

import (
	"dbcm/gocore/internal/random"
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
