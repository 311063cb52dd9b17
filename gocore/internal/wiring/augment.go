package wiring

import (
	"math/bits"
	"slices"

	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

// augment places as many free stubs as the matrix allows, and reports whether that is all. Each
// takes a shortest path that adds and removes arcs in turn, from a tail to a head that both lack
// one, as in a maximum flow. A path costs O(N²/64) at worst.
func augment(m *arcMatrix, rng *random.Source) (complete bool) {
	s := pathSearch{arcMatrix: m, rng: rng, parent: make([]int32, 2*m.n), goals: edgeset.NewMarks(nil, int(m.n))}
	for v, k := range m.lacking[m.n:] {
		if k > 0 {
			s.goals.Set(v)
		}
	}
	useful := slices.Concat(m.all, m.all)
	complete = true
	for u := range m.n {
		for m.lacking[u] > 0 {
			s.unseen = append(s.unseen[:0], useful...)
			tail, head := s.find(u)
			if tail < 0 {
				copy(useful, s.unseen) // no later path can leave what this search has seen
				complete = false
				break
			}
			s.apply(u, tail, head)
		}
	}
	return complete
}

// A pathSearch is a breadth-first search of an arcMatrix.
type pathSearch struct {
	*arcMatrix
	rng           *random.Source
	goals         edgeset.Marks // the heads that lack an arc
	unseen        edgeset.Marks // a row of tails, then a row of heads
	parent, queue []int32
}

// find returns the last arc of a path from the tail start, or a negative tail if there is none.
func (s *pathSearch) find(start int32) (tail, head int32) {
	s.queue = append(s.queue[:0], start)
	s.unseen.Clear(int(start))
	if head := s.goalOf(start); head >= 0 {
		return start, head
	}
	for i := 0; i < len(s.queue); i++ {
		work.Poll(s.ctl)
		from, known := s.queue[i], len(s.queue)
		s.expand(from)
		for found := s.queue[known:]; from >= s.n && len(found) > 0; found = found[1:] {
			j := s.rng.Below(len(found))
			found[0], found[j] = found[j], found[0]
			if head := s.goalOf(found[0]); head >= 0 {
				return found[0], head
			}
		}
	}
	return -1, -1
}

// expand queues the unseen nodes that are one step from the given one.
func (s *pathSearch) expand(from int32) {
	unseen, first := s.unseen[:s.words], 0
	if from < s.n {
		unseen, first = s.unseen[s.words:], int(s.n)
	}
	for w, word := range s.row(from) {
		for word &= unseen[w]; word != 0; word &= word - 1 {
			unseen[w] &^= word & -word
			v := int32(first + 64*w + bits.TrailingZeros64(word))
			s.parent[v], s.queue = from, append(s.queue, v)
		}
	}
}

// goalOf returns a head that lacks an arc and can get it from tail, or -1.
func (s *pathSearch) goalOf(tail int32) int32 {
	for w, word := range s.row(tail) {
		if word &= s.goals[w]; word != 0 {
			return int32(64*w + bits.TrailingZeros64(word))
		}
	}
	return -1
}

// apply flips the arcs of the path from start that ends with the arc from tail to head.
func (s *pathSearch) apply(start, tail, head int32) {
	s.lacking[start]--
	if s.lacking[s.n+head]--; s.lacking[s.n+head] == 0 {
		s.goals.Clear(int(head))
	}
	for s.flip(tail, head); tail != start; s.flip(tail, head) {
		head = s.parent[tail] - s.n
		s.flip(tail, head)
		tail = s.parent[s.n+head]
	}
}
