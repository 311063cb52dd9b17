package portfolio

import (
	"math"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A baseline is the user's graph or a shift graph, where costs are only estimates. It keeps
// a graph that merely seems better from taking its place. Its roots are its own, since a
// search that picks by the incumbent's roots flatters its graphs on those.
type baseline struct {
	problem   *problem.Problem
	edges     []graph.Edge
	seed      uint64
	mostRoots int
	measured  []measurement // from ever more roots
}

type measurement struct {
	cost problem.Cost
	*distance.Result
}

// losesTo reports whether a connected graph is clearly better. It compares the two from
// the same roots, and from more and more while the difference is within the noise.
func (b *baseline) losesTo(ctl *task.Control, budget *work.Budget, edges []graph.Edge) bool {
	n := b.problem.Nodes()
	for i, count := 0, tuning.LeastRoots; ; i, count = i+1, min(b.mostRoots, count*tuning.RootGrowth) {
		sample := b.sample(ctl, count)
		measure := func(edges []graph.Edge) (m measurement) {
			m.cost, m.Result = sample.Measure(ctl, budget, edges)
			return m
		}
		if i == len(b.measured) {
			b.measured = append(b.measured, measure(b.edges))
		}
		better, certain := b.compare(measure(edges), b.measured[i])
		if sample.Exact() {
			return better
		}
		if certain || count >= min(n, b.mostRoots) {
			return better && certain
		}
	}
}

func (b *baseline) sample(ctl *task.Control, count int) evaluate.Sample {
	if rng := random.New(b.seed, 0); b.problem.Demand != nil {
		return evaluate.SampleOf(b.problem, &rng, count)
	}
	roots, err := distance.Roots(ctl, b.problem.Nodes(), nil, distance.Options{Samples: count, Seed: b.seed})
	work.Must(err)
	return evaluate.Sample{Problem: b.problem, Roots: roots}
}

// pairedError returns the standard error of the difference between two means from the same roots.
func pairedError(rival, own measurement) float64 {
	if rival.Loads == nil {
		differences := distance.Result{Nodes: rival.Nodes, Roots: rival.Roots, Reached: rival.Reached}
		for i, sum := range rival.Sums {
			differences.Sums = append(differences.Sums, sum-own.Sums[i])
		}
		return differences.StdErr()
	}
	squares, roots := 0.0, float64(len(rival.Loads))
	for i, load := range rival.Loads {
		residual := load - own.Loads[i] - (rival.cost.Mean - own.cost.Mean)
		squares += float64(residual * residual)
	}
	return math.Sqrt(squares / roots / (roots - 1))
}

// compare reports whether the rival seems better, and whether that is beyond doubt.
func (b *baseline) compare(rival, own measurement) (better, certain bool) {
	better = b.problem.Objective.Better(rival.cost, own.cost)
	if rival.Roots == rival.Nodes {
		return better, true
	}
	gain := own.cost.Mean - rival.cost.Mean
	certain = math.Abs(gain) > tuning.ClearGain*pairedError(rival, own)
	if b.problem.Objective == problem.DiameterFirst {
		fall := own.cost.Diameter - rival.cost.Diameter
		certain = max(fall, -fall) >= tuning.ClearDiameter || certain && float64(fall)*gain > 0
	}
	return better, certain
}
