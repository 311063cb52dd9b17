package wiring

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	// strongRounds is far more than any digraph of the tests needs.
	strongRounds = 200
	// mergeTries finds a swap between two components unless nearly all their pairs are joined.
	mergeTries = 64
)

// ConnectStrongly exchanges the heads of arcs until each node of a simple digraph reaches every
// other, and reports whether it got there. If sides is not nil, only arcs from the same side
// exchange heads. The digraph stays simple. A sparse one takes one swap for each extra component
// with a cycle, and its largest component gives up late arcs, which spares a backbone.
func ConnectStrongly(ctl *task.Control, n int, arcs []graph.Edge, sides []int32, seed uint64) bool {
	j := joiner{ctl: ctl, n: int32(n), arcs: arcs, sides: sides, rng: random.New(seed, 0)}
	return j.connect(strongRounds)
}

// ConnectMultiArcs is ConnectStrongly for a digraph that may have loops and parallel arcs.
// It cannot fail if every node has an arc in and an arc out.
func ConnectMultiArcs(ctl *task.Control, n int, arcs []graph.Edge, seed uint64) bool {
	j := joiner{ctl: ctl, n: int32(n), arcs: arcs, parallel: true, rng: random.New(seed, 0)}
	return j.connect(1)
}

type joiner struct {
	ctl      *task.Control
	n        int32
	arcs     []graph.Edge
	sides    []int32
	parallel bool // an arc may repeat another
	rng      random.Source
}

// connect takes turns at merging components and at growing a source, for that many rounds.
func (j *joiner) connect(rounds int) bool {
	for range rounds {
		c := condense(j.ctl, int(j.n), j.arcs)
		if c == nil || c.deadEnd {
			return c == nil
		}
		merged, left := j.mergeCycles(c)
		if left == 0 {
			return true
		}
		if merged > 0 {
			if c = condense(j.ctl, int(j.n), j.arcs); c == nil {
				return true
			}
		}
		if !j.growSource(c) {
			return false
		}
	}
	return false
}

func (j *joiner) side(v int32) int32 {
	if j.sides == nil {
		return 0
	}
	return j.sides[v]
}

// mergeCycles joins the components that have cycles to the largest, each by a swap of two inner
// arcs, and counts those that it joined and those that it left. Once one component has all the
// cycles, it has all the nodes too: any other node would lead to a cycle, and be reached from one.
func (j *joiner) mergeCycles(c *condensation) (merged, left int) {
	var scratch arena.Arena
	defer scratch.Release()
	between := edgeset.NewSet(&scratch, len(c.between))
	work.Steps(j.ctl, len(c.between), func(lo, hi int) {
		for _, i := range c.between[lo:hi] {
			between.Add(j.arcs[i][0], j.n+j.arcs[i][1])
		}
	})
	joined := c.inner[c.largest]
	for other, inner := range c.inner {
		if inner == nil || other == c.largest {
			continue
		}
		if work.Poll(j.ctl); j.cross(joined, inner, between) {
			joined, merged = append(joined, inner...), merged+1
		} else {
			left++
		}
	}
	return merged, left
}

// cross exchanges the heads of a random arc of each list, and reports whether it found two that
// repeat no arc of between.
func (j *joiner) cross(first, second []int32, between *edgeset.Set) bool {
	for range mergeTries {
		e, f := &j.arcs[random.Pick(&j.rng, first)], &j.arcs[random.Pick(&j.rng, second)]
		if j.side(e[0]) == j.side(f[0]) && (j.parallel || !between.Has(e[0], j.n+f[1]) && !between.Has(f[0], j.n+e[1])) {
			e[1], f[1] = f[1], e[1]
			return true
		}
	}
	return false
}
