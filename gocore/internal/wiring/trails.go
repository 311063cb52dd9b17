package wiring

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/work"
)

// mendByTrails drops the defects, and gives their ends new edges from a guide:
// a simple graph with the same degrees. A node that lacks an edge always has
// one in the guide that the graph has not. If that edge overfills its other
// end, that end has an edge that the guide has not, and drops it; and so on,
// until the trail meets a node that lacks an edge too. Every step moves towards
// the guide, so all trails together take linear time.
//
// It reports whether the backbone is intact.
func (r *rewirer) mendByTrails(scratch *arena.Arena, n int) (intact bool) {
	work.Reserve(96*int64(len(r.edges)) + 40*int64(n))
	guide := r.guide(n)
	inGuide := edgeset.NewSet(scratch, len(guide))
	offered, spare := newIncidence(scratch, n, guide), newIncidence(scratch, n, r.edges)
	lacking := arena.Make[int32](scratch, n)
	work.Steps(r.ctl, len(guide), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			inGuide.Add(guide[i][0], guide[i][1])
			if !r.joined.Has(guide[i][0], guide[i][1]) {
				offered.push(i)
			}
		}
	})
	work.Steps(r.ctl, len(r.edges), func(lo, hi int) {
		for i := lo; i < hi; i++ { // the backbone goes in first, so it comes out last
			if e := r.edges[i]; r.defects.Has(i) {
				lacking[e[0]]++
				lacking[e[1]]++
			} else if !inGuide.Has(e[0], e[1]) {
				spare.push(i)
			}
		}
	})

	for start := range int32(n) {
		for lacking[start] > 0 {
			lacking[start]--
			v := offered.pop(start)
			for work.Poll(r.ctl); lacking[v] == 0; work.Poll(r.ctl) {
				v = offered.pop(spare.pop(v))
			}
			lacking[v]--
		}
	}

	size := 0
	for i, e := range r.edges {
		if !r.defects.Has(i) && !spare.popped.Has(i) {
			r.edges[size] = e
			size++
		}
	}
	for i := offered.popped.Next(0); i >= 0; i = offered.popped.Next(i + 1) {
		r.edges[size] = guide[i]
		size++
	}
	first := spare.popped.Next(0)
	return first < 0 || first >= r.backbone
}

// incidence keeps a stack of edges at each node. An edge is on the stacks of
// both its ends, and popping it from one removes it from the other.
type incidence struct {
	stubs      []int32
	top, below []int32 // stubs, by node and by stub
	popped     edgeset.Marks
}

func newIncidence(scratch *arena.Arena, n int, edges []graph.Edge) incidence {
	return incidence{
		stubs:  flat.Ends(edges),
		top:    arena.Make[int32](scratch, n),
		below:  arena.Make[int32](scratch, 2*len(edges)),
		popped: edgeset.NewMarks(scratch, len(edges)),
	}
}

func (s incidence) push(edge int) {
	for stub := 2 * edge; stub < 2*edge+2; stub++ {
		v := s.stubs[stub]
		s.below[stub], s.top[v] = s.top[v], int32(stub)
	}
}

// pop removes an edge at v, which must have one, and returns its other end.
func (s incidence) pop(v int32) int32 {
	stub := s.top[v]
	for s.popped.Has(int(stub / 2)) {
		stub = s.below[stub]
	}
	s.top[v] = s.below[stub]
	s.popped.Set(int(stub / 2))
	return s.stubs[stub^1]
}
