package wiring

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

// A source is a set of nodes that no arc enters.
type source struct {
	*joiner
	leaving, entering [][]int32    // by node, places among the arcs; entering lacks those that a swap made
	joined            *edgeset.Set // every arc, from its tail to n + its head
	inside            []bool
	members           map[int32][]int32 // by side
	received          []int32           // by node, the arcs from the source
	open              []int32           // every node outside with an arc from outside, and some that were
}

// growSource is for dense digraphs whose components send all the arcs that they can to each
// other. It swaps an arc within a source with one outside, which leads an arc into it, and goes
// on with the source that this makes, until there is no swap. That takes one pass, however many
// components there are, but a swap can cut a node off from its component.
//
// It reports whether there was a first swap. If not, the source sends all the arcs that other
// nodes can take from it, so no digraph with these degrees has an arc into it.
func (j *joiner) growSource(c *condensation) (swapped bool) {
	work.Reserve(24*int64(len(j.arcs)) + 80*int64(j.n))
	var scratch arena.Arena
	defer scratch.Release()
	s := source{
		joiner: j, leaving: j.arcsBy(&scratch, 0), entering: j.arcsBy(&scratch, 1), joined: edgeset.NewSet(&scratch, len(j.arcs)),
		inside: make([]bool, j.n), members: map[int32][]int32{}, received: make([]int32, j.n), open: random.Permutation(&j.rng, int(j.n)),
	}
	work.Steps(j.ctl, len(j.arcs), func(lo, hi int) {
		for _, arc := range j.arcs[lo:hi] {
			s.joined.Add(arc[0], j.n+arc[1])
		}
	})
	for v, component := range c.component {
		if component == c.source {
			s.absorb(int32(v))
		}
	}
	for s.enter() {
		swapped = true
	}
	return swapped
}

// arcsBy returns for each node the places of the arcs that have it as the given end.
func (j *joiner) arcsBy(scratch *arena.Arena, end int) [][]int32 {
	counts, places := arena.Make[int32](scratch, int(j.n)), arena.Make[int32](scratch, len(j.arcs))
	work.Steps(j.ctl, len(j.arcs), func(lo, hi int) {
		for _, arc := range j.arcs[lo:hi] {
			counts[arc[end]]++
		}
	})
	lists := make([][]int32, j.n)
	for v, count := range counts {
		lists[v], places = places[:0], places[count:]
	}
	work.Steps(j.ctl, len(j.arcs), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			v := j.arcs[i][end]
			lists[v] = append(lists[v], int32(i))
		}
	})
	return lists
}

// absorb adds a node, and all that reach it.
func (s *source) absorb(first int32) {
	if s.inside[first] {
		return
	}
	s.inside[first] = true
	for queue := []int32{first}; len(queue) > 0; queue = queue[1:] {
		work.Poll(s.ctl)
		v := queue[0]
		s.members[s.side(v)] = append(s.members[s.side(v)], v)
		for _, i := range s.leaving[v] {
			s.received[s.arcs[i][1]]++
		}
		for _, i := range s.entering[v] {
			if tail := s.arcs[i][0]; !s.inside[tail] {
				s.inside[tail], queue = true, append(queue, tail)
			}
		}
	}
}

// enter makes one swap, and reports whether it found any. The heads that it passes over have an
// arc from each of k members, so there are at most M/k of them, and O(M log N) in all calls.
func (s *source) enter() bool {
	for k := len(s.open) - 1; k >= 0; k-- {
		work.Poll(s.ctl)
		head := s.open[k]
		outer := s.outerArc(head)
		if outer == nil {
			last := len(s.open) - 1
			s.open[k], s.open = s.open[last], s.open[:last]
		} else if inner := s.partner(*outer); inner != nil {
			inner[1], outer[1] = outer[1], inner[1]
			s.joined.Add(inner[0], s.n+head) // only arcs from the source to other nodes are looked up
			s.joined.Remove(outer[0], s.n+head)
			s.received[head]++
			s.absorb(outer[0])
			return true
		}
	}
	return false
}

// outerArc returns a random arc into head that has both ends outside, or nil.
func (s *source) outerArc(head int32) *graph.Edge {
	for list := s.entering[head]; len(list) > 0 && !s.inside[head]; s.entering[head] = list {
		k := s.rng.Below(len(list))
		if arc := &s.arcs[list[k]]; !s.inside[arc[0]] {
			return arc
		}
		list[k], list = list[len(list)-1], list[:len(list)-1]
	}
	return nil
}

// partner returns an arc within the source that can take the head of an outer one, or nil. It
// tries a random tail, and then the latest first, since the last swap left one without that head.
func (s *source) partner(outer graph.Edge) *graph.Edge {
	tails := s.members[s.side(outer[0])]
	if int(s.received[outer[1]]) >= len(tails) {
		return nil
	}
	for tail, left := random.Pick(&s.rng, tails), len(tails); ; tail = tails[left] {
		if !s.joined.Has(tail, s.n+outer[1]) {
			if arc := s.innerArc(tail); arc != nil {
				return arc
			}
		}
		if left--; left < 0 {
			return nil
		}
	}
}

// innerArc returns an arc from tail to the source, looking from a random place on, or nil.
func (s *source) innerArc(tail int32) *graph.Edge {
	list := s.leaving[tail]
	start := s.rng.Below(len(list))
	for k := range list {
		if arc := &s.arcs[list[(start+k)%len(list)]]; s.inside[arc[1]] {
			return arc
		}
	}
	return nil
}
