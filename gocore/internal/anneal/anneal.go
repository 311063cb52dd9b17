package anneal

import (
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/refine"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Fits reports whether a graph is small enough for Run: one exact evaluation must
// take milliseconds at most.
func Fits(n, m int) bool { return n <= 4096 && n*m <= 1<<28 }

const (
	// The share of all moves that climb: at the start of a full cooling, at the
	// start of a polish, and at the end of both.
	hotShare, warmShare, coldShare = 0.1, 0.002, 2e-6
	// With meltEvaluations exact evaluations per edge a chain could recover from a
	// share of 1.
	meltEvaluations = 1e3
	// Trial coolings take this share of the budget. Their number grows with the
	// root of the evaluations per edge over coolingEvaluations, and beyond
	// mostCoolings more slowly.
	trialShare, coolingEvaluations, mostCoolings = 0.7, 400, 5

	guidedNodes = 80 // above this, estimates pick the moves
	fixedChains = 4  // for a fixed budget, whatever the thread count

	// A cooling runs in epochs, between which a stop is noticed. At a few of
	// them the chains meet.
	epochs, meetings            = 256, 8
	firstMeeting                = 0.5              // before this, a chain's energy says little about its end
	shortestEpoch, longestEpoch = 1 << 14, 1 << 24 // units
)

// Options steer Run.
type Options struct {
	Seed uint64
	// Diameter ranks graphs by diameter first and total distance second.
	Diameter bool
	// Polish starts cool, for a graph that is good already.
	Polish bool
	// Bound is a lower bound on the Wiener index; reaching it ends the search.
	Bound int64
	// Improved is told the average path length of each new best graph.
	Improved func(aspl float64)
}

// Run anneals from a simple connected graph until the budget is spent or ctl
// stops it, and returns the best graph that it met.
func Run(ctl *task.Control, budget *work.Budget, degrees []int32, start []graph.Edge, opts Options) (best []graph.Edge) {
	t := team{ctl: ctl, opts: opts, chains: make([]*chain, fixedChains)}
	if budget.IsTimed() {
		t.chains = make([]*chain, ctl.Workers())
	}
	for i := range t.chains {
		t.chains[i] = newChain(degrees, random.New(opts.Seed, uint64(i)), opts.Diameter)
		if len(degrees) > guidedNodes && !opts.Diameter { // a guide knows no diameter limit
			t.chains[i].guide = refine.NewRacer(&task.Control{Threads: 1}, nil, degrees, start, t.chains[i].rng.Uint64(), budget.Left(1)/100)
		}
	}
	t.leader = t.chains[0]
	t.leader.restart(start, math.MaxInt)
	// A search melts no more than it has the time to freeze again.
	perEdge := float64(budget.Left(ctl.Workers())) / float64(len(t.chains)) / float64(t.leader.units) / float64(len(start))
	hot := min(hotShare, max(warmShare, perEdge/meltEvaluations))
	if opts.Polish {
		hot = warmShare
	}
	if opts.Diameter {
		t.shorten(budget, hot)
	} else {
		// Which large-scale structure a cooling freezes into is luck. So with time
		// to spare there are several, and the best graph is cooled again from warm.
		if coolings := int(math.Sqrt(perEdge / coolingEvaluations)); coolings > 1 && !opts.Polish {
			trials := budget.Part(trialShare)
			count := min(coolings, max(mostCoolings, coolings/8))
			for i := 0; i < count && !t.done(); i++ {
				// The first melts little, since a constructed core is often the best.
				t.cool(trials.Part(1/float64(count-i)), max(warmShare, hot*[...]float64{0.15, 1, 0.4}[i%3]), math.MaxInt)
			}
			hot = warmShare
		}
		t.cool(budget, hot, math.MaxInt)
	}
	return t.leader.bestEdges
}

// A team of chains cools side by side.
type team struct {
	ctl    *task.Control
	opts   Options
	chains []*chain
	leader *chain // holds the best graph
}

func (t *team) done() bool { return t.ctl.Stopped() || t.leader.best.total <= 2*t.opts.Bound }

// shorten asks for a diameter below the best so far for as long as that succeeds,
// and then for the shortest paths at the diameter reached.
func (t *team) shorten(budget *work.Budget, hot float64) {
	for limit := t.leader.best.diameter - 1; limit >= 2 && budget.Used() < 0.8 && !t.done(); limit = t.leader.best.diameter - 1 {
		if t.cool(budget.Part(0.4), max(hot, 0.02), limit); t.leader.best.diameter > limit {
			break
		}
	}
	t.cool(budget, hot, t.leader.best.diameter)
}

// cool runs all chains once from hot to cold, starting at the best graph.
func (t *team) cool(budget *work.Budget, hot float64, limit int) {
	start := slices.Clone(t.leader.bestEdges)
	for _, c := range t.chains {
		if t.done() {
			return
		}
		c.restart(start, limit)
	}
	epoch := int64(float64(budget.Left(t.ctl.Workers())) / epochs / float64(len(t.chains)))
	epoch = min(longestEpoch, max(shortestEpoch, epoch))
	side := &task.Control{Threads: t.ctl.Workers()} // never aborts, so the best graph is returned
	if epoch < 1<<16 {
		side.Threads = 1
	}
	for meeting := firstMeeting; budget.Used() < 1 && !t.done(); {
		share, before := hot*portable.Pow(coldShare/hot, budget.Used()), t.leader.best
		work.Each(side, len(t.chains), func(_, i int) {
			c := t.chains[i]
			c.run(epoch, share, 2*t.opts.Bound)
			budget.Spend(c.units)
			c.units = 0
		})
		for _, c := range t.chains {
			if c.best.beats(t.leader.best, t.opts.Diameter) {
				t.leader = c
			}
		}
		if n := float64(t.leader.n); t.leader.best != before && t.opts.Improved != nil {
			t.opts.Improved(float64(t.leader.best.total) / (n * (n - 1)))
		}
		if budget.Used() > meeting {
			meeting += 1.0 / meetings
			t.replaceWorst(limit)
		}
	}
}

// replaceWorst moves the chain of highest energy to the graph of the lowest.
func (t *team) replaceWorst(limit int) {
	byEnergy := func(a, b *chain) int { return int(a.energy() - b.energy()) }
	if worst, best := slices.MaxFunc(t.chains, byEnergy), slices.MinFunc(t.chains, byEnergy); worst != best {
		worst.restart(best.g.Edges(nil), limit)
	}
}
