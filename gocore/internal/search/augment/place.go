package augment

import (
	"math/bits"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// A placement is the search for the best pair in one place of a plan.
type placement struct {
	*planner
	table   *table // without the edge in that place
	place   int
	longest float64 // of an edge there
	needed  bool    // the graph would not hold without one
	best    candidate
	batch   []candidate
	tried   map[graph.Edge]bool
}

// replace puts the best pair that it finds in a place of the plan, with up to draws drawn
// pairs and a share of the spare length. It reports whether that is better than the old one.
func (p *planner) replace(budget *work.Budget, t *table, place, draws int, share float64) (better bool) {
	old := p.edges[place]
	m := placement{planner: p, table: t, place: place, best: candidate{old, -1}, tried: map[graph.Edge]bool{}}
	m.longest = p.length(old) + float64(share*p.spare)
	p.release(old)
	defer func() { // also after a stop
		p.edges[place] = m.best.Edge
		p.book(m.best.Edge)
	}()
	m.needed = !p.holdsWith(budget, place, graph.Edge{old[0], old[0]})
	m.propose(old)
	m.judge(budget)
	before := m.best.gain
	for range tuning.PoolBatches {
		if budget.Used() > 1 || !m.proposeRemembered() {
			break
		}
		m.judge(budget)
	}
	for drawn := 0; drawn < draws && (drawn == 0 || budget.Used() < 1); drawn += tuning.PlanBatch {
		for range tuning.PlanBatch {
			if e := m.draw(); !p.remembers || !p.pool.contains(e) {
				m.propose(e)
			}
		}
		budget.Spend(tuning.PlanBatch * tuning.CycleUnits(4))
		m.judge(budget)
	}
	for climbs, last := 0, (graph.Edge{}); climbs < tuning.MostClimbs && m.best.Edge != last && budget.Used() < 1; climbs++ {
		last = m.best.Edge
		m.proposeNeighbours()
		m.judge(budget)
	}
	return m.best.gain > before*(1+1e-9)
}

// propose enters a pair into the batch if it is new and fits the place.
func (m *placement) propose(e graph.Edge) {
	if m.fits(e) && m.length(e) <= m.longest && !m.tried[key(e)] {
		m.tried[key(e)] = true
		m.batch = append(m.batch, candidate{Edge: e})
	}
}

// proposeRemembered takes the pairs from the pool that may beat the best.
func (m *placement) proposeRemembered() bool {
	for len(m.batch) < tuning.PlanBatch && m.pool.Len() > 0 && m.pool.byGain[0].gain > m.best.gain && !m.tried[key(m.pool.byGain[0].Edge)] {
		m.propose(m.pool.pop().Edge)
	}
	return len(m.batch) > 0
}

// proposeNeighbours moves either end of the best pair by a step, or to a hub of the plan.
func (m *placement) proposeNeighbours() {
	for end, v := range m.best.Edge {
		m.propose(graph.Edge{m.busyEnd(), v})
		neighbours := m.base.Of(v)
		first := m.rng.Below(len(neighbours))
		for i := range min(len(neighbours), tuning.MostScanned) {
			m.propose(graph.Edge{m.best.Edge[1-end], neighbours[(first+i)%len(neighbours)]})
		}
	}
}

// judge measures the batch, and empties it.
func (m *placement) judge(budget *work.Budget) {
	work.Each(m.ctl, len(m.batch), func(worker, i int) {
		m.batch[i].gain = m.probes[worker].gain(m.table, m.batch[i].Edge, m.limit)
	})
	m.charge(budget)
	budget.Spend(tuning.BatchUnits(len(m.batch), m.remembers))
	for _, c := range m.batch {
		if m.remembers && c.gain > 0 {
			m.pool.push(c)
		}
		if c.gain >= m.best.gain && (!m.needed || m.holdsWith(budget, m.place, c.Edge)) {
			m.best = c
		}
	}
	m.batch = m.batch[:0]
}

// draw returns a pair. The best plans are mostly stars, so one end is mostly taken from
// the plan, and that favours the nodes that have many of its edges.
func (m *placement) draw() graph.Edge {
	u, end := m.hub, m.rng.Below(2)
	switch draw := m.rng.Float(); {
	case draw < tuning.NudgeShare:
		return graph.Edge{m.best.Edge[1-end], m.walk(m.best.Edge[end])}
	case m.HasPairDemand() && draw < tuning.NudgeShare+tuning.BusyShare:
		if v := m.node(); len(m.table.entries[v]) > 0 {
			return graph.Edge{m.table.roots[random.Pick(&m.rng, m.table.entries[v]).column], v}
		}
		u = m.node()
	case u >= 0 && m.room[u] > 0 && !m.Rules.Confines():
	case draw < tuning.NudgeShare+tuning.KeepEndShare:
		u = m.best.Edge[end]
	case draw < 1-tuning.AnyEndShare:
		u = m.busyEnd()
	default:
		u = m.node()
	}
	switch {
	case m.Rules.Local():
		return graph.Edge{u, m.DrawPartner(&m.rng, u)}
	case m.rng.Float() < tuning.PlanEndShare:
		return graph.Edge{u, random.Pick(&m.rng, m.edges)[m.rng.Below(2)]}
	}
	v := m.node()
	for range m.rng.Below(tuning.RemoteDraws) {
		if other := m.node(); m.table.remoteness(other) > m.table.remoteness(v) && m.mean > tuning.LongPaths {
			v = other
		}
	}
	return graph.Edge{u, v}
}

// busyEnd draws a placed edge, and returns the end that has more of the plan's edges and room.
func (p *planner) busyEnd() int32 {
	e, end := random.Pick(&p.rng, p.edges[:max(1, p.placed)]), p.rng.Below(2)
	planned := func(v int32) int { return p.Unkept(v) - int(p.room[v]) }
	if p.room[e[1-end]] > 0 && planned(e[1-end]) > planned(e[end]) {
		return e[1-end]
	}
	return e[end]
}

// walk takes some random steps, more where paths are long.
func (p *planner) walk(v int32) int32 {
	for steps := 1 << p.rng.Below(2+bits.Len(uint(p.mean))); steps > 0 && p.base.Degree(v) > 0; steps-- {
		v = random.Pick(&p.rng, p.base.Of(v))
	}
	return v
}

// node draws a node with room, often an important one.
func (p *planner) node() int32 {
	count := len(p.ranking)
	if p.rng.Float() < tuning.RankedShare {
		count >>= p.rng.Below(min(bits.Len(uint(count)), tuning.RankWindows))
	}
	return p.ranking[p.rng.Below(count)]
}

// holdsWith reports whether the graph is connected, and bridgeless if it must be, with
// another edge in one place of the plan. A loop stands for none.
func (p *planner) holdsWith(budget *work.Budget, place int, e graph.Edge) bool {
	if p.skeleton == nil {
		return true
	}
	edges := slices.Clone(p.edges)
	if edges[place] = e; e[0] == e[1] {
		edges = slices.Delete(edges, place, place+1)
	}
	budget.Spend(tuning.RepairUnits(p.skeleton.parts, len(edges)+len(p.skeleton.bridges)))
	return p.skeleton.holds(p.ctl, edges)
}
