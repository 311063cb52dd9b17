// Package score compares graphs that have the same falling degree sequence by
// their distances from one fixed set of roots.
package score

import (
	"math"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Roots returns count of the n nodes (at most all), one from each of that many
// equal stretches. Nodes are sorted by degree, so this has far less variance
// than a uniform sample.
func Roots(rng *random.Source, n, count int) []int32 {
	roots := make([]int32, min(count, n))
	for i := range roots {
		lo, hi := i*n/len(roots), (i+1)*n/len(roots)
		roots[i] = int32(lo + rng.Below(hi-lo))
	}
	return roots
}

// A Score describes the distances from the roots.
type Score struct {
	Mean     float64 // infinite if the graph is not connected
	Farthest int
}

// Worst is beaten by every connected graph.
var Worst = Score{math.Inf(1), math.MaxInt}

// Beats reports whether s is the better score: by the mean, or if diameter is
// set, by the farthest distance first.
func (s Score) Beats(other Score, diameter bool) bool {
	if diameter && s.Farthest != other.Farthest {
		return s.Farthest < other.Farthest
	}
	return s.Mean < other.Mean
}

// A Scorer keeps its arrays from one graph to the next.
type Scorer struct {
	roots   []int32
	g       *adjacency.Arrays
	sweeper *bfs.Sweeper
	words   int
}

// New returns a Scorer for graphs with these degrees.
func New(owner *arena.Arena, degrees []int32, roots []int32) *Scorer {
	g, words := adjacency.New(owner, degrees), bfs.WordsFor(len(roots))
	work.Reserve(4*int64(len(g.Neighbours)) + bfs.SweeperBytes(len(degrees), words))
	return &Scorer{roots, g, bfs.NewSweeper(owner, g, words), words}
}

// Of scores a graph, and charges the work to the budget.
func (s *Scorer) Of(ctl *task.Control, budget *work.Budget, edges []graph.Edge) Score {
	s.g.Fill(ctl, edges)
	var tally bfs.Tally
	for lo := 0; lo < len(s.roots); lo += 64 * s.words {
		s.sweeper.Search(ctl, s.roots[lo:min(len(s.roots), lo+64*s.words)], &tally, nil, nil)
	}
	n, farthest := s.g.Nodes(), len(tally.Histogram)-1
	budget.Spend(Units(n, len(edges), len(s.roots), farthest))
	pairs, sum := tally.Totals()
	if pairs < int64(n-1)*int64(len(s.roots)) {
		return Worst
	}
	return Score{float64(sum) / float64(pairs), farthest}
}

// Units returns the work of scoring a graph (see work.Budget).
func Units(n, m, roots, farthest int) int64 {
	words := bfs.WordsFor(roots)
	batches := (roots + 64*words - 1) / (64 * words)
	return Slowed(n, int64(2*m+2*n)*int64(3+batches*min(farthest, 128*words)*(4+words)/8))
}

// Slowed scales work on a graph of n nodes for its cache misses: from 1 on small
// graphs towards 4 on large ones.
func Slowed(n int, units int64) int64 {
	return int64(float64(units) * (1 + 3*float64(n)/float64(n+50_000)))
}
