package rewire

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/task"
)

// A Drawer draws cycles that suit the rules, in a graph without free slots. Under local
// rules or a cap, nearly all uniformly drawn swaps would be forbidden or too dear.
//
// Several goroutines may draw at once.
type Drawer struct {
	graph *Graph
	arcs  *Arcs
	// If changes are capped: the movable edges that the source lacks, and their places.
	fresh  []graph.Edge
	places map[graph.Edge]int
	busy   []int32 // nodes in proportion to their demand, if there is any
}

// NewDrawer returns a drawer for a graph with a movable edge. It is ready after Reset.
func NewDrawer(owner *arena.Arena, g *Graph) *Drawer {
	d := &Drawer{graph: g, arcs: g.Arcs(owner), places: map[graph.Edge]int{}}
	if demand, rng := g.Problem.Demand, random.New(0, 0); demand != nil {
		d.busy = random.Systematic(&rng, demand.Shares(), 4*g.Problem.Nodes())
	}
	return d
}

// Reset catches up with a graph that was replaced.
func (d *Drawer) Reset(ctl *task.Control) {
	d.fresh = d.fresh[:0]
	clear(d.places)
	d.graph.EachMovable(ctl, d.enter)
}

func (d *Drawer) enter(u, v int32) {
	if d.graph.Problem.Rules.IsNew(u, v) {
		e := graph.Edge{min(u, v), max(u, v)}
		d.places[e], d.fresh = len(d.fresh), append(d.fresh, e)
	}
}

// Note catches up with a cycle that was turned.
func (d *Drawer) Note(c Cycle) {
	for end := 1; end < len(c); end += 2 {
		old := graph.Edge{min(c[end], c.Old(end)), max(c[end], c.Old(end))}
		if place, found := d.places[old]; found {
			last := d.fresh[len(d.fresh)-1]
			d.fresh[place], d.places[last] = last, place
			d.fresh = d.fresh[:len(d.fresh)-1]
			delete(d.places, old)
		}
		d.enter(c[end], c.New(end))
	}
}

// Draw fills in a cycle, and reports whether that can be turned.
func (d *Drawer) Draw(rng *random.Source, c Cycle) bool {
	switch {
	case d.busy != nil && rng.Float() < tuning.BusyShare:
		return d.drawByDemand(rng, c)
	case len(d.fresh) > 0 && rng.Float() < tuning.FreshShare:
		e, end := random.Pick(rng, d.fresh), rng.Below(2)
		c[0], c[1] = e[end], e[1-end]
	default:
		c[0], c[1] = d.arcs.At(rng.Below(d.arcs.Len()))
		if rules := d.graph.Problem.Rules; rules.Caps(problem.Length) && rng.Float() < tuning.LongShare {
			if u, v := d.arcs.At(rng.Below(d.arcs.Len())); rules.Length(u, v) > rules.Length(c[0], c[1]) {
				c[0], c[1] = u, v
			}
		}
	}
	return d.Complete(rng, c)
}

// drawByDemand starts with a new edge between two nodes that have much demand, or next to them.
func (d *Drawer) drawByDemand(rng *random.Source, c Cycle) bool {
	u := random.Pick(rng, d.busy)
	c[1], c[2] = d.near(rng, u), d.near(rng, d.graph.Problem.Head(d.wanted(rng, u)))
	movable := d.graph.Movable(c[1])
	if len(movable) == 0 {
		return false
	}
	c[0] = d.loser(rng, c[1], movable)
	return d.extend(rng, c)
}

// Complete is Draw for a cycle whose first edge is set.
func (d *Drawer) Complete(rng *random.Source, c Cycle) bool {
	if len(c) == 6 && d.graph.Problem.Directed() && rng.Float() < tuning.TriangleShare {
		return d.reverseTriangle(rng, c)
	}
	c[2] = d.partner(rng, c[1])
	return d.extend(rng, c)
}

// reverseTriangle looks for a directed triangle with the first arc.
func (d *Drawer) reverseTriangle(rng *random.Source, c Cycle) bool {
	g, p := d.graph, d.graph.Problem
	c[3], c[4] = p.Twin(c[0]), p.Twin(c[1])
	closes := func(v int32) bool { return g.Joined(p.Twin(v), c[3]) && !p.Rules.Keeps(p.Twin(v), c[3]) }
	third, found := find(rng, g.Movable(c[4]), closes)
	c[2], c[5] = p.Twin(third), third
	return found && g.CanTurn(c)
}

// extend draws the ends after the third.
func (d *Drawer) extend(rng *random.Source, c Cycle) bool {
	rules := d.graph.Problem.Rules
	for end := 2; ; end += 2 {
		movable := d.graph.Movable(c[end])
		if len(movable) == 0 {
			return false
		}
		c[end+1] = d.loser(rng, c[end], movable)
		switch {
		case end+2 == len(c):
			if rules.Caps(problem.Length) && rng.Float() < tuning.CloseShare {
				d.closeCheaply(c, random.Pick(rng, movable))
			}
			return d.graph.CanTurn(c)
		case len(c) == 6 && rng.Float() < tuning.RelocateShare:
			c[4], c[5] = d.follow(rng, c[0], c[1])
			return !rules.Keeps(c[4], c[5]) && d.graph.CanTurn(c)
		}
		c[end+2] = d.partner(rng, c[end+1])
	}
}

// closeCheaply makes another node the last end, if the cycle then takes less length.
func (d *Drawer) closeCheaply(c Cycle, other int32) {
	rules, last := d.graph.Problem.Rules, len(c)-1
	closing := func(v int32) float64 { return rules.Length(v, c[0]) - rules.Length(v, c[last-1]) }
	if other != c[0] && closing(other) < closing(c[last]) {
		c[last] = other
	}
}

// follow returns an edge of a path that goes on from u through v. A cycle that takes both
// edges moves the nodes between them into another edge.
func (d *Drawer) follow(rng *random.Source, u, v int32) (last, next int32) {
	for {
		v = d.graph.Problem.Twin(v)
		neighbours := d.graph.Of(v)
		place := rng.Below(len(neighbours))
		if neighbours[place] == u {
			place = (place + 1) % len(neighbours)
		}
		if u, v = v, neighbours[place]; rng.Float() >= tuning.FollowShare {
			return u, v
		}
	}
}

// partner draws a node for u to join.
func (d *Drawer) partner(rng *random.Source, u int32) int32 {
	p := d.graph.Problem
	if len(d.fresh) > 0 && rng.Float() < tuning.RestoreShare {
		if v, found := find(rng, p.Rules.SourceNeighbours(u), func(v int32) bool { return !d.graph.Joined(u, v) }); found {
			return v
		}
	}
	switch draw := rng.Float(); {
	case draw < tuning.WalkShare:
		v := u
		for range 2 + rng.Below(2) {
			v = d.step(rng, v)
		}
		return p.Facing(u, v)
	case p.Rules.Local():
		return p.DrawPartner(rng, u)
	case len(d.fresh) > 0 && draw < tuning.WalkShare+tuning.FreshPartnerShare:
		return p.Facing(u, random.Pick(rng, d.fresh)[rng.Below(2)])
	}
	v, other := d.arcs.At(rng.Below(d.arcs.Len()))
	if v != p.Facing(u, v) {
		return other
	}
	return v
}

// step returns the vertex at which a path from v goes on after a random edge.
func (d *Drawer) step(rng *random.Source, v int32) int32 {
	return d.graph.Problem.Twin(random.Pick(rng, d.graph.Of(v)))
}

// wanted draws a node to which u has much demand.
func (d *Drawer) wanted(rng *random.Source, u int32) int32 {
	targets, amounts := d.graph.Problem.Demand.From(u)
	if len(targets) == 0 {
		return random.Pick(rng, d.busy)
	}
	first, second := rng.Below(len(targets)), rng.Below(len(targets))
	if amounts[second] > amounts[first] {
		return targets[second]
	}
	return targets[first]
}

// near returns v or, half of the time, a neighbour.
func (d *Drawer) near(rng *random.Source, v int32) int32 {
	if rng.Below(2) == 0 {
		return v
	}
	return d.step(rng, v)
}

// loser draws the neighbour that v gives up.
func (d *Drawer) loser(rng *random.Source, v int32, movable []int32) int32 {
	if len(d.fresh) > 0 && rng.Float() < tuning.FreshLoserShare {
		if w, found := find(rng, movable, func(w int32) bool { return d.graph.Problem.Rules.IsNew(v, w) }); found {
			return w
		}
	}
	return random.Pick(rng, movable)
}

// find looks for a wanted node in a short stretch of the nodes, from a random place on.
func find(rng *random.Source, nodes []int32, wanted func(int32) bool) (_ int32, found bool) {
	place := rng.Below(len(nodes))
	for range min(len(nodes), tuning.MostScanned) {
		if wanted(nodes[place]) {
			return nodes[place], true
		}
		if place++; place == len(nodes) {
			place = 0
		}
	}
	return 0, false
}
