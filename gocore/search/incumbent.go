package search

import (
	"math"
	"math/big"
	"slices"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/anneal"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/score"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// One comparison may cost this share of the budget, within these limits in units.
const (
	comparisonShare                 = 0.005
	leastComparison, mostComparison = 5e7, 1e9
)

// An incumbent is the best graph so far. It numbers nodes by falling degree.
type incumbent struct {
	ctl      *task.Control
	progress *progress
	budget   *work.Budget
	labels   []int32 // the caller's number of each node
	diameter bool
	bound    int64 // on the Wiener index, or 0

	roots   []int32 // of all comparisons; nil means every node
	edges   []graph.Edge
	score   score.Score
	method  string
	optimal bool
}

// chooseRoots takes as many roots as comparisons can afford, on graphs like this.
func (b *incumbent) chooseRoots(like []graph.Edge, rng *random.Source) {
	n, roots := len(b.labels), float64(len(b.labels))
	if n > 512 {
		b.roots = score.Roots(rng, n, 4)
		rough, _ := b.measure(b.ctl, like)
		allowed := min(mostComparison, max(leastComparison, comparisonShare*float64(b.budget.Left(b.ctl.Workers()))))
		roots = max(64, allowed/float64(score.Units(n, len(like), 512, rough.Farthest))*512)
	}
	if b.roots = nil; roots < float64(n) {
		b.roots = score.Roots(rng, n, int(roots)&^63)
	}
}

// measure also returns the sum of the distances.
func (b *incumbent) measure(ctl *task.Control, edges []graph.Edge) (score.Score, int64) {
	result, err := distance.Measure(ctl, len(b.labels), edges, distance.Options{Samples: distance.All, Roots: b.roots})
	work.Must(err)
	found := score.Score{Mean: result.Mean(), Farthest: len(result.Histogram) - 1}
	_, total := (&bfs.Tally{Histogram: result.Histogram}).Totals()
	b.budget.Spend(score.Units(result.Nodes, len(edges), result.Roots, found.Farthest))
	return found, total
}

// offer keeps a copy of a simple connected graph if it is the best so far, and
// returns its average path length.
func (b *incumbent) offer(edges []graph.Edge) float64 {
	ctl := b.ctl
	if anneal.Fits(len(b.labels), len(edges)) { // so quick that a stop need not cost the graph
		ctl = &task.Control{Threads: ctl.Workers()}
	}
	found, total := b.measure(ctl, edges)
	if found.Beats(b.score, b.diameter) {
		if !slices.Equal(b.edges, edges) {
			b.edges, b.method = append(b.edges[:0], edges...), "optimize"
		}
		b.score = found
		b.optimal = b.roots == nil && total == 2*b.bound
	}
	b.report(b.score.Mean)
	return found.Mean
}

// report shows progress, with a stage's best path length unless one is lower.
func (b *incumbent) report(aspl float64) {
	if !b.diameter {
		aspl = min(aspl, b.score.Mean)
	}
	if !math.IsInf(aspl, 0) {
		b.progress.show(aspl)
	}
}

func (b *incumbent) setBound(bound *big.Int) {
	if bound.BitLen() < 62 {
		b.bound = bound.Int64()
	}
}

func (b *incumbent) result() Result {
	renumber(b.edges, b.labels)
	return Result{b.edges, b.method, b.optimal}
}

func renumber(edges []graph.Edge, number []int32) {
	for i, e := range edges {
		edges[i] = graph.Edge{number[e[0]], number[e[1]]}
	}
}
