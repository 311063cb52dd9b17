package local

import (
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/screen"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// An Ensemble anneals independent copies of a graph side by side, with exact distances.
type Ensemble struct {
	Chains   int // the replicas that it starts with
	search   *Search
	replicas []*replica
	traffic  *evaluate.Traffic
	// evaluationUnits is the work of measuring the first graph.
	evaluationUnits int64
}

// A replica is one of those copies, with its chain.
type replica struct {
	Chain
	swapper
	exact  *evaluate.Exact
	screen *screen.Screen // nil if swaps are drawn blindly
	cycler *cycler        // nil if plain swaps will do
	walk   Walk
}

// NewEnsemble prepares for a budget, and for graphs like start.
func (s *Search) NewEnsemble(budget *work.Budget, start []graph.Edge) *Ensemble {
	e := &Ensemble{search: s, traffic: evaluate.NewTraffic(s.Problem), Chains: tuning.FixedChains}
	if budget.IsTimed() {
		e.Chains = s.Ctl.Workers()
	}
	e.grow(budget, start, e.Chains)
	e.evaluationUnits = e.replicas[0].exact.Reset(evaluate.NoLimit)
	return e
}

func (e *Ensemble) grow(budget *work.Budget, start []graph.Edge, count int) {
	for len(e.replicas) < count {
		e.replicas = append(e.replicas, e.newReplica(budget, start))
	}
}

func (e *Ensemble) newReplica(budget *work.Budget, start []graph.Edge) *replica {
	s := e.search
	g := rewire.New(nil, s.Problem)
	g.Load(s.Ctl, start)
	r := &replica{exact: evaluate.NewExact(g, e.traffic)}
	r.Chain = Chain{Objective: s.Objective, Floor: s.Floor, Temperature: tuning.FirstTemperature}
	r.swapper = swapper{graph: g, evaluator: r.exact}
	least := tuning.ScreenedNodes
	if s.NeedsCycles() {
		least = tuning.ScreenedCycleNodes
	}
	if s.Nodes() > least && s.Objective == problem.MeanOnly { // a screen knows no diameter limit
		levels := screen.Levels(s.Ctl, s.Problem, start, &s.Rng)
		affordable := float64(screen.LeastUnits(s.Vertices(), s.Edges, levels)) <= tuning.ScreenShare*float64(budget.Left(1))
		if affordable && levels <= tuning.MostLevels {
			r.screen = screen.New(&task.Control{Threads: 1}, nil, g, levels, &s.Rng)
		}
	}
	if s.NeedsCycles() {
		budget.Spend(r.exact.Reset(evaluate.NoLimit))
		r.cycler = newCycler(g, r.exact, r.exact.EdgeEnergy(), &r.best)
	}
	switch {
	case r.cycler != nil && r.screen != nil:
		r.walk = r.cycler.screened(r.screen, tuning.BlindBatches)
	case r.cycler != nil:
		r.walk = r.cycler.walk
	case r.screen != nil:
		r.walk = r.screened(r.screen)
	default:
		r.walk = r.drawn(anySwap(g.Arcs(nil)))
	}
	return r
}

// load starts the replica anew from a graph.
func (r *replica) load(ctl *task.Control, budget *work.Budget, start []graph.Edge, limit int) {
	r.graph.Load(ctl, start)
	budget.Spend(r.exact.Reset(limit))
	if r.screen != nil {
		r.screen.Reset()
	}
	if r.cycler != nil {
		r.cycler.reset(ctl)
	}
	r.Best, r.best = r.exact.Cost(), slices.Clone(start)
}

// Evaluations returns how many exact evaluations a budget buys each of the first replicas.
func (e *Ensemble) Evaluations(budget *work.Budget) float64 {
	return float64(budget.Left(e.search.Ctl.Workers())) / float64(e.Chains) / float64(e.evaluationUnits)
}

// Cool anneals from start, at first with that share of the moves climbing, under a limit
// on the diameter. It offers its best graph after every round, and after a stop.
func (e *Ensemble) Cool(budget *work.Budget, start []graph.Edge, climbs float64, limit int) {
	target := Geometric(climbs, tuning.ColdClimbs)
	e.run(budget, start, limit, func(float64) int { return len(e.replicas) }, func(_ *replica, from, to float64) Schedule {
		return Schedule{Steering: tuning.SwapSteering, Target: func(progress float64) float64 { return target(from + float64(progress*(to-from))) }}
	})
}

// Temper is Cool for a problem that needs cycles. Their acceptance says little about the
// temperature, so that goes from first to last times the energy for each edge. It starts
// with up to count replicas, and drops the worst as their structures freeze.
func (e *Ensemble) Temper(budget *work.Budget, start []graph.Edge, first, last float64, count, limit int) {
	least := tuning.LeastChains
	if budget.IsTimed() {
		least = e.search.Ctl.Workers()
	}
	count = max(1, count/least) * least
	e.grow(budget, start, count)
	survivors := func(progress float64) int {
		share := portable.Pow(float64(least)/float64(count), min(1, progress/tuning.Thinning))
		return int(math.Round(share*float64(count/least))) * least
	}
	heat := Geometric(first, last)
	e.run(budget, start, limit, survivors, func(r *replica, from, to float64) Schedule {
		calm := math.Sqrt(heat(from) / tuning.TemperHot) // the colder, the closer it must keep to the cap
		r.cycler.setPace(tuning.TemperPace * (to - from) * calm)
		r.cycler.width = tuning.PriceWidth * calm
		scale := r.cycler.scale(r.exact.EdgeEnergy())
		return Schedule{Target: func(progress float64) float64 { return scale * heat(from+float64(progress*(to-from))) }}
	})
}

// run goes through a cooling in rounds, each from one progress to another. The best few
// replicas take part in a round.
func (e *Ensemble) run(budget *work.Budget, start []graph.Edge, limit int, few func(progress float64) int, schedule func(r *replica, from, to float64) Schedule) {
	s, replicas := e.search, slices.Clone(e.replicas[:few(0)])
	for _, r := range replicas {
		r.load(s.Ctl, budget, start, limit)
	}
	byCost := func(a, b *replica) int { return s.Objective.Compare(a.Best, b.Best) }
	offered, rounds := replicas[0].Best, e.rounds(budget)
	for round := 0; round < rounds && !s.Done(); round++ {
		from, to := float64(round)/float64(rounds), float64(round+1)/float64(rounds)
		if few(from) < len(replicas) {
			slices.SortStableFunc(replicas, byCost)
			replicas = replicas[:few(from)]
		}
		if s.NeedsCycles() && from >= tuning.GuideFrom {
			e.shareGuides(replicas)
		}
		s.Each(budget.Part(1/float64(rounds-round)), len(replicas), func(i int, meter *work.Meter, rng *random.Source) bool {
			return replicas[i].Anneal(meter, rng, schedule(replicas[i], from, to), replicas[i].walk)
		})
		if leader := slices.MinFunc(replicas, byCost); s.Objective.Better(leader.Best, offered) {
			s.Best.Offer(budget, leader.best)
			offered = leader.Best
		}
	}
}

// shareGuides lets some replicas draw cycles from the graphs of all the others.
func (e *Ensemble) shareGuides(replicas []*replica) {
	var guides []*adjacency.Arrays
	for _, r := range e.replicas {
		guides = append(guides, r.graph.Snapshot())
	}
	for _, r := range replicas {
		own := slices.Index(e.replicas, r)
		r.cycler.guides = slices.Concat(guides[:own], guides[own+1:])
	}
}

func (e *Ensemble) rounds(budget *work.Budget) int {
	units := e.Evaluations(budget) * float64(e.evaluationUnits)
	shortest := max(tuning.LeastRoundUnits, tuning.RoundEvaluations*float64(e.evaluationUnits))
	return int(max(1, min(units/shortest, max(tuning.Rounds, units/tuning.MostRoundUnits))))
}
