package augment

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/search/problem"
)

// A plan is the edges that the search has chosen, beside the kept ones.
type plan struct {
	*problem.Problem
	edges  []graph.Edge
	joined *edgeset.Set
	room   []int32 // by vertex
	spare  float64 // length, which is +Inf without a cap
	reach  *reach  // follows the booked arcs, unless it is nil
}

// newPlan returns an empty plan. spare is the length that the kept edges leave.
func newPlan(p *problem.Problem, spare float64) *plan {
	l := &plan{Problem: p, joined: edgeset.NewSet(nil, p.Edges-len(p.Rules.Kept())), room: make([]int32, p.Vertices()), spare: spare}
	for v := range l.room {
		l.room[v] = int32(p.Unkept(int32(v)))
	}
	return l
}

func spareLength(p *problem.Problem) float64 {
	return p.Rules.Limits()[problem.Length] - p.Rules.UsageOf(nil, p.Rules.Kept())[problem.Length]
}

// length is 0 without a cap.
func (l *plan) length(e graph.Edge) float64 { return l.Rules.Length(e[0], e[1]) }

// missing returns how many more edges the plan needs.
func (l *plan) missing() int { return l.Edges - len(l.Rules.Kept()) - len(l.edges) }

// isFree reports whether a pair is allowed and not joined.
func (l *plan) isFree(e graph.Edge) bool { return l.MayChoose(e[0], e[1]) && !l.joined.Has(e[0], e[1]) }

// fits reports that it is, and that its ends have room.
func (l *plan) fits(e graph.Edge) bool { return l.room[e[0]] > 0 && l.room[e[1]] > 0 && l.isFree(e) }

// book takes what an edge needs, and release gives that back. Neither changes the list.
func (l *plan) book(e graph.Edge) {
	l.joined.Add(e[0], e[1])
	l.room[e[0]]--
	l.room[e[1]]--
	l.spare -= l.length(e)
	if l.reach != nil {
		l.reach.add(e)
	}
}

func (l *plan) release(e graph.Edge) {
	l.joined.Remove(e[0], e[1])
	l.room[e[0]]++
	l.room[e[1]]++
	l.spare += l.length(e)
	if l.reach != nil {
		l.reach.remove(e)
	}
}

func (l *plan) add(e graph.Edge) {
	l.book(e)
	l.edges = append(l.edges, e)
}

func (l *plan) drop(place int) {
	l.release(l.edges[place])
	l.edges = slices.Delete(l.edges, place, place+1)
}

// follow gives the plan a reach, in the condensation of the kept arcs.
func (l *plan) follow(kept *condensation) {
	l.reach = newReach(kept)
	for _, e := range l.edges {
		l.reach.add(e)
	}
}

// load replaces all edges.
func (l *plan) load(edges []graph.Edge) {
	for _, e := range l.edges {
		l.release(e)
	}
	l.edges = l.edges[:0]
	for _, e := range edges {
		l.add(e)
	}
}

// whole returns the kept edges, and then the plan's.
func (l *plan) whole() []graph.Edge { return slices.Concat(l.Rules.Kept(), l.edges) }
