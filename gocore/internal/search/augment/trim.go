package augment

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// A trimmer walks among the plans that make a digraph strongly connected, toward one with
// fewer arcs and less length.
type trimmer struct {
	*builder
	places map[graph.Edge]int // in the plan, by key
}

// trim ends when the plan is within its count and its length, or no longer gains. Later
// attempts go on to save length for the arcs that are still missing.
func (b *builder) trim(kept *condensation) {
	done := func() bool {
		return b.missing() >= 0 && b.spare >= 0 && (b.attempt == 0 || b.missing() == 0 || !b.Rules.Caps(problem.Length))
	}
	if done() {
		return
	}
	b.follow(kept)
	defer func() { b.reach = nil }()
	t := trimmer{b, map[graph.Edge]int{}}
	for place, e := range b.edges {
		t.places[key(e)] = place
	}
	for idle, limit := 0, b.looks+tuning.MostLooks; idle < tuning.TrimPatience && !done() && b.looks < limit; idle++ {
		count, spare := len(b.edges), b.spare
		for place := 0; place < len(b.edges) && !done() && b.looks < limit; place++ {
			work.Poll(b.ctl)
			t.vary(b.edges[place])
			b.looks, b.reach.looks = b.looks+b.reach.looks+tuning.TrimLooks, 0
		}
		if len(b.edges) < count || b.missing() >= 0 && b.spare > spare {
			idle = -1
		}
	}
}

// vary drops an arc if it can, and else moves one of its ends. Another arc at the new end may
// then be spare, or take over the old end, or trade with a third.
func (t trimmer) vary(old graph.Edge) {
	if t.swap([]graph.Edge{old}) {
		return
	}
	if t.rng.Below(2) == 0 {
		old = flipped(old)
	}
	e := t.drawFrom(old[0])
	if !t.isFree(e) {
		return
	}
	second, found := t.rival(e[1], old)
	if found && t.swap([]graph.Edge{old, second}, e) || t.swap([]graph.Edge{old}, e) || !found {
		return
	}
	if t.swap([]graph.Edge{old, second}, e, graph.Edge{second[1], old[1]}) {
		return
	}
	next := t.drawFrom(second[1])
	if t.swap([]graph.Edge{old, second}, e, next) {
		return
	}
	if third, found := t.rival(next[1], old, second); found {
		t.swap([]graph.Edge{old, second, third}, e, next, graph.Edge{third[1], old[1]})
	}
}

// drawFrom draws an arc at a vertex, or at a neighbour in its part, which half of the time
// goes to a dead end if it finds one.
func (t trimmer) drawFrom(u int32) (e graph.Edge) {
	if other := t.Twin(t.DrawPartner(t.rng, u)); t.reach.port(other) == t.reach.port(u) && t.rng.Below(2) == 0 {
		u = other
	}
	for range 1 + t.rng.Below(2)*tuning.PairTries {
		if e = (graph.Edge{u, t.DrawPartner(t.rng, u)}); !t.Rules.Local() && t.rng.Below(2) == 0 {
			other := random.Pick(t.rng, t.edges)
			e[1] = endFacing(t.Problem, u, other)
		}
		if t.reach.isDeadEnd(t.reach.port(e[1])) && t.isFree(e) {
			break
		}
	}
	return e
}

// endFacing returns the end of an arc that is a head if u is a tail, and else its tail.
func endFacing(p *problem.Problem, u int32, e graph.Edge) int32 {
	if p.IsTail(u) == p.IsTail(e[0]) {
		return e[1]
	}
	return e[0]
}

// rival draws another arc of the plan at the port of a vertex, with its end there first.
func (t trimmer) rival(v int32, besides ...graph.Edge) (e graph.Edge, found bool) {
	arcs := t.reach.more[t.reach.port(v)]
	if len(arcs) == 0 {
		return e, false
	}
	e = random.Pick(t.rng, arcs)
	return e, !slices.ContainsFunc(besides, func(other graph.Edge) bool { return key(other) == key(e) })
}

// swap replaces some arcs by others if those fit, keep the graph strongly connected, and are
// no longer. While the plan has too many arcs, length does not count.
func (t trimmer) swap(out []graph.Edge, in ...graph.Edge) bool {
	if t.missing() >= 0 && t.Rules.UsageOf(nil, in)[problem.Length] > t.Rules.UsageOf(nil, out)[problem.Length] {
		return false
	}
	spare := t.spare
	for _, e := range out {
		t.release(e)
	}
	booked := 0
	for ; booked < len(in) && t.fits(in[booked]); booked++ {
		t.book(in[booked])
	}
	if booked == len(in) && !slices.ContainsFunc(out, func(e graph.Edge) bool { return !t.reach.bypasses(e) }) {
		t.record(out, in)
		return true
	}
	for _, e := range in[:booked] {
		t.release(e)
	}
	for _, e := range out {
		t.book(e)
	}
	t.spare = spare // without rounding errors
	return false
}

// record changes the list of the plan.
func (t trimmer) record(out, in []graph.Edge) {
	for _, e := range out {
		place, last := t.places[key(e)], t.edges[len(t.edges)-1]
		t.edges[place], t.places[key(last)] = last, place
		t.edges = t.edges[:len(t.edges)-1]
		delete(t.places, key(e))
	}
	for _, e := range in {
		t.places[key(e)] = len(t.edges)
		t.edges = append(t.edges, e)
	}
}
