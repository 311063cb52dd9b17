package augment

import (
	"fmt"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// joinStrongly makes a digraph strongly connected. It pairs sinks with sources, grows paths
// out of and into a root for what is left, and trims the plan if that took too many arcs or
// too much length. Without rules the first two take the fewest arcs that can do.
func (b *builder) joinStrongly() *problem.Refusal {
	kept := b.survey()
	if kept.parts == 1 {
		return nil
	}
	if b.sparesEdges() && !b.Rules.Confines() {
		kept.pairDeadEnds()
	}
	if apart, joined := b.growPaths(); !joined {
		return problem.NotFound(b.Blame(apart, "stayed cut off from other nodes"), b.Loosen(apart))
	}
	if b.trim(kept.condensation); b.missing() < 0 {
		b.surplus = min(b.surplus, -b.missing())
		cause := fmt.Errorf("the smallest plan that made the graph strongly connected had %s too many", problem.Count(b.surplus, "arc"))
		return problem.NotFound(cause, "raise count, or "+b.Loosen(b.edges[0][0]))
	}
	return nil
}

// A survey is the condensation of the graph with the plan so far.
type survey struct {
	*builder
	*condensation
	members [][]int32 // by port: its vertices that the kept arcs leave room, the most promising first
}

func (b *builder) survey() *survey {
	s := &survey{builder: b, condensation: condense(b.ctl, b.Problem, b.whole())}
	s.members = make([][]int32, 2*s.parts)
	for _, v := range b.open {
		list := append(s.members[s.port(v)], v)
		if b.Rules.KeptAt(b.Twin(v)) > b.Rules.KeptAt(b.Twin(list[0])) {
			list[0], list[len(list)-1] = v, list[0]
		}
		s.members[s.port(v)] = list
	}
	b.looks += tuning.SurveyLooks * (b.Nodes() + b.Edges)
	return s
}

// pairDeadEnds adds arcs from sinks to sources until either run out, or the rules are in the
// way. Each lowers the number of both, as in Eswaran and Tarjan's method, but they form trees
// where that has one cycle, which keeps paths short.
//
// Of sinks and sources, take the sinks to be more; else all is mirrored. The root is a source.
// First the root gets a path to every sink, then every source gets one to the root, and after
// that any sink may be paired with any source.
func (s *survey) pairDeadEnds() {
	hub := s.port(s.Node(s.hub))
	if s.sources() > s.sinks() {
		hub = s.twin(hub)
	}
	behind := s.explore(nil, make([]bool, 2*s.parts), s.twin(hub))
	root := behind[slices.IndexFunc(behind, s.isDeadEnd)]
	if _, complete := s.chain(s.deadEnds(root), s.spareBranches(hub), hub, s.twin(root)); complete {
		s.survey().closeCycles(s.vertexAt(root))
	}
}

// spareBranches returns how many more arcs than the fewest should start trees at the hub. The parts
// that have no path to or from it get their nodes' share of the spare arcs, since they would
// else lie in a row.
func (s *survey) spareBranches(hub int32) int {
	if !s.mayGrowStar() {
		return 0
	}
	linked, apart, n := make([]bool, 2*s.parts), 0, s.Problem.Nodes()
	s.explore(s.explore(nil, linked, hub), linked, s.twin(hub))
	for _, part := range s.part {
		if !linked[part] && !linked[s.twin(part)] {
			apart++
		}
	}
	spare := s.missing() - max(s.sources(), s.sinks())
	return (spare*apart + n - 1) / n
}

// closeCycles does the last two steps, for a vertex of the root's dead end.
func (s *survey) closeCycles(anchor int32) {
	exits, first := s.deadEnds(s.beyond(anchor)), len(s.edges)
	entries, complete := s.chain(exits, 0, s.port(anchor))
	used := make([]bool, 2*s.parts)
	for _, e := range s.edges[first:] {
		used[s.port(e[0])] = true
	}
	for i := 0; i < len(exits) && complete; i++ {
		if e, place := s.findLink(entries, exits[i]); place >= 0 && !used[exits[i]] {
			s.add(e)
			entries = takeOut(entries, place)
		}
	}
}

// chain gives some roots a path to every dead end of their kind. It queues those that they reach,
// and joins the first in the queue to each of the dead ends across behind which there are further
// ones. The first root itself is queued a number of times. It returns the queue, and whether the rules allowed every such arc.
func (s *survey) chain(across []int32, branches int, roots ...int32) (queue []int32, complete bool) {
	marked := make([]bool, 2*s.parts)
	deadEndsFrom := func(port int32) []int32 {
		return slices.DeleteFunc(s.explore(nil, marked, port), func(port int32) bool { return !s.isDeadEnd(port) })
	}
	queue = slices.Repeat(roots[:1], branches)
	for _, root := range roots {
		queue = append(queue, deadEndsFrom(root)...)
	}
	waiting := slices.Clone(across)
	if s.attempt > 0 {
		random.Shuffle(s.rng, waiting)
	}
	for before, limit := -1, s.looks+tuning.MostLooks; len(waiting) != before && s.looks < limit; {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(port int32) bool {
			if marked[s.twin(port)] {
				return true
			}
			e, place := s.findLink(queue, port)
			if place < 0 {
				return false
			}
			if found := deadEndsFrom(s.twin(port)); len(found) > 0 {
				s.add(e)
				queue = append(takeOut(queue, place), found...)
			}
			return true
		})
	}
	return queue, len(waiting) == 0
}

// takeOut removes an entry from a queue in constant time. The first one takes its place.
func takeOut(queue []int32, place int) []int32 {
	queue[place] = queue[0]
	return queue[1:]
}

// findLink returns an arc that fits, from its end at a port to one in a queue, at best the first.
// It also returns the place of that, or -1.
func (s *survey) findLink(queue []int32, port int32) (e graph.Edge, place int) {
	work.Poll(s.ctl)
	for try := 0; try < tuning.MergeTries && len(queue) > 0; try++ {
		s.looks++
		place = s.rng.Below(min(len(queue), 1<<try))
		own, other := s.members[port], s.members[queue[place]]
		if len(own) == 0 || len(other) == 0 {
			continue
		}
		if e = (graph.Edge{own[0], other[0]}); try+s.attempt > 0 {
			e = graph.Edge{random.Pick(s.rng, own), random.Pick(s.rng, other)}
		}
		if s.fits(e) {
			return e, place
		}
	}
	return e, -1
}
