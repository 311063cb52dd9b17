package augment

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// favoursPetals reports that a digraph's paths are long, and that its rules allow most cycles
// through a hub.
func (s *setting) favoursPetals(count int) bool {
	p := s.problem
	allowed := p.Directed() && !p.Rules.BansMore() && !p.Rules.Caps(problem.Length) && !p.HasPairDemand()
	return allowed && count >= tuning.LeastPetalArcs && s.mean > tuning.PetalPaths
}

// growPetals turns the arcs after the joins into cycles through a hub. A star takes two arcs
// for each node at which paths may enter and leave it. A cycle takes one, for a few more steps.
func (p *planner) growPetals(budget *work.Budget, hub int32, joins int) {
	hub = p.Node(hub)
	count, s := len(p.edges)-joins, p.newSpokes(budget, hub, joins)
	most := min(int(s.hubRoom), count/2)
	if s.spread(count - 1); len(s.edges) == 0 || most == 0 {
		return
	}
	s.extend(budget.Part(tuning.SeedShare), 0, len(s.edges), tuning.GreedyDraws, 1)
	petals := min(most, len(s.edges), tuning.Petals(count, s.roundTrip()))
	s.load(slices.Clone(s.edges[:min(len(s.edges), count-petals)]))
	stop := work.Try(func() {
		for s.hub, s.placed = hub, len(s.edges); budget.Used() < 1 && s.exchange(budget, tuning.ExchangeDraws); {
		}
	})
	p.prefer(joins, s.thread(petals))
	work.Must(stop)
}

// spokes plans the nodes of the cycles, as arcs from the hub that each stand for their reverse too.
// The hub is its only root.
type spokes struct {
	*planner
	centre  int32
	hubRoom int32 // for arcs in both directions
}

// newSpokes borrows the planner's tables.
func (p *planner) newSpokes(budget *work.Budget, hub int32, joins int) spokes {
	own := &planner{setting: p.setting, plan: newPlan(p.Problem, p.spareLength), ctl: p.ctl, rng: random.New(p.rng.Uint64(), 0), tables: p.tables, probes: p.probes}
	own.hub, own.remembers = hub, true
	t := p.tables[0]
	t.fill(p.ctl, &view{roots: []int32{hub}, factors: factorsOf(p.Problem), bothWays: true})
	for _, e := range p.edges[:joins] {
		if own.book(e); budget.Used() < tuning.SeedShare {
			p.probes[0].insert(t, e, false)
			p.charge(budget)
		}
	}
	t.mirrored = true
	s := spokes{own, hub, min(own.room[hub], own.room[p.Head(hub)])}
	own.room[hub], own.room[p.Head(hub)] = int32(len(p.edges)), int32(len(p.edges))
	return s
}

// spoke returns the arc from the table's root that stands for a pair, and whether there is one
// whose other node has room for the way back.
func (l *plan) spoke(t *table, e graph.Edge) (_ graph.Edge, found bool) {
	hub := t.roots[0]
	if l.Node(e[1]) == hub {
		e = flipped(e)
	}
	other := l.Node(e[1])
	return graph.Edge{hub, l.Head(other)}, l.Node(e[0]) == hub && l.room[other] > 0
}

// spread adds up to count spokes to nodes that are evenly spaced in their order.
func (s spokes) spread(count int) {
	var all []graph.Edge
	for v := range int32(s.Nodes()) {
		if e, found := s.spoke(s.tables[0], graph.Edge{s.centre, v}); found && s.fits(e) {
			all = append(all, e)
		}
	}
	count = min(count, len(all))
	for i := range count {
		s.add(all[(2*i+1)*len(all)/(2*count)])
	}
}

// roundTrip returns the mean distance from the hub and back, once extend has placed the spokes.
func (s spokes) roundTrip() float64 {
	t, sum := s.tables[1], 0.0
	for v := range int32(s.Vertices()) {
		if t.factors == nil {
			sum += float64(t.row(v)[0])
		} else {
			sum += float64(t.factors[v] * float64(t.row(v)[0]))
		}
	}
	return sum / float64(s.Nodes())
}

// thread returns that many cycles through the hub, which share the spokes' nodes evenly.
func (s spokes) thread(petals int) (arcs []graph.Edge) {
	for petal := range petals {
		tail := s.centre
		for _, e := range s.edges[petal*len(s.edges)/petals : (petal+1)*len(s.edges)/petals] {
			arcs, tail = append(arcs, graph.Edge{tail, e[1]}), s.Node(e[1])
		}
		arcs = append(arcs, graph.Edge{tail, s.Head(s.centre)})
	}
	return arcs
}

// prefer replaces the arcs after the joins by those of some others that fit, and fills up with the
// old ones. It changes nothing if too few of those still fit.
func (p *planner) prefer(joins int, arcs []graph.Edge) {
	old := slices.Clone(p.edges)
	p.load(old[:joins])
	for _, e := range slices.Concat(arcs, old[joins:]) {
		if p.missing() > 0 && p.fits(e) {
			p.add(e)
		}
	}
	if p.missing() > 0 {
		p.load(old)
	}
}
