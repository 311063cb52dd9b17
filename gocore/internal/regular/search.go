package regular

import (
	"slices"
	"sync/atomic"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Options steer Search.
type Options struct {
	Budget *work.Budget
	// Diameter ranks graphs by diameter first and average path length second.
	Diameter bool
	Seed     uint64
	// Bound is a lower bound on the Wiener index; reaching it ends the search.
	Bound int64
	// Improved, if set, is told the average path length of each new best graph.
	// On large graphs that is an estimate.
	Improved func(aspl float64)
}

// Search returns a simple connected graph with exactly these degrees, which must
// admit one. It returns nil if it finds none within the budget and the memory.
// When ctl stops it, it returns the best graph so far.
//
// With a fixed budget the result depends on the seed alone, not on the threads.
func Search(ctl *task.Control, degrees []int32, opts Options) (edges []graph.Edge) {
	var ignored error // an abort only ends the search early
	defer work.Catch(&ignored)
	stubs := 0
	for _, degree := range degrees {
		stubs += int(degree)
	}
	if stubs <= 2*len(degrees) || stubs%2 == 1 || slices.Min(degrees) < 1 || opts.Budget.Left(1) < 2*fitCost(len(degrees), stubs) {
		return nil
	}
	work.Reserve(20*int64(stubs) + 48*int64(len(degrees)))
	labels, sorted := rank.ByDegree(ctl, nil, degrees)
	s := newSearch(ctl, sorted, stubs, opts)
	s.run()
	if s.best == nil {
		return nil
	}
	return s.best.edges(labels)
}

// A search holds the state of one call to Search.
type search struct {
	ctl *task.Control
	// lenient governs turning results into graphs. That goes on after a stop,
	// unless the graph is so large that it would take too long.
	lenient *task.Control
	opts    Options
	degrees []int32 // falling
	stubs   int
	typical float64 // the average path length of a random graph
	roots   int     // from which candidates are measured; 0 if that costs too much
	streams uint64
	solved  bool // an entrant has reached the bound
	best    *candidate
}

func newSearch(ctl *task.Control, degrees []int32, stubs int, opts Options) *search {
	s := &search{opts: opts, degrees: degrees, stubs: stubs}
	// Costs are only estimates, so running late on the clock acts as a stop.
	s.ctl = &task.Control{Threads: ctl.Workers(), Stop: func() bool {
		return ctl.Stopped() || opts.Budget.IsTimed() && opts.Budget.Used() > 1
	}}
	s.lenient = s.ctl
	if s.fitCost() <= quickUnits {
		s.lenient = &task.Control{Threads: ctl.Workers()}
	}
	onward := 0
	for _, degree := range degrees {
		onward += int(degree) * int(degree-1)
	}
	s.typical = typicalLength(len(degrees), s.meanDegree(), float64(onward)/float64(stubs))
	s.chooseRoots()
	return s
}

func (s *search) meanDegree() float64 { return float64(s.stubs) / float64(len(s.degrees)) }

// run divides the budget between the constructions.
func (s *search) run() {
	var ignored error
	defer work.Catch(&ignored)
	// Leave time to list the edges, and for a last measurement that runs long.
	reserve := s.fitCost()/4 + 2*s.measureCost()
	whole := s.opts.Budget.Part(0.995 - float64(reserve)/float64(s.opts.Budget.Left(1)+1))
	budget := whole
	aim := goal{depth: 3*int(s.typical) + 12}
	if s.opts.Diameter && s.roots > 0 {
		budget = budget.Part(0.4)
	}
	if plane := s.bestCut(budget.Part(0.15)); plane == nil {
		s.race(budget, aim)
	} else {
		// A long race is worth it only if a short one comes close.
		if rival := s.race(budget.Part(0.15), aim); rival != nil && rival.aspl < 1.03*plane.aspl {
			s.race(budget.Part(0.7), aim)
		}
		s.refine(budget, plane)
	}
	if s.opts.Diameter {
		s.shorten(whole, aim)
	}
}

// shorten races for a diameter below the best so far for as long as that
// succeeds, and then for the shortest paths at the diameter reached.
func (s *search) shorten(budget *work.Budget, aim goal) {
	for s.best != nil && s.best.diameter > s.leastDiameter() && !s.done() {
		aim.diameter = s.best.diameter - 1
		if s.race(budget.Part(0.5), aim); s.best.diameter > aim.diameter {
			break
		}
	}
	if s.best != nil {
		aim.diameter = s.best.diameter
	}
	s.race(budget, aim)
}

// leastDiameter returns the Moore bound on the diameter.
func (s *search) leastDiameter() int {
	n, steps := len(s.degrees), 1
	for front, within := int(s.degrees[n-1]), 1+int(s.degrees[n-1]); within < n; steps++ {
		front *= int(s.degrees[0]) - 1
		within += front
	}
	return steps
}

// done reports whether the search was stopped, cannot improve, or could not
// afford to tell an improvement.
func (s *search) done() bool {
	return s.solved || s.ctl.Stopped() || s.best != nil && (s.best.optimal || s.roots == 0)
}

// stream returns a new source of randomness.
func (s *search) stream() *random.Source {
	s.streams++
	rng := random.New(s.opts.Seed, s.streams)
	return &rng
}

func (s *search) meter(budget *work.Budget) *meter {
	return &meter{budget: budget, halt: s.ctl.Stopped}
}

// each runs n jobs on equal shares of the budget, and returns the first that
// reports an optimum, or -1. An optimum halts the later jobs; it halts the
// earlier ones only on the clock, where results need not repeat.
func (s *search) each(budget *work.Budget, n int, job func(i int, m *meter, rng *random.Source) bool) int {
	seed, workers := s.stream().Uint64(), s.ctl.Workers()
	parts := budget.Parts(1, n)
	var winner atomic.Int64
	winner.Store(int64(n))
	work.Each(&task.Control{Threads: workers}, n, func(_, i int) {
		last := int64(i)
		if budget.IsTimed() {
			parts[i], last = budget.Part(1/float64((n-i+workers-1)/workers)), int64(n)
		}
		rng := random.New(seed, uint64(i))
		halt := func() bool { return winner.Load() < last || s.ctl.Stopped() }
		if job(i, &meter{budget: parts[i], halt: halt}, &rng) {
			for first := winner.Load(); int64(i) < first && !winner.CompareAndSwap(first, int64(i)); {
				first = winner.Load()
			}
		}
	})
	if first := int(winner.Load()); first < n {
		return first
	}
	return -1
}
