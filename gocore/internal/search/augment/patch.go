package augment

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// patch is for digraphs whose room is so scarce that the arcs are a matching of tails and heads. It
// fills the plan by alternating paths, and then forces arcs at dead ends into it, as long as that
// leaves no more of them. It reports whether the plan ends complete and strongly connected.
func (b *builder) patch() bool {
	limit := b.looks + tuning.MostLooks
	b.load(slices.Clone(b.edges[:len(b.edges)+min(0, b.missing())]))
	if !b.match(graph.Edge{}, limit) {
		return false
	}
	s := b.survey()
	for idle := 0; s.parts > 1 && idle < tuning.PatchPatience*len(b.edges) && b.looks < limit; idle++ {
		old, before := slices.Clone(b.edges), s.sources()+s.sinks()
		if e, found := s.drawExit(); found && b.force(e, limit) {
			next := b.survey()
			if after := next.sources() + next.sinks(); after <= before {
				if s = next; after < before {
					idle = -1
				}
				continue
			}
		}
		b.load(old)
	}
	return s.parts == 1
}

// drawExit draws an arc between a dead end and another part, whether or not they have room left.
func (s *survey) drawExit() (e graph.Edge, found bool) {
	members := s.members[random.Pick(s.rng, s.deadEnds(int32(s.rng.Below(2))*s.parts))]
	if len(members) == 0 {
		return e, false
	}
	u := random.Pick(s.rng, members)
	partners := slices.DeleteFunc(s.partnersOf(u, true), func(v int32) bool { return s.beyond(v) == s.port(u) || !s.isFree(graph.Edge{u, v}) })
	if len(partners) == 0 {
		return e, false
	}
	return graph.Edge{u, random.Pick(s.rng, partners)}, true
}

// force puts an arc into a complete plan, and reports whether that is complete again.
func (b *builder) force(e graph.Edge, limit int) bool {
	b.makeRoom(e[0])
	b.makeRoom(e[1])
	if b.missing() == 0 {
		b.drop(b.rng.Below(len(b.edges)))
	}
	b.add(e)
	return b.match(e, limit)
}

// match adds the missing arcs, and moves any but a fixed one for them, until the looks reach a limit.
func (b *builder) match(fixed graph.Edge, limit int) bool {
	for b.missing() > 0 {
		if !b.alternate(fixed, limit) {
			return false
		}
	}
	return true
}

// alternate gains one arc by a path from a tail with room to a head with room, whose arcs are in
// turn free and in the plan.
func (b *builder) alternate(fixed graph.Edge, limit int) bool {
	b.looks += tuning.PlanLooks * (len(b.open) + len(b.edges))
	tailsAt := map[int32][]int32{}
	for _, e := range b.edges {
		if e = key(e); e != key(fixed) {
			tailsAt[e[1]] = append(tailsAt[e[1]], e[0])
		}
	}
	queue := slices.DeleteFunc(slices.Clone(b.Across(b.Head(0), b.open)), func(u int32) bool { return b.room[u] == 0 })
	random.Shuffle(b.rng, queue)
	from := map[int32]int32{} // by vertex: the one before it on its path, or itself
	for _, u := range queue {
		from[u] = u
	}
	for i := 0; i < len(queue) && b.looks < limit; i++ {
		work.Poll(b.ctl)
		heads := b.partnersOf(queue[i], true)
		random.Shuffle(b.rng, heads)
		for _, v := range heads {
			if _, seen := from[v]; seen || !b.isFree(graph.Edge{queue[i], v}) {
				continue
			}
			if from[v] = queue[i]; b.room[v] > 0 {
				b.flipPath(from, v)
				return true
			}
			for _, u := range tailsAt[v] {
				if _, seen := from[u]; !seen {
					queue, from[u] = append(queue, u), v
				}
			}
		}
	}
	return false
}

// flipPath adds the free arcs of the path that ends at a head, and drops the others.
func (b *builder) flipPath(from map[int32]int32, head int32) {
	for {
		tail := from[head]
		b.add(graph.Edge{tail, head})
		if head = from[tail]; head == tail {
			return
		}
		b.looks += len(b.edges)
		b.drop(slices.IndexFunc(b.edges, func(e graph.Edge) bool { return key(e) == graph.Edge{tail, head} }))
	}
}
