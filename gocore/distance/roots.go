package distance

import (
	"math"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	exactSteps  = 2e9 // arcs visited, each about a nanosecond of one core
	weighSteps  = 0.4 // what node weights add for each pair
	targetError = 1e-3
)

// Roots returns the roots that Measure takes with these options, so that a caller
// can share them out. With Auto it may measure a first sample to learn the spread.
// Roots drawn by demand stand for unequal shares of it: measure them with MeasurePart.
func Roots(ctl *task.Control, n int, edges []graph.Edge, opts Options) (roots []int32, err error) {
	defer work.Catch(&err)
	var scratch arena.Arena
	defer scratch.Release()
	if opts.Roots == nil && opts.Demand != nil {
		work.Must(opts.check(n))
		d, _ := newDemandSurvey(ctl, &scratch, n, edges, opts.Demand).plan(opts)
		return d.roots, nil
	}
	if opts.Roots == nil && opts.Samples == Auto {
		count := newSurvey(ctl, &scratch, n, edges).plan(&Result{Nodes: n}, opts.Seed)
		return sampleRoots(n, count, opts.Seed), nil
	}
	work.Must(graph.Check(ctl, n, edges))
	work.Must(opts.check(n))
	if opts.Roots != nil {
		return opts.Roots, nil
	}
	if opts.Samples == All {
		opts.Samples = n
	}
	return sampleRoots(n, opts.Samples, opts.Seed), nil
}

// plan returns Auto's number of roots, and leaves any first sample in pilot.
func (s *survey) plan(pilot *Result, seed uint64) int {
	n := pilot.Nodes
	if isQuick(n, s.stepsPerRoot()) {
		return n
	}
	s.extend(pilot, sampleRoots(n, bfs.MaxRoots, seed))
	return rootsNeeded(pilot, n)
}

func (s *survey) stepsPerRoot() float64 {
	return float64(float64(len(s.g.Neighbours)+2*s.g.Nodes()) * min(1, float64(s.depth)/bfs.MaxRoots))
}

// isQuick reports whether Auto searches from all of that many roots.
func isQuick(roots int, stepsPerRoot float64) bool {
	return roots <= 2*bfs.MaxRoots || stepsPerRoot*float64(roots) <= exactSteps
}

// rootsNeeded returns how many of n roots reach the target error, judged from a first sample.
func rootsNeeded(pilot *Result, n int) int {
	excess := pilot.StdErr() / pilot.ReachableMean() / targetError
	if math.IsNaN(excess) { // every root was isolated
		return pilot.Roots
	}
	// The variance from z of n roots is proportional to 1/z - 1/n.
	needed := 1 / ((1/float64(pilot.Roots)-1/float64(n))/(excess*excess) + 1/float64(n))
	if needed > 0.75*float64(n) {
		return n
	}
	return min(n, max(1, int(math.Ceil(needed/bfs.MaxRoots)))*bfs.MaxRoots)
}

// sampleRoots returns count distinct nodes of n (at most all), drawn uniformly.
// With the same seed, a longer sample starts with the shorter one.
func sampleRoots(n, count int, seed uint64) []int32 {
	work.Reserve(64 * int64(min(count, n)))
	rng := random.New(seed, 0)
	roots := make([]int32, max(0, min(count, n)))
	// The first steps of a shuffle of 0 … n-1, storing only the moved entries.
	moved := make(map[int]int, len(roots))
	at := func(i int) int {
		if v, ok := moved[i]; ok {
			return v
		}
		return i
	}
	for i := range roots {
		j := i + rng.Below(n-i)
		roots[i], moved[j] = int32(at(j)), at(i)
	}
	return roots
}
