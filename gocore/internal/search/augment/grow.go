package augment

import (
	"container/heap"
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// growPaths adds arcs, however many, until the digraph is strongly connected, or returns a
// vertex that stays apart. Where room runs out, it takes that from other arcs of the plan.
func (b *builder) growPaths() (apart int32, joined bool) {
	patience, limit := tuning.Evictions*len(b.open), b.looks+tuning.MostLooks
	for s := b.survey(); s.parts > 1; s = b.survey() {
		g := s.newGrowth(s.root())
		if g.run(); g.left == 0 {
			continue
		}
		if patience--; patience < 0 || b.looks > limit || !g.evict() {
			return g.vertexApart(), false
		}
	}
	return 0, true
}

// root returns the port from which to grow paths: the tail of the only sink or the head of the
// only source, since any arc from there to a dead end closes a cycle, or else one of the hub's.
func (s *survey) root() int32 {
	sinks, sources := s.deadEnds(0), s.deadEnds(s.parts)
	switch {
	case len(sinks) == 1 && (len(sources) > 1 || s.rng.Below(2) == 0):
		return sinks[0]
	case len(sources) == 1:
		return sources[0]
	}
	return s.port(s.hub)
}

// A growth gives a root paths to all parts, as Prim's method grows a tree. From a head, those
// paths run against the arcs.
type growth struct {
	*survey
	root    int32
	reached []bool  // by port of the root's kind
	left    int     // parts that are not
	served  []bool  // by port: it has a new arc
	depth   []int32 // by port of the root's kind: the steps from a dead end across
	waiting []int32 // vertices of those dead ends; some may have been reached
	fresh   []int32 // reached ports that have yet to make offers
	offers  byGain  // by rank, negated; each has its reached end first
	salt    uint64  // of the noise in the ranks
}

func (s *survey) newGrowth(root int32) *growth {
	g := &growth{survey: s, root: root, left: int(s.parts), salt: s.rng.Uint64()}
	g.reached, g.served, g.depth = make([]bool, 2*s.parts), make([]bool, 2*s.parts), slices.Repeat([]int32{-1}, int(2*s.parts))
	queue := s.deadEnds(s.twin(root))
	for i, port := range queue {
		g.waiting = append(g.waiting, s.members[port]...)
		queue[i], g.depth[s.twin(port)] = s.twin(port), 0
	}
	for i := 0; i < len(queue); i++ {
		for _, port := range s.Of(queue[i]) {
			if g.depth[port] < 0 {
				queue, g.depth[port] = append(queue, port), g.depth[queue[i]]+1
			}
		}
	}
	return g
}

// run ends when all parts are reached, or no arc fits that leads to another.
func (g *growth) run() {
	g.enter(g.root)
	g.growStar()
	for limit := g.looks + tuning.MostLooks; g.left > 0; {
		g.collectOffers()
		if len(g.offers) == 0 && !g.takeAny(limit) {
			return
		}
		for len(g.offers) > 0 && len(g.fresh) == 0 {
			best := heap.Pop(&g.offers).(candidate)
			if g.leadsOn(best.Edge) && g.rank(best.Edge) <= -best.gain {
				g.take(best.Edge)
			}
			g.offer(best.Edge[0])
		}
	}
}

// growStar joins the dead ends to the root's most promising vertex, if it has the room for all.
func (g *growth) growStar() {
	ends, own := g.deadEnds(g.twin(g.root)), g.members[g.root]
	if g.attempt > 0 || g.Rules.Caps(problem.Length) || g.Rules.Confines() || len(own) == 0 || int(g.room[own[0]]) < len(ends) {
		return
	}
	for _, port := range ends {
		if other := g.members[port]; len(other) > 0 && g.leadsOn(graph.Edge{own[0], other[0]}) {
			g.take(graph.Edge{own[0], other[0]})
		}
	}
}

func (g *growth) enter(port int32) {
	before := len(g.fresh)
	g.fresh = g.explore(g.fresh, g.reached, port)
	g.left -= len(g.fresh) - before
}

func (g *growth) take(e graph.Edge) {
	g.add(e)
	g.served[g.port(e[0])] = true
	g.enter(g.beyond(e[1]))
}

// leadsOn reports whether an arc fits, and leads from its first end to a part that is not reached.
func (g *growth) leadsOn(e graph.Edge) bool {
	return g.reached[g.port(e[0])] && !g.reached[g.beyond(e[1])] && g.fits(e)
}

func (g *growth) collectOffers() {
	for _, port := range g.fresh {
		for _, u := range g.members[port] {
			g.offer(u)
		}
	}
	g.fresh = g.fresh[:0]
}

// offer enters the best arc that it finds at a reached vertex.
func (g *growth) offer(u int32) {
	if work.Poll(g.ctl); g.room[u] == 0 || g.left == 0 {
		return
	}
	partners, complete := g.Rules.Partners(g.partners[:0], u, tuning.OfferedPartners)
	if g.partners = partners; !complete {
		g.partners = g.drawWaiting(g.partnersOf(u, false))
	}
	best := candidate{gain: math.Inf(-1)}
	for _, v := range g.partners {
		if e := (graph.Edge{u, v}); g.leadsOn(e) && -g.rank(e) > best.gain {
			best = candidate{e, -g.rank(e)}
		}
	}
	if g.looks += len(g.partners); !math.IsInf(best.gain, -1) {
		heap.Push(&g.offers, best)
	}
}

// drawWaiting appends some vertices of dead ends that are not reached.
func (g *growth) drawWaiting(vertices []int32) []int32 {
	for wanted := len(vertices) + tuning.PairTries; len(vertices) < wanted && len(g.waiting) > 0; {
		if place := g.rng.Below(len(g.waiting)); g.reached[g.beyond(g.waiting[place])] {
			g.waiting = takeOut(g.waiting, place)
		} else {
			vertices = append(vertices, g.waiting[place])
		}
	}
	return vertices
}

// rank is lower for a better arc. To spare arcs, that ends nearest to a dead end, then starts
// at one, and then leads to where there is room to go on.
func (g *growth) rank(e graph.Edge) float64 {
	from, to := g.port(e[0]), g.beyond(e[1])
	noise := float64(random.Mix(g.salt^uint64(e[0])<<32^uint64(e[1]))>>11) / (1 << 53)
	if !g.sparesEdges() {
		blur := 1 + float64(noise*float64(g.attempt/2)*tuning.PlanNoise)
		return float64(g.length(e) * blur * float64(1+min(1, g.depth[to])))
	}
	rank := 4 * int(g.depth[to])
	if !g.isDeadEnd(from) || g.served[from] {
		rank += 2
	}
	if len(g.members[to]) == 0 {
		rank++
	}
	return float64(rank) + float64(noise)
}

// unreached returns the vertices at which a new arc could enter the parts that are not reached.
func (g *growth) unreached() []int32 {
	g.looks += len(g.open)
	vertices := slices.DeleteFunc(slices.Clone(g.Across(g.vertexAt(g.root), g.open)), func(v int32) bool { return g.reached[g.beyond(v)] })
	random.Shuffle(g.rng, vertices)
	slices.SortStableFunc(vertices, func(u, v int32) int { return int(g.depth[g.beyond(u)] - g.depth[g.beyond(v)]) })
	return vertices
}

// takeAny looks at all pairs for one that leads on, until the looks reach a limit.
func (g *growth) takeAny(limit int) bool {
	for _, v := range g.unreached() {
		if work.Poll(g.ctl); g.room[v] == 0 || g.looks > limit {
			continue
		}
		for _, u := range g.partnersOf(v, true) {
			if e := (graph.Edge{u, v}); g.leadsOn(e) {
				g.take(e)
				return true
			}
		}
	}
	return false
}

// evict adds an arc that would lead on if its ends had room, and drops others to make that.
func (g *growth) evict() bool {
	vertices, limit := g.unreached(), g.looks+tuning.MostLooks
	random.Shuffle(g.rng, vertices)
	for i := 0; i < len(vertices) && g.looks < limit; i++ {
		work.Poll(g.ctl)
		v := vertices[i]
		partners := slices.DeleteFunc(g.partnersOf(v, true), func(u int32) bool { return !g.reached[g.port(u)] || !g.isFree(graph.Edge{u, v}) })
		if len(partners) > 0 {
			e := graph.Edge{random.Pick(g.rng, partners), v}
			g.makeRoom(e[0])
			g.makeRoom(e[1])
			g.add(e)
			return true
		}
	}
	return false
}

// makeRoom drops a random arc of the plan at a vertex that has no room.
func (b *builder) makeRoom(v int32) {
	for start := b.rng.Below(len(b.edges)); b.room[v] == 0; start++ {
		if place := start % len(b.edges); slices.Contains(b.edges[place][:], v) {
			b.drop(place)
		}
	}
}

// vertexApart returns a vertex of a dead end that is not reached.
func (g *growth) vertexApart() int32 {
	ends := g.deadEnds(g.twin(g.root))
	return g.vertexAt(ends[slices.IndexFunc(ends, func(port int32) bool { return !g.reached[g.twin(port)] })])
}
