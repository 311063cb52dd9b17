// Package augment chooses the new edges that shorten the paths of a graph most. The
// problem's kept edges are the base graph, and its degrees are upper limits.
//
// First finds any plan that obeys the rules, Search improves it, and Order sorts it.
package augment

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A setting is what all planners of a problem share.
type setting struct {
	problem  *problem.Problem
	base     *base
	skeleton *skeleton // nil if any plan leaves the graph connected, and bridgeless if it must be
	// condensation takes the skeleton's place with direction, and is nil in the same case.
	condensation *condensation
	spareLength  float64
	ranking      []int32 // the vertices with room, by their demand or else the degree of their twin
	tails, heads []int32 // of the ranking; without direction, all count as heads
	mean         int     // about that of the distances
	roots        int     // of a table
}

// newSetting takes a graph of the problem, and the budget that each table must serve.
func newSetting(ctl *task.Control, owner *arena.Arena, p *problem.Problem, edges []graph.Edge, units int64) *setting {
	kept := p.Rules.Kept()
	s := &setting{problem: p, base: newBase(ctl, owner, p, kept), spareLength: spareLength(p)}
	if p.Directed() {
		if c := condense(ctl, p, kept); c.parts > 1 {
			s.condensation = c
		}
	} else if skeleton := newSkeleton(ctl, p, kept); !skeleton.holds(ctl, nil) {
		s.skeleton = skeleton
	}
	s.rank()
	s.mean, s.roots = sizeTable(ctl, p, edges, units)
	return s
}

func (s *setting) rank() {
	p := s.problem
	s.ranking = p.OpenNodes()
	slices.SortStableFunc(s.ranking, func(u, v int32) int {
		if p.Demand != nil && p.Demand.Shares()[p.Node(u)] != p.Demand.Shares()[p.Node(v)] {
			return cmp.Compare(p.Demand.Shares()[p.Node(v)], p.Demand.Shares()[p.Node(u)])
		}
		return cmp.Compare(s.base.Degree(p.Twin(v)), s.base.Degree(p.Twin(u)))
	})
	if s.heads = s.ranking; p.Directed() {
		s.heads = slices.DeleteFunc(slices.Clone(s.ranking), p.IsTail)
		s.tails = slices.DeleteFunc(slices.Clone(s.ranking), func(v int32) bool { return !p.IsTail(v) })
	}
}

// rankingAcross returns the part of the ranking that an edge from u could end at.
func (s *setting) rankingAcross(u int32) []int32 {
	if s.problem.Directed() && !s.problem.IsTail(u) {
		return s.tails
	}
	return s.heads
}

// sizeTable returns about the mean distance in a graph of the problem, and the roots of a
// table that must serve a budget.
func sizeTable(ctl *task.Control, p *problem.Problem, edges []graph.Edge, units int64) (mean, roots int) {
	rng := random.New(0, 0)
	_, probe := evaluate.NewSample(p, &rng, tuning.ProbeRoots).Measure(ctl, nil, edges)
	mean = int(probe.Mean())
	return mean, tuning.TableRoots(p.Nodes(), len(edges)-len(p.Rules.Kept()), mean, units, p.HasPairDemand(), p.Directed())
}

func (s *setting) fillUnits() int64 {
	n := s.problem.Nodes()
	return int64(len(s.base.ways)) * (tuning.MeasureUnits(n, s.problem.Edges, s.roots, 2*s.mean) + 2*tuning.WeighingUnits(n, s.roots))
}

// An Incumbent can also be made to take a graph that its own sample cannot tell from the last.
type Incumbent interface {
	local.Incumbent
	Impose(budget *work.Budget, edges []graph.Edge) problem.Cost
}

// Search improves a graph that starts with the kept edges, until the budget is spent.
func Search(s *local.Search, best Incumbent, budget *work.Budget, start []graph.Edge) {
	var scratch arena.Arena
	defer scratch.Release()
	units := budget.Left(s.Ctl.Workers())
	shared := newSetting(s.Ctl, &scratch, s.Problem, start, units)
	start = start[len(s.Rules.Kept()):]
	exact := tuning.MeasureUnits(s.Nodes(), s.Edges, s.Nodes(), 2*shared.mean)
	if exact*tuning.PlanMeasurements < units && tuning.PlanUnits(s.Nodes(), len(start), shared.roots)*tuning.LeastPlans < units {
		shared.iterate(s, &scratch, budget, start)
	} else {
		shared.refine(s, best, &scratch, budget, start)
	}
}

// refine makes one greedy plan, and then exchanges its edges in rounds. Each round has new
// roots, so that the plan does not come to suit them. Arcs may still do so within one round, by
// moving their ends to the roots, so that counts only if the incumbent's own sample agrees.
func (s *setting) refine(search *local.Search, best Incumbent, owner *arena.Arena, budget *work.Budget, start []graph.Edge) {
	start, joins := s.joinsFirst(start)
	p := s.newPlanner(search.Ctl, owner, search.Rng.Uint64(), start)
	p.remembers = true
	cost, count := problem.Worst, len(start)-joins
	step := func(improve func(budget *work.Budget)) {
		before := slices.Clone(p.edges)
		stop := work.Try(func() { improve(budget.Less(best.OfferUnits())) })
		if !p.Directed() || cost == problem.Worst {
			cost = best.Impose(budget, p.whole())
		} else if offered := best.Offer(budget, p.whole()); p.Objective.Better(offered, cost) {
			cost = offered
		} else {
			p.load(before)
		}
		work.Must(stop)
	}
	hub, planned := p.findCentre(budget, joins), true
	switch {
	case s.favoursPetals(count):
		step(func(budget *work.Budget) { p.growPetals(budget.Part(tuning.PetalShare), hub, joins) })
	case s.favoursStar(budget, hub, count):
		step(func(budget *work.Budget) { p.growStar(budget.Part(tuning.StarShare), hub, joins) })
	default:
		planned = false
	}
	for round := 0; budget.Left(1) > 2*s.fillUnits() && !search.Done() || !planned; round++ {
		step(func(budget *work.Budget) {
			if round == 0 || p.tables[0].entries == nil {
				p.look(budget, newView(p.ctl, s.problem, &p.rng, s.roots))
			}
			if p.limit = p.limitBelow(cost); planned {
				p.exchange(budget, tuning.ExchangeDraws)
				return
			}
			p.hub, planned = hub, true
			p.extend(budget.Part(tuning.GreedyShare), joins, joins+(count+3)/4, tuning.GreedyDraws, boldness(count))
		})
	}
}

// joinsFirst returns a plan that starts with the arcs that make a digraph strongly connected, and
// their number. They stay while the others are placed, whose gains would else be for the same paths.
func (s *setting) joinsFirst(plan []graph.Edge) (_ []graph.Edge, joins int) {
	if s.condensation == nil {
		return plan, 0
	}
	plan = slices.Clone(plan)
	return plan, neededFirst(s.condensation, plan)
}

// findCentre returns the node with room that is nearest to a few roots. With direction, distances
// count both ways, and the joins should leave it room both ways.
func (p *planner) findCentre(budget *work.Budget, joins int) int32 {
	roots := evaluate.SampleOf(p.Problem, &p.rng, min(p.roots, p.Nodes()-1, tuning.LeastRoots)).Roots
	sums := evaluate.Remoteness(p.ctl, budget, p.base.ways[0], roots)
	if p.Directed() {
		joined := newPlan(p.Problem, p.spareLength)
		joined.load(p.edges[:joins])
		for v, sum := range evaluate.Remoteness(p.ctl, budget, p.base.ways[1], roots) {
			if sums[v] += sum; joined.room[v] == 0 || joined.room[p.Nodes()+v] == 0 {
				sums[v] = math.MaxInt64
			}
		}
	}
	return slices.MinFunc(p.ranking, func(u, v int32) int { return cmp.Compare(sums[p.Node(u)], sums[p.Node(v)]) })
}

// favoursStar reports that a star is allowed, and that paths are long or the edges many.
func (s *setting) favoursStar(budget *work.Budget, hub int32, count int) bool {
	p, n := s.problem, s.problem.Nodes()
	inserts := float64(count) * float64(tuning.SpreadUnits(p.Vertices()*s.roots, s.roots, n, 2*p.Edges))
	allowed := !p.Rules.Confines() && !p.HasPairDemand() && min(p.Unkept(hub), p.Unkept(p.Twin(hub))) >= min(count, n/2) && count >= tuning.LeastStar
	return allowed && (s.mean > tuning.LongPaths || inserts > tuning.CostlyInserts*float64(budget.Left(1)))
}

// growStar joins the hub to the nodes that bring all others nearest to it. Once most paths
// lead through the hub, that is nearly the same problem, and the hub is the only root it needs.
func (p *planner) growStar(budget *work.Budget, hub int32, joins int) {
	v := &view{roots: []int32{p.Node(hub)}, factors: factorsOf(p.Problem), bothWays: p.Directed()}
	p.tables[0].fill(p.ctl, v)
	p.hub = hub
	defer func() { p.hub = -1 }()
	p.extend(budget.Part(tuning.SeedShare), joins, len(p.edges), tuning.GreedyDraws, boldness(len(p.edges)))
	for p.hub = hub; budget.Used() < 1 && p.exchange(budget, tuning.ExchangeDraws); {
	}
	p.pool.empty()
}

// boldness returns how many times its equal share of the spare length an edge may take. A
// few long edges mostly gain more than many short ones.
func boldness(count int) float64 { return max(2, float64(count)/tuning.LongEdges) }

// limitBelow draws the diameter to aim for, if that is the objective.
func (p *planner) limitBelow(cost problem.Cost) uint16 {
	if p.Objective != problem.DiameterFirst || cost == problem.Worst {
		return 0
	}
	return uint16(min(math.MaxInt16, max(1, cost.Diameter-p.rng.Below(2+cost.Diameter/4))))
}

// A chain is one run of iterated local search.
type chain struct {
	*planner
	current, best         []graph.Edge
	currentCost, bestCost problem.Cost
}

// iterate runs chains side by side, each of which kicks its plan, exchanges edges until none
// gains, and measures the result exactly. It offers the best plan after each round.
func (s *setting) iterate(search *local.Search, owner *arena.Arena, budget *work.Budget, start []graph.Edge) {
	chains := make([]*chain, tuning.FixedChains)
	if budget.IsTimed() {
		chains = make([]*chain, min(search.Ctl.Workers(), max(1, tuning.TableCells/(s.base.Nodes()*s.roots))))
	}
	for i := range chains {
		p := s.newPlanner(work.Silent(search.Ctl, 1), owner, search.Rng.Uint64(), start)
		chains[i] = &chain{planner: p, current: start, best: start, currentCost: problem.Worst, bestCost: problem.Worst}
	}
	offered := chains[0].tryPetals(search, budget)
	for round := 0; round < tuning.Rounds && !search.Done(); round++ {
		stop := work.Try(func() {
			search.Each(budget.Part(1/float64(tuning.Rounds-round)), len(chains), func(i int, meter *work.Meter, _ *random.Source) bool {
				for meter.Flush(); meter.Running(); meter.Flush() {
					meter.Add(chains[i].step(budget))
				}
				return false
			})
		})
		leader := slices.MinFunc(chains, func(a, b *chain) int { return search.Objective.Compare(a.bestCost, b.bestCost) })
		if search.Objective.Better(leader.bestCost, offered) {
			search.Best.Offer(budget, slices.Concat(search.Rules.Kept(), leader.best))
			offered = leader.bestCost
		}
		work.Must(stop)
		for _, c := range chains {
			if round >= tuning.Rounds/2 && search.Objective.Better(leader.bestCost, c.bestCost) {
				c.current, c.currentCost = leader.best, leader.bestCost
			}
		}
	}
}

// tryPetals starts a chain from cycles through a hub, where those may be good, and offers them. It
// returns their cost, or else problem.Worst.
func (c *chain) tryPetals(search *local.Search, budget *work.Budget) problem.Cost {
	start, joins := c.joinsFirst(c.current)
	if !c.favoursPetals(len(start) - joins) {
		return problem.Worst
	}
	c.load(start)
	c.growPetals(budget.Part(tuning.SmallPetalShare), c.findCentre(budget, joins), joins)
	c.look(budget, newView(c.ctl, c.Problem, &c.rng, c.roots))
	search.Best.Offer(budget, c.whole())
	c.current = slices.Clone(c.edges)
	c.currentCost, _ = evaluate.Sample{Problem: c.Problem, Demand: c.Demand}.Measure(c.ctl, budget, c.whole())
	c.best, c.bestCost = c.current, c.currentCost
	return c.bestCost
}

// step makes one new plan, and returns its units. Only the clock may cut it short, since
// other chains share the budget.
func (c *chain) step(shared *work.Budget) (units int64) {
	const plenty = 1 << 60
	budget, n := work.Fixed(plenty), c.Nodes()
	if shared.IsTimed() {
		budget = shared.Part(1)
	}
	if c.tables[0].view == nil || c.roots < n && c.tables[0].entries == nil {
		c.look(budget, newView(c.ctl, c.Problem, &c.rng, c.roots))
	}
	draws := min(tuning.MostPlanDraws, n/2+4*bits.Len(uint(n)))
	c.load(c.current)
	c.limit, c.placed = c.limitBelow(c.currentCost), len(c.edges)
	if c.currentCost == problem.Worst {
		c.hub = c.centre(min(n, tuning.SpliceTries))
		c.extend(budget, 0, c.rng.Below(len(c.edges)+1), draws, boldness(len(c.edges)))
	} else {
		c.kick(budget, draws)
	}
	for round := 0; round < tuning.MostExchanges && c.exchange(budget, draws); round++ {
	}
	cost, _ := evaluate.Sample{Problem: c.Problem, Demand: c.Demand}.Measure(c.ctl, budget, c.whole())
	lenient := problem.Cost{Mean: cost.Mean / (1 + float64(tuning.PlanTemperature*c.rng.Exponential())), Diameter: cost.Diameter}
	if c.Objective.Better(lenient, c.currentCost) {
		c.current, c.currentCost = slices.Clone(c.edges), cost
	}
	if c.Objective.Better(cost, c.bestCost) {
		c.best, c.bestCost = slices.Clone(c.edges), cost
	}
	if shared.IsTimed() {
		return 0
	}
	return plenty - budget.Left(1)
}
