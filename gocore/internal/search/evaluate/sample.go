package evaluate

import (
	"slices"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Sample measures whole graphs of one size from the same roots, so that their costs
// can be compared.
type Sample struct {
	*problem.Problem
	Roots []int32 // nil means every node, which is exact

	Demand *distance.Demand // the problem's, or nil to weigh all pairs alike
	// Weights is the share of the mean that each root has. It is nil if they have the
	// same, or Roots is.
	Weights []float64
}

// SampleOf returns about count roots for a problem. With demand, they are all the nodes
// where some starts, or else drawn in proportion to it.
func SampleOf(p *problem.Problem, rng *random.Source, count int) Sample {
	if p.Demand == nil {
		return NewSample(p, rng, count)
	}
	s := Sample{Problem: p, Demand: p.Demand}
	if count >= s.Nodes() && (p.Objective == problem.DiameterFirst || !slices.Contains(p.Demand.Shares(), 0)) {
		return s
	}
	for v, share := range p.Demand.Shares() {
		if share > 0 {
			s.Roots, s.Weights = append(s.Roots, int32(v)), append(s.Weights, share)
		}
	}
	if len(s.Roots) > count {
		s.Roots, s.Weights = random.Systematic(rng, p.Demand.Shares(), count), nil
	}
	return s
}

// Exact reports whether the mean is that of the whole graph.
func (s Sample) Exact() bool { return s.Roots == nil || s.Weights != nil }

// NewSample takes count of the nodes (at most all), one from each of that many equal
// stretches. Nodes are sorted by degree, so this stratified sample has far less variance
// than a uniform one.
func NewSample(p *problem.Problem, rng *random.Source, count int) Sample {
	n := p.Nodes()
	if count >= n {
		return Sample{Problem: p}
	}
	roots := make([]int32, count)
	for i := range roots {
		lo, hi := i*n/count, (i+1)*n/count
		roots[i] = int32(lo + rng.Below(hi-lo))
	}
	return Sample{Problem: p, Roots: roots}
}

// Measure returns a graph's cost and the distances behind it, and charges the budget.
func (s Sample) Measure(ctl *task.Control, budget *work.Budget, edges []graph.Edge) (problem.Cost, *distance.Result) {
	var scratch arena.Arena
	defer scratch.Release()
	opts := distance.Options{Samples: distance.All, Roots: s.Roots, Demand: s.Demand, Directed: s.Directed()}
	result, err := distance.Measure(ctl, s.Nodes(), s.Arcs(&scratch, edges), opts)
	work.Must(err)
	cost := problem.Cost{Mean: result.Mean(), Diameter: len(result.Histogram) - 1}
	budget.Spend(tuning.MeasureUnits(s.Nodes(), len(edges), result.Roots, cost.Diameter))
	if s.Demand != nil {
		budget.Spend(tuning.WeighingUnits(s.Nodes(), result.Roots))
	}
	if !result.Connected() {
		return problem.Worst, result
	}
	if s.Demand != nil && s.Roots != nil {
		cost.Mean = 0
		for i, load := range result.Loads {
			if s.Weights == nil {
				cost.Mean += load / float64(len(s.Roots))
			} else {
				cost.Mean += float64(load * s.Weights[i])
			}
		}
	}
	return cost, result
}

// Sweeper returns a function that gives the cost, without demand, of the problem's connected
// graphs, for a sample of at most bfs.MaxRoots roots. It keeps its arrays from one graph to the
// next, and so is faster than Measure. It serves one goroutine.
func (s Sample) Sweeper(owner *arena.Arena) func(*task.Control, *work.Budget, []graph.Edge) problem.Cost {
	roots := s.Roots
	for v := 0; s.Roots == nil && v < s.Nodes(); v++ {
		roots = append(roots, int32(v))
	}
	words := bfs.WordsFor(len(roots))
	work.Reserve(8*int64(s.Edges) + bfs.SweeperBytes(s.Nodes(), words))
	arrays := pathArrays(owner, s.Problem, s.Degrees)
	sweeper := bfs.NewSweeper(owner, arrays, words)
	return func(ctl *task.Control, budget *work.Budget, edges []graph.Edge) problem.Cost {
		var scratch arena.Arena
		defer scratch.Release()
		arrays.Fill(ctl, s.Arcs(&scratch, edges))
		return sweep(ctl, budget, sweeper, arrays, roots)
	}
}

// pathArrays returns room for the paths between the nodes of a graph with these degrees, by vertex.
func pathArrays(owner *arena.Arena, p *problem.Problem, degrees []int32) *adjacency.Arrays {
	if p.Directed() {
		return adjacency.NewDirected(owner, degrees[:p.Nodes()], degrees[p.Nodes():])
	}
	return adjacency.New(owner, degrees)
}

// Paths returns the arrays in which to search a graph that has some of a problem's edges.
func Paths(ctl *task.Control, owner *arena.Arena, p *problem.Problem, edges []graph.Edge) *adjacency.Arrays {
	degrees, err := graph.Degrees(ctl, p.Vertices(), edges)
	work.Must(err)
	arrays := pathArrays(owner, p, degrees)
	arrays.Fill(ctl, p.Arcs(nil, edges))
	return arrays
}

// sweep returns the cost of the connected graph that a sweeper is on.
func sweep(ctl *task.Control, budget *work.Budget, sweeper *bfs.Sweeper, g *adjacency.Arrays, roots []int32) problem.Cost {
	if len(g.Neighbours) < 1<<16 { // a step is too short to share
		ctl = work.Silent(ctl, 1)
	}
	var tally bfs.Tally
	sweeper.Search(ctl, roots, &tally, nil, nil)
	pairs, sum := tally.Totals()
	cost := problem.Cost{Mean: float64(sum) / float64(pairs), Diameter: len(tally.Histogram) - 1}
	budget.Spend(tuning.MeasureUnits(g.Nodes(), len(g.Neighbours)/2, len(roots), cost.Diameter))
	return cost
}

// Remoteness returns each node's distances from the roots, in sum.
func Remoteness(ctl *task.Control, budget *work.Budget, g *adjacency.Arrays, roots []int32) []int64 {
	var scratch arena.Arena
	defer scratch.Release()
	n, stride := g.Nodes(), min(len(roots), tuning.LeastRoots)
	sums, table := arena.Make[int64](nil, n), arena.Make[uint16](&scratch, n*stride)
	for batch := range slices.Chunk(roots, tuning.LeastRoots) {
		bfs.FillTable(ctl, g, batch, table, stride)
		for v := range sums {
			for _, distance := range table[v*stride:][:len(batch)] {
				sums[v] += int64(distance)
			}
		}
		budget.Spend(tuning.RemotenessUnits(n, len(g.Neighbours)/2, len(batch)))
	}
	return sums
}
