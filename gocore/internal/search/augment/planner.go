package augment

import (
	"math"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A planner improves a plan edge by edge. The plan obeys the rules throughout: an edge
// that has not been placed yet stands in for what that place will need.
type planner struct {
	*setting
	*plan
	ctl    *task.Control
	rng    random.Source
	tables []*table // the first is of the base graph
	probes []*probe // one for each worker

	pool      pool
	remembers bool   // the pool is in use
	placed    int    // edges at the start of the plan
	hub       int32  // an end of most drawn pairs, or -1
	limit     uint16 // on the diameter, or 0
}

func (s *setting) newPlanner(ctl *task.Control, owner *arena.Arena, seed uint64, start []graph.Edge) *planner {
	p := &planner{setting: s, plan: newPlan(s.problem, s.spareLength), ctl: ctl, rng: random.New(seed, 0), hub: -1}
	if p.load(start); s.condensation != nil {
		p.follow(s.condensation)
	}
	for range 1 + min(tuning.TableLevels, int(math.Ceil(math.Log2(float64(1+len(start)))))) {
		p.tables = append(p.tables, newTable(owner, s.base, s.roots))
	}
	p.ctl = work.Silent(ctl, min(ctl.Workers(), tuning.PlanBatch))
	for range p.ctl.Workers() {
		p.probes = append(p.probes, newProbe(ctl, owner, s.base.Nodes()))
	}
	return p
}

// charge passes the probes' work on to a budget.
func (p *planner) charge(budget *work.Budget) {
	for _, probe := range p.probes {
		probe.charge(budget)
	}
	if p.reach != nil {
		p.reach.charge(budget)
	}
}

// look takes new roots.
func (p *planner) look(budget *work.Budget, v *view) {
	p.tables[0].fill(p.ctl, v)
	budget.Spend(p.fillUnits())
}

// derive makes the table of a level that of the level before, with some more edges.
func (p *planner) derive(budget *work.Budget, level int, more ...[]graph.Edge) *table {
	t := p.tables[level]
	t.copyFrom(p.ctl, p.tables[level-1])
	budget.Spend(tuning.CopyUnits(len(t.cells)))
	for _, edges := range more {
		for i := 0; i < len(edges) && budget.Used() < 1; i++ {
			p.probes[0].insert(t, edges[i], false)
			p.charge(budget)
		}
	}
	return t
}

// extend places the edges from first on greedily. Those before star go to the hub if they
// can. Each may take boldness times its equal share of the spare length.
func (p *planner) extend(budget *work.Budget, first, star, draws int, boldness float64) {
	t, inserts := p.derive(budget, 1, p.edges[:first]), budget.Part(tuning.InsertShare)
	defer func() { p.placed, p.hub = len(p.edges), -1 }()
	for p.placed = first; p.placed < len(p.edges) && budget.Used() < tuning.GreedyOverrun; p.placed++ {
		if p.placed >= star {
			p.hub = -1
		}
		left := float64(len(p.edges) - p.placed)
		share := 1 / left
		if p.remembers && p.mean <= tuning.LongPaths { // gains then last, and early steps fill the pool
			share = max(share, tuning.FirstStepShare/float64(1+p.placed-first))
		}
		p.replace(budget.Part((1-tuning.InsertShare)*share), t, p.placed, draws, min(1, boldness/left))
		behind := budget.Used() > 1-float64((1-tuning.InsertShare)*left/float64(len(p.edges)-first))
		p.probes[0].insert(t, p.edges[p.placed], behind && p.remembers)
		p.charge(inserts)
	}
}

// exchange takes out each edge in turn and puts in the best pair, and reports whether any
// was better. The tables without one edge come by divide and conquer: the edges are split
// in groups, and the table of a group has all other groups.
func (p *planner) exchange(budget *work.Budget, draws int) (better bool) {
	random.Shuffle(&p.rng, p.edges)
	var visit func(level, lo, hi int)
	visit = func(level, lo, hi int) {
		if hi-lo == 1 {
			step := budget.Part((1 - tuning.InsertShare) / float64(len(p.edges)-lo))
			better = p.replace(step, p.tables[level], lo, draws, 1) || better
			return
		}
		groups := int(math.Ceil(portable.Pow(float64(hi-lo), 1/float64(len(p.tables)-1-level)) - 1e-9))
		for group := 0; group < groups && budget.Used() < 1; group++ {
			from, to := lo+(hi-lo)*group/groups, lo+(hi-lo)*(group+1)/groups
			if p.derive(budget, level+1, p.edges[lo:from], p.edges[to:hi]); budget.Used() < 1 {
				visit(level+1, from, to)
			}
		}
	}
	visit(0, 0, len(p.edges))
	return better
}
