package augment

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// kick takes a plan out of its local optimum: it moves a hub, trades the ends of edges,
// or places some edges anew.
func (p *planner) kick(budget *work.Budget, draws int) {
	random.Shuffle(&p.rng, p.edges)
	count := len(p.edges)
	switch draw := p.rng.Float(); {
	case draw < tuning.HubKickShare && p.moveHub(budget):
	case draw < tuning.HubKickShare+tuning.TradeKickShare && p.tradeEnds(budget):
	default:
		first := count - min(count, 2+p.rng.Below(1+count/3))
		if p.rng.Float() < tuning.RestartShare {
			first, p.hub = 0, p.centre(tuning.PairTries)
		}
		p.vacate(budget, first)
		p.extend(budget, first, p.rng.Below(count+1), draws, portable.Pow(float64(count), p.rng.Float()))
	}
}

// centre returns the nearest to the roots of some drawn nodes.
func (p *planner) centre(draws int) int32 {
	t, best := p.tables[0], p.node()
	remoteness := func(v int32) int {
		if p.Directed() {
			return t.remoteness(v) + t.remoteness(p.Twin(v))
		}
		return t.remoteness(v)
	}
	for range draws {
		if v := p.node(); remoteness(v) < remoteness(best) {
			best = v
		}
	}
	return best
}

// adopt changes to other edges if they obey the rules.
func (p *planner) adopt(budget *work.Budget, edges []graph.Edge) bool {
	old := slices.Clone(p.edges)
	p.load(nil)
	for i := 0; i < len(edges) && p.fits(edges[i]); i++ {
		p.add(edges[i])
	}
	if p.missing() == 0 && p.spare >= 0 && p.holds(budget, old) {
		return true
	}
	p.load(old)
	return false
}

// moveHub gives the edges of one end in the plan to another node, as far as that may have them.
func (p *planner) moveHub(budget *work.Budget) bool {
	from := p.edges[0][p.rng.Below(2)]
	to := [...]int32{p.walk(from), p.node(), random.Pick(&p.rng, p.edges)[p.rng.Below(2)]}[p.rng.Below(3)]
	edges, to := slices.Clone(p.edges), p.Twin(p.Facing(from, to))
	moved := p.moveEnds(edges, from, to)
	if p.Directed() && p.rng.Float() < tuning.WholeHubShare {
		moved = p.moveEnds(edges, p.Twin(from), p.Twin(to)) || moved
	}
	return moved && p.adopt(budget, edges)
}

func (p *planner) moveEnds(edges []graph.Edge, from, to int32) (moved bool) {
	room := p.room[to]
	for i, e := range edges {
		if end := slices.Index(e[:], from); end >= 0 && room > 0 && p.isFree(graph.Edge{to, e[1-end]}) {
			edges[i][end], room = to, room-1
		}
	}
	return room < p.room[to]
}

// tradeEnds passes ends round among a few edges, which is all that works if no node has room.
func (p *planner) tradeEnds(budget *work.Budget) bool {
	edges, end := slices.Clone(p.edges), p.rng.Below(2)
	for i := 1; i < min(len(edges), 2+p.rng.Below(2)); i++ {
		other := p.rng.Below(2)
		if p.IsTail(edges[0][end]) != p.IsTail(edges[i][other]) {
			other = 1 - other
		}
		edges[0][end], edges[i][other] = edges[i][other], edges[0][end]
	}
	return len(edges) > 1 && p.adopt(budget, edges)
}

// vacate turns the edges from first on into random ones, and short ones under a cap, which
// leaves the nodes and the length free for others.
func (p *planner) vacate(budget *work.Budget, first int) {
	for place := first; place < len(p.edges); place++ {
		best := p.edges[place]
		p.release(best)
		for range tuning.MergeTries {
			u := random.Pick(&p.rng, p.ranking)
			if e := (graph.Edge{u, p.DrawPartner(&p.rng, u)}); p.fits(e) && p.length(e) <= p.length(best) && p.holdsWith(budget, place, e) {
				if best = e; !p.Rules.Caps(problem.Length) {
					break
				}
			}
		}
		p.edges[place] = best
		p.book(best)
	}
}
