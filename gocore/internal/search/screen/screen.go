package screen

import (
	"sort"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Screen tests swaps in one graph. Its memory and the time of a step are linear in
// the graph's size times its levels.
type Screen struct {
	ctl       *task.Control
	graph     *rewire.Graph
	arcs      *rewire.Arcs
	heavy     []int32 // some of them, or none until findHeavy has seen the latest weights
	firstLeaf int32
	reach     *reach
	filter    *returnFilter // nil where paths are too short for it to matter, or cannot turn back
	weigher   *weigher
	audit     audit
	batches   []batch
	tries     int // new swaps in a batch at each step

	steps, weighedAt int // weighedAt is negative while there are no weights
	made             int // swaps since then
}

// Levels returns the distance within which all but a few pairs of a connected graph lie.
func Levels(ctl *task.Control, p *problem.Problem, edges []graph.Edge, rng *random.Source) int {
	cost, result := evaluate.NewSample(p, rng, tuning.LeastRoots).Measure(ctl, nil, edges)
	levels, tail := cost.Diameter, tuning.TailShare*float64(result.Roots)*float64(p.Nodes()-1)
	for beyond := result.Histogram[levels]; float64(beyond) < tail; beyond += result.Histogram[levels] {
		levels--
	}
	return max(levels, tuning.LeastLevels)
}

// LeastUnits returns the budget below which a screen of that many levels achieves nothing.
func LeastUnits(n, m, levels int) int64 {
	return tuning.Slowed(n, tuning.LeastSteps*tuning.WeighUnits(n, m, levels))
}

// New returns a screen for a connected graph with at least two movable edges.
func New(ctl *task.Control, owner *arena.Arena, g *rewire.Graph, levels int, rng *random.Source) *Screen {
	n, degrees := g.Vertices(), g.Problem.Degrees
	work.Reserve(int64(n)*int64(84*levels+360) + 100*int64(g.Problem.Edges))
	s := &Screen{
		ctl: ctl, graph: g, arcs: g.Arcs(owner),
		firstLeaf: int32(n),
		reach:     newReach(owner, g, levels, rng), weigher: newWeigher(owner, n, levels), audit: newAudit(), weighedAt: -1,
	}
	if demand := g.Problem.Demand; demand != nil {
		s.follow(demand.Shares(), rng)
	} else if !g.Problem.Directed() {
		s.firstLeaf = int32(sort.Search(n, func(v int) bool { return degrees[v] < 2 }))
	}
	filterLevels := tuning.FilterLevels
	if s.Sparse() {
		filterLevels = tuning.SparseFilterLevels
	}
	if levels >= filterLevels && !g.Problem.Directed() {
		s.filter = newReturnFilter(owner, n)
	}
	arcs, seed := s.arcs.Len(), rng.Uint64()
	tries := max(tuning.LeastTries, int(tuning.TriesPerEdge*float64(arcs/2)))
	count := max(2, tries/tuning.BatchTries)
	s.tries = tries / count
	for i := range count {
		s.batches = append(s.batches, batch{rng: random.New(seed, uint64(i)), lo: i * arcs / count, hi: (i + 1) * arcs / count})
	}
	return s
}

// follow weighs a pair by the product of its nodes' shares of the demand, which for weights
// on nodes is the demand itself: roots are drawn by their shares, and ends weighed by theirs.
func (s *Screen) follow(shares []float64, rng *random.Source) {
	s.weigher.shares = shares
	s.reach.setOrder(random.Systematic(rng, shares, len(shares)), rng)
}

// Reset forgets the swaps under test and the weights, after the graph was replaced.
func (s *Screen) Reset() {
	s.weighedAt = -1
	s.audit.forget()
	for i := range s.batches {
		s.batches[i].testing = s.batches[i].testing[:0]
	}
}

// Sparse reports whether most swaps pass or fail before all nodes have been their roots.
func (s *Screen) Sparse() bool { return s.reach.cycle > tuning.SparseSteps }

// Noisy reports whether even the longest test ends before all nodes have been its roots.
func (s *Screen) Noisy() bool { return s.reach.cycle > tuning.LongestTest }

// Step takes fresh roots and swaps, and returns the number of those swaps. It hands each
// swap that passes and is still valid to try, which reports whether it made the move.
func (s *Screen) Step(meter *work.Meter, test Test, try func(move rewire.Move, allowance float64) bool) (tried int) {
	units := s.survey()
	if test.Confirmed > 0 {
		units += int64(len(s.audit.claims)) * (tuning.JudgeUnits(s.reach.levels) + tuning.PassedUnits)
		s.audit.settle(s, test.Confirmed)
	}
	heavyTries := 0
	if s.Sparse() && test.Draw == nil {
		if len(s.heavy) == 0 {
			s.findHeavy()
		}
		heavyTries = int(tuning.HeavyTries * float64(s.tries))
		units += int64(heavyTries*len(s.batches)) * tuning.PassedUnits
	}
	work.Each(s.ctl, len(s.batches), func(_, i int) {
		if test.Draw == nil {
			s.batches[i].draw(s, s.tries, test.Temperature)
			s.batches[i].drawHeavy(s, heavyTries)
		} else {
			s.batches[i].drawBy(s, s.tries, test)
		}
		s.batches[i].test(s, test)
	})
	for i := range s.batches {
		b := &s.batches[i]
		units += int64(b.judged*len(s.reach.flows))*tuning.JudgeUnits(s.reach.levels) + int64(len(b.passed))*tuning.PassedUnits
		if test.Draw != nil {
			units += int64(s.tries) * tuning.CycleUnits(4)
		}
		tried += b.tried
		work.Poll(s.ctl)
		for _, w := range b.passed {
			g, move := s.graph, w.ends
			valid := g.Joined(move[0], move[1]) && g.Joined(move[2], move[3]) && g.CanMake(move)
			if valid && try(move, float64(w.allowance)) {
				s.made++
				if test.Confirmed > 0 {
					s.audit.note(&w)
				}
			}
		}
	}
	meter.Add(tuning.Slowed(s.graph.Vertices(), units))
	return tried
}

// survey searches from the next roots, and renews the weights if they are stale.
func (s *Screen) survey() (units int64) {
	arrays, n, m, levels := s.graph.Arrays, s.graph.Vertices(), s.graph.Problem.Edges, s.reach.levels
	s.reach.search(s.ctl, s.steps)
	units = tuning.ReachUnits(n, m, levels)
	if s.filter != nil {
		s.filter.apply(s.ctl, arrays, s.reach)
		units += tuning.FilterUnits(n, m, levels)
	}
	churned := float64(s.made) > max(tuning.LeastChurn, tuning.WeightChurn*float64(n))
	if s.weighedAt < 0 || churned || s.steps-s.weighedAt >= tuning.WeightSteps {
		s.weigher.update(s.ctl, arrays, s.reach)
		units += tuning.WeighUnits(n, m, levels)
		s.made, s.weighedAt, s.heavy = 0, s.steps, s.heavy[:0]
	}
	s.steps++
	return units
}
