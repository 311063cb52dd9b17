package screen

import (
	"math"

	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
)

// A Test decides when a swap has passed.
type Test struct {
	// Margin is the number of standard errors by which its gain must stand out.
	Margin float64
	// Confirmed, if positive, is the share of the claimed gains that fresh roots should confirm.
	// An audit raises the margin until they do.
	Confirmed float64
	// Doubt is the share of the variance that remains when every node has been a root.
	// It stands for the error of the weights.
	Doubt float64
	// Temperature is the mean of a swap's allowance: the random amount by which it may
	// lengthen the paths of all ordered pairs.
	Temperature float64
	// Draw, if not nil, supplies the swaps, which then pay these Prices for their usage.
	// Several goroutines call it at once.
	Draw   func(rng *random.Source) (move rewire.Move, valid bool)
	Prices problem.Usage
}

// A swap is a move under test.
type swap struct {
	ends           rewire.Move
	gain, variance int64 // summed over its steps
	allowance      float32
	steps          uint16
}

// A batch draws swaps from one stretch of the arcs and tests them, on one goroutine.
type batch struct {
	rng             random.Source
	lo, hi          int
	testing, passed []swap
	tried, judged   int // in this step: new swaps that obey the rules, and all
}

// draw enters up to count new swaps. Their first arcs are evenly spaced, so that the
// kernel reads memory nearly in order. The second comes from a window around the first.
func (b *batch) draw(s *Screen, count int, temperature float64) {
	rng, p, arcs := b.rng, s.graph.Problem, s.arcs.Len() // a local generator stays in a register
	spacing := (b.hi - b.lo) << 16 / count               // in fixed point
	b.tried = 0
	for i := range count {
		word := rng.Uint64()
		first := b.lo + (i*spacing+int(word&0xffff)*spacing>>16)>>16
		u, v := s.arcs.At(first)
		x, y := s.arcs.At(s.arcs.Near(&rng, first, window(arcs, int(word>>32*tuning.Windows>>32))))
		move := rewire.Move{u, v, x, y}
		if !move.Obeys(p.Rules) {
			continue
		}
		b.tried++
		distinct := u != x && v != y && p.Twin(u) != y && p.Twin(v) != x
		tradesLeaves := min(u, x) >= s.firstLeaf || min(v, y) >= s.firstLeaf // which changes nothing
		if distinct && !tradesLeaves {
			allowance := float32(temperature) * random.RoughExponential(word>>16)
			b.testing = append(b.testing, swap{ends: move, allowance: allowance})
		}
	}
	b.rng = rng
}

// window returns the width of a window on that many arcs, which narrows with its rank.
func window(arcs, rank int) int { return max(arcs>>(2*rank), min(arcs, tuning.LeastWindow)) }

// drawBy is draw for a test that has its own.
func (b *batch) drawBy(s *Screen, count int, test Test) {
	b.tried = 0
	for range count {
		if move, valid := test.Draw(&b.rng); valid {
			charge := rewire.Cycle(move[:]).Usage(s.graph.Problem.Rules).Dot(test.Prices)
			allowance := float64(test.Temperature*float64(random.RoughExponential(b.rng.Uint64()))) - charge
			b.testing = append(b.testing, swap{ends: move, allowance: float32(allowance)})
			b.tried++
		}
	}
}

// judge adds to the swaps what the current roots say of them.
func (s *Screen) judge(swaps []swap, weights []weight) {
	if p := s.graph.Problem; p.Directed() {
		judgeArcs(swaps, s.reach.cells, weights, s.reach.levels, p.Nodes())
	} else {
		judge(swaps, s.reach.cells, weights, s.reach.levels)
	}
}

// test judges the swaps by the current roots, and sorts out those that pass or fail.
func (b *batch) test(s *Screen, test Test) {
	s.judge(b.testing, s.weigher.weights)
	b.judged = len(b.testing)
	b.passed = b.passed[:0]
	undecided := b.testing[:0]
	perStep, mostSteps := 1/float64(s.reach.cycle), min(tuning.LongestTest, float64(s.reach.cycle))
	for i := range b.testing {
		w := &b.testing[i]
		w.steps++
		seen := float64(w.steps) * perStep // the share of the nodes that were its roots
		gain := float64(w.gain) + float64(unitWeight*float64(w.allowance)*seen)
		if gain <= 0 {
			continue
		}
		margin := test.Margin
		if test.Confirmed > 0 {
			if w.steps == 1 {
				w.variance += s.weigher.unseen(w.ends)
			}
			margin += s.audit.extra[w.class()]
		}
		needed := margin * math.Sqrt(float64(w.variance)*max(0, 1-float64(seen*(1-test.Doubt))))
		age := float64(w.steps) / mostSteps
		if gain > needed {
			b.passed = append(b.passed, *w)
		} else if age < 1 && gain > needed*age {
			undecided = append(undecided, *w) // it is on course to pass by its last step
		}
	}
	b.testing = undecided
}
