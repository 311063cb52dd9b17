package augment

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// holds reports whether the graph is connected, and bridgeless if it must be. With direction
// it must be strongly connected, and was so with an older plan.
func (p *planner) holds(budget *work.Budget, older []graph.Edge) bool {
	if p.reach == nil {
		return p.holdsWith(budget, 0, p.edges[0])
	}
	return !slices.ContainsFunc(older, func(e graph.Edge) bool { return !p.joined.Has(e[0], e[1]) && !p.reach.bypasses(e) })
}

// holdsWith is the same with another edge in one place of the plan. A loop stands for none.
// With direction, the arc in that place must have been released.
func (p *planner) holdsWith(budget *work.Budget, place int, e graph.Edge) bool {
	switch {
	case p.reach != nil:
		return p.holdsWithArc(place, e)
	case p.skeleton == nil:
		return true
	}
	edges := slices.Clone(p.edges)
	if edges[place] = e; e[0] == e[1] {
		edges = slices.Delete(edges, place, place+1)
	}
	budget.Spend(tuning.RepairUnits(p.skeleton.parts, len(edges)+len(p.skeleton.bridges)))
	return p.skeleton.holds(p.ctl, edges)
}

func (p *planner) holdsWithArc(place int, e graph.Edge) bool {
	if e[0] != e[1] {
		p.reach.add(e)
		defer p.reach.remove(e)
	}
	return p.reach.bypasses(p.edges[place])
}
