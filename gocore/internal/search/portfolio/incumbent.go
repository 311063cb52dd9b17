package portfolio

import (
	"cmp"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// The incumbent is the best graph so far. It alone reports progress, so what has been
// shown is always a graph that a stop returns.
type incumbent struct {
	problem *problem.Problem
	ctl     *task.Control
	show    func(mean float64)

	sample     evaluate.Sample // of all its costs
	offerUnits int64
	baseline   *baseline // nil if there is none, or costs are exact

	edges   []graph.Edge // replaced but never overwritten, so a stage may hold on to it
	cost    problem.Cost
	optimal bool
}

// chooseRoots takes as many roots as an offer can afford, on graphs like this one.
func (b *incumbent) chooseRoots(budget *work.Budget, like []graph.Edge, rng *random.Source) {
	n, m := b.problem.Nodes(), b.problem.Edges
	probe, _ := evaluate.NewSample(b.problem, rng, tuning.ProbeRoots).Measure(b.ctl, budget, like)
	count := n
	if !isSmall(b.problem) {
		allowed := min(tuning.MostOfferUnits, max(tuning.LeastOfferUnits, tuning.OfferShare*float64(budget.Left(b.ctl.Workers()))))
		affordable := int(float64(n) * allowed / float64(tuning.MeasureUnits(n, m, n, probe.Diameter)))
		count = max(1, affordable/tuning.LeastRoots) * tuning.LeastRoots
	}
	b.sample = evaluate.SampleOf(b.problem, rng, count)
	b.offerUnits = tuning.MeasureUnits(n, m, cmp.Or(len(b.sample.Roots), n), probe.Diameter)
}

// isSmall reports whether an exact measurement takes only milliseconds.
func isSmall(p *problem.Problem) bool {
	return p.Nodes() <= tuning.ExactNodes && p.Nodes()*p.Edges <= tuning.ExactSize
}

// Offer implements local.Incumbent. It refuses a graph that the problem does not admit,
// and one that may be worse than the baseline.
func (b *incumbent) Offer(budget *work.Budget, edges []graph.Edge) problem.Cost {
	cost, _ := b.sample.Measure(b.ctl, budget, edges)
	clearly := cost // a weighted mean has rounding errors, which are no reason for a change
	if b.problem.Demand != nil {
		clearly.Mean *= 1 + 1e-13
	}
	if !b.problem.Objective.Better(clearly, b.cost) {
		return cost
	}
	if !b.problem.Admits(b.ctl, edges) {
		return problem.Worst
	}
	if !slices.Equal(edges, b.edges) {
		if b.baseline != nil && !b.baseline.losesTo(b.ctl, budget, edges) {
			return cost
		}
		b.edges = append(arena.Make[graph.Edge](nil, len(edges))[:0], edges...)
	}
	return b.record(cost)
}

// Impose implements augment.Incumbent. It takes the graph before it measures it, so that a
// stop cannot lose it.
func (b *incumbent) Impose(budget *work.Budget, edges []graph.Edge) problem.Cost {
	if !b.problem.Admits(&task.Control{Threads: b.ctl.Workers()}, edges) {
		return problem.Worst
	}
	if b.problem.HasPairDemand() || b.sample.Exact() { // its sample then knows better
		return b.Offer(budget, edges)
	}
	b.edges = edges
	cost, _ := b.sample.Measure(b.ctl, budget, edges)
	return b.record(cost)
}

func (b *incumbent) record(cost problem.Cost) problem.Cost {
	b.cost = cost
	// Up to 2⁵² in the total distance, different totals have different means.
	pairs := float64(b.problem.Nodes()) * float64(b.problem.Nodes()-1)
	b.optimal = b.sample.Roots == nil && cost.Mean <= b.problem.Floor && cost.Mean*pairs < 1<<52
	b.show(cost.Mean)
	return cost
}

// OfferUnits implements local.Incumbent.
func (b *incumbent) OfferUnits() int64 { return b.offerUnits }

// Optimal implements local.Incumbent.
func (b *incumbent) Optimal() bool { return b.optimal }
