package distance

import (
	"errors"
	"fmt"
	"math"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Values of Options.Samples besides a number of roots.
const (
	// Auto is exact while that takes about a second, judged from the graph's
	// size and depth. Otherwise it draws enough roots for a standard error near
	// 0.1% of the mean.
	Auto = 0
	// All makes every node a root, which is exact.
	All = -1
)

const (
	exactSteps  = 2e9 // arcs visited, each about a nanosecond of one core
	targetError = 1e-3
)

// Options chooses the roots.
type Options struct {
	// Samples is Auto, All, or how many roots to draw with SampleRoots.
	Samples int
	Seed    uint64
	// Roots, if not nil, are used instead of a sample.
	Roots []int32
}

// Measure finds the distances from the chosen roots in the graph on n nodes.
// Loops and parallel edges do no harm. The result does not depend on the number
// of threads or on the processor.
func Measure(ctl *task.Control, n int, edges []graph.Edge, opts Options) (result *Result, err error) {
	defer work.Catch(&err)
	if err := opts.check(n); err != nil {
		return nil, err
	}
	if opts.Roots == nil && (opts.Samples <= Auto || opts.Samples >= n) && bfs.IsTiny(n, len(edges)) {
		work.Must(graph.Check(ctl, n, edges))
		return &Result{Nodes: n, Roots: n, Histogram: bfs.Tiny(n, edges)}, nil
	}
	var scratch arena.Arena
	defer scratch.Release()
	s := newSurvey(ctl, &scratch, n, edges)
	result = &Result{Nodes: n, Histogram: []int64{0}}
	if opts.Roots != nil {
		s.extend(result, opts.Roots)
		return result, nil
	}
	samples := opts.Samples
	if samples == Auto {
		samples = s.plan(result, opts.Seed)
	}
	if samples == All || samples >= n {
		return s.exact(), nil
	}
	work.Reserve(64 * int64(samples))
	s.extend(result, SampleRoots(n, samples, opts.Seed)[result.Roots:])
	return result, nil
}

// Plan returns the number of roots that Auto settles on; n means exact. It may
// measure a first sample to learn the spread.
func Plan(ctl *task.Control, n int, edges []graph.Edge, seed uint64) (samples int, err error) {
	defer work.Catch(&err)
	var scratch arena.Arena
	defer scratch.Release()
	return newSurvey(ctl, &scratch, n, edges).plan(&Result{Nodes: n}, seed), nil
}

// Kernel names the search kernel in use: "avx512", "avx2" or "go". The
// environment variable DBCM_KERNEL, read at start-up, can pick a slower one.
func Kernel() string { return bfs.Kernel() }

func (o Options) check(n int) error {
	if o.Samples < All {
		return fmt.Errorf("the number of samples must be positive, not %d", o.Samples)
	}
	if o.Roots != nil && len(o.Roots) == 0 {
		return errors.New("the list of roots is empty")
	}
	for _, root := range o.Roots {
		if root < 0 || int(root) >= n {
			return fmt.Errorf("root %d is not among the nodes 0 to %d", root, n-1)
		}
	}
	return nil
}

// plan returns Auto's number of roots, and leaves any first sample in pilot.
func (s *survey) plan(pilot *Result, seed uint64) int {
	n := pilot.Nodes
	perRoot := float64(len(s.g.Neighbours)+2*n) * min(1, float64(s.depth)/bfs.MaxRoots)
	if n <= 2*bfs.MaxRoots || perRoot*float64(n) <= exactSteps {
		return n
	}
	s.extend(pilot, SampleRoots(n, bfs.MaxRoots, seed))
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
