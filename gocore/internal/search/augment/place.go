package augment

import (
	"math/bits"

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
	tails   bool    // a needed arc is measured from its tail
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
	m.tails = m.needed && p.IsTail(t.orient(old)[0])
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
	if m.table.mirrored {
		var found bool
		if e, found = m.spoke(m.table, e); !found {
			return
		}
	}
	if m.fits(e) && m.length(e) <= m.longest && !m.tried[key(e)] {
		m.tried[key(e)] = true
		if !m.isNeededArc() || m.holdsWithArc(m.place, e) { // for arcs that is quicker than a gain
			m.batch = append(m.batch, candidate{Edge: e})
		}
	}
}

func (m *placement) isNeededArc() bool { return m.needed && m.Directed() }

// gain measures a pair. Most of the gain of a needed arc is for paths that did not exist, and the
// same for all. They are all measured from one side, so that its sampling error is the same too.
func (m *placement) gain(probe *probe, e graph.Edge) float64 {
	if !m.isNeededArc() || m.table.bothWays {
		return probe.gain(m.table, e, m.limit)
	}
	if m.IsTail(e[0]) != m.tails {
		e = flipped(e)
	}
	return probe.gainFrom(m.table, e, m.limit)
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
		m.propose(graph.Edge{m.Facing(v, m.busyEnd()), v})
		m.proposeSome(m.best.Edge[1-end], m.base.Of(v))
		if m.Directed() {
			m.proposeSome(m.best.Edge[1-end], m.base.Of(m.Twin(v)))
		}
	}
}

// proposeSome pairs u with a few of some nodes.
func (m *placement) proposeSome(u int32, others []int32) {
	first := m.rng.Below(len(others))
	for i := range min(len(others), tuning.MostScanned) {
		m.propose(m.pair(u, others[(first+i)%len(others)]))
	}
}

// pair returns the edge from a vertex to the node of another.
func (l *plan) pair(u, v int32) graph.Edge { return graph.Edge{u, l.Facing(u, v)} }

// judge measures the batch, and empties it.
func (m *placement) judge(budget *work.Budget) {
	work.Each(m.ctl, len(m.batch), func(worker, i int) {
		m.batch[i].gain = m.gain(m.probes[worker], m.batch[i].Edge)
	})
	m.charge(budget)
	budget.Spend(tuning.BatchUnits(len(m.batch), m.remembers))
	for _, c := range m.batch {
		if m.remembers && c.gain > 0 {
			m.pool.push(c)
		}
		if c.gain >= m.best.gain && (!m.needed || m.Directed() || m.holdsWith(budget, m.place, c.Edge)) {
			m.best = c
		}
	}
	m.batch = m.batch[:0]
}

// draw returns a pair. The best plans are mostly stars, so one end is mostly taken from
// the plan, and that favours the nodes that have many of its edges.
func (m *placement) draw() graph.Edge {
	u, end := m.hub, m.rng.Below(2)
	if u >= 0 && end == 1 {
		u = m.Twin(u)
	}
	switch draw := m.rng.Float(); {
	case draw < tuning.NudgeShare:
		return graph.Edge{m.best.Edge[1-end], m.walk(m.best.Edge[end])}
	case m.HasPairDemand() && draw < tuning.NudgeShare+tuning.BusyShare:
		if v := m.node(); len(m.table.entries[v]) > 0 {
			// A tail's entries are for paths that end at its node, and so at its twin.
			return flipped(m.pair(m.Twin(v), m.table.roots[random.Pick(&m.rng, m.table.entries[v]).column]))
		}
		u = m.node()
	case m.isNeededArc() && draw < 1-tuning.AnyEndShare: // few pairs but those that share an end will do
		u = m.best.Edge[end]
	case u >= 0 && m.room[u] > 0 && !m.Rules.Confines():
	case draw < tuning.NudgeShare+tuning.KeepEndShare:
		u = m.best.Edge[end]
	case draw < 1-tuning.AnyEndShare:
		if u = m.busyEnd(); end == 1 {
			u = m.Twin(u)
		}
	default:
		u = m.node()
	}
	return graph.Edge{u, m.partner(u)}
}

// partner draws the other end for a vertex.
func (m *placement) partner(u int32) int32 {
	switch {
	case m.Rules.Local():
		return m.DrawPartner(&m.rng, u)
	case m.rng.Float() < tuning.PlanEndShare:
		return m.Facing(u, random.Pick(&m.rng, m.edges)[m.rng.Below(2)])
	}
	ranking := m.rankingAcross(u)
	v := m.drawRanked(ranking)
	for range m.rng.Below(tuning.RemoteDraws) {
		if other := m.drawRanked(ranking); m.mean > tuning.LongPaths && m.table.remoteness(m.Twin(other)) > m.table.remoteness(m.Twin(v)) {
			v = other
		}
	}
	return v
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

// walk takes some random steps, more where paths are long. They all follow the arcs, or all
// go against them.
func (p *planner) walk(v int32) int32 {
	if p.Directed() && p.rng.Below(2) == 0 {
		return p.Twin(p.walkOn(p.Twin(v)))
	}
	return p.walkOn(v)
}

func (p *planner) walkOn(v int32) int32 {
	for steps := 1 << p.rng.Below(2+bits.Len(uint(p.mean))); steps > 0 && p.base.Degree(v) > 0; steps-- {
		v = random.Pick(&p.rng, p.base.Of(v))
	}
	return v
}

// node draws a vertex with room, often an important one.
func (p *planner) node() int32 { return p.drawRanked(p.ranking) }

func (p *planner) drawRanked(ranking []int32) int32 {
	count := len(ranking)
	if p.rng.Float() < tuning.RankedShare {
		count >>= p.rng.Below(min(bits.Len(uint(count)), tuning.RankWindows))
	}
	return ranking[p.rng.Below(count)]
}
