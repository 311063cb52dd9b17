package exact

import "dbcm/gocore/internal/work"

// maxLayouts is how many partial layouts a proof may visit: a few tenths of a
// second.
const maxLayouts = 1 << 20

// maxEnumeratedHubs keeps the recursion shallow; more hubs seldom fit the limit.
const maxEnumeratedHubs = 2000

// tryEveryLayout considers all layouts of a girth (0: of every girth), unless
// they outnumber limit, and reports whether it did.
func (p *problem) tryEveryLayout(girth, limit int) bool {
	// Counting is much quicker than measuring, so little is lost on a failure.
	return p.enumerate(girth, limit, nil) && p.enumerate(girth, limit, func(l layout) bool {
		p.consider(l)
		return true
	})
}

// isUnbeaten reports whether a check of every layout finds none of any girth that
// is better than the best so far.
func (p *problem) isUnbeaten() bool {
	return p.enumerate(0, maxLayouts, nil) && p.enumerate(0, maxLayouts, func(l layout) bool {
		return !p.wiener(l).Less(p.bestWiener)
	})
}

// An enumeration decides for each hub, from the last rank up, whether it lies on
// the cycle.
type enumeration struct {
	*problem
	girth, bare int
	left        int // of the limit
	yield       func(layout) bool
	forests     []forest // by rank: what that hub may adopt
	chosen      []int    // the cycle's hubs so far, filled from the end
}

// enumerate passes the layouts of a girth to yield, if that is not nil, and
// reports whether it came to the end before the limit or yield stopped it.
func (p *problem) enumerate(girth, limit int, yield func(layout) bool) bool {
	if p.hubs > maxEnumeratedHubs {
		return false
	}
	e := enumeration{problem: p, girth: girth, left: limit, yield: yield}
	e.forests, e.chosen = make([]forest, p.hubs), make([]int, p.hubs)
	fewest, most := 0, e.twos
	if e.girth > 0 {
		fewest, most = max(0, e.girth-e.hubs), min(e.twos, e.girth-1)
	}
	for e.bare = fewest; e.bare <= most && e.left >= 0; e.bare++ {
		work.Poll(e.ctl)
		e.plantLegs(&e.forests[e.hubs-1], e.leaves, e.twos-e.bare)
		e.visit(e.hubs-1, 0, true)
	}
	return e.left >= 0
}

// visit goes on from a rank, with that many later hubs on the cycle. mayJoin is
// false where putting this hub on the cycle would repeat an earlier layout.
func (e *enumeration) visit(rank, count int, mayJoin bool) {
	girth := e.bare + count + 1 // if this hub is the last to join
	if girth+rank < e.girth {
		return
	}
	if e.left--; e.left < 0 {
		return
	}
	hubs := e.chosen[e.hubs-count-1:]
	hubs[0] = rank
	if e.yield != nil && girth >= 3 && (e.girth == 0 || girth == e.girth) && !e.yield(layout{girth, hubs}) {
		e.left = -1
	}
	if rank == 0 {
		return
	}
	k := e.degree(rank)
	if mayJoin && girth != e.girth {
		e.copyForest(rank).take(k - 2)
		e.visit(rank-1, count+1, true)
	}
	f := e.copyForest(rank)
	// Of two hubs with equal degrees and equal children, it is enough to try the
	// later one alone on the cycle.
	twins := e.degree(rank-1) == k && f.runs[0].count >= 2*k-3
	f.adopt(k-1, 1)
	e.visit(rank-1, count, !twins)
}

// copyForest hands the forest of a rank on to the rank before it.
func (e *enumeration) copyForest(rank int) *forest {
	from, to := &e.forests[rank], &e.forests[rank-1]
	to.runs, to.first = append(to.runs[:0], from.runs[from.first:]...), 0
	return to
}
