package refine

import (
	"math"

	"dbcm/gocore/internal/random"
)

const (
	longestRace = 32  // steps
	firstHurdle = 0.1 // the share of the margin that a swap needs to stay in at first
)

// Rules decide when a swap has won.
type Rules struct {
	// Margin is the number of standard errors by which its gain must stand out.
	Margin float64
	// Doubt is the share of that error which remains when every node has been a
	// root. It stands for the error of the weights.
	Doubt float64
	// Temperature is the mean of the random amount by which a swap may lengthen
	// the paths of all ordered pairs.
	Temperature float64
}

// A swap replaces the edges a–b and c–d by a–d and c–b. Its ends are a, b, c, d:
// end i leaves end i^1 and joins end i^3.
type swap struct {
	ends           [4]int32
	gain, variance int64   // summed over the steps raced; a winner's gain is per step
	churn          float32 // of its ends when it entered
	allowance      float32
	steps          uint16
	arm            uint16 // the way it was proposed
}

// A lane proposes swaps for one stretch of the arcs, and races them.
type lane struct {
	rng     random.Source
	lo, hi  int
	racing  []swap
	winners []swap
	tried   [arms]int
	judged  int
}

// propose enters count new swaps, in the order of their first ends.
func (l *lane) propose(r *Racer, count int, temperature float64) {
	rng, spacing := l.rng, (l.hi-l.lo)<<16/count
	for i := range count {
		draw := rng.Uint64()
		arm := r.arms.pick(draw)
		l.tried[arm]++
		p := l.lo + (i*spacing+int(draw&0xffff)*spacing>>16)>>16
		q := partner(arm, &rng, p, len(r.owners))
		a, b, c, d := r.owners[p], r.g.Neighbours[p], r.owners[q], r.g.Neighbours[q]
		// Two leaves that trade places change nothing.
		if a != c && a != d && b != c && b != d && min(a, c) < r.firstLeaf && min(b, d) < r.firstLeaf {
			l.racing = append(l.racing, swap{ends: [4]int32{a, b, c, d}, allowance: float32(temperature) * random.RoughExponential(draw>>16), arm: uint16(arm)})
		}
	}
	l.rng = rng
}

// run judges the swaps by the current roots, and sorts out winners and losers.
func (l *lane) run(r *Racer, rules Rules) {
	judge(l.racing, r.reach.cells, r.weigher.weights, r.reach.levels)
	l.judged, l.winners = len(l.racing), l.winners[:0]
	going := l.racing[:0]
	perStep, maxSteps := 1/float64(r.reach.cycle), min(longestRace, float64(r.reach.cycle))
	for i := range l.racing {
		s := &l.racing[i]
		s.steps++
		seen := float64(s.steps) * perStep // the share of the nodes that were its roots
		gain := float64(s.gain) + float64(unitWeight*float64(s.allowance)*seen)
		if gain <= 0 {
			continue
		}
		if s.steps == 1 {
			s.churn = r.churnOf(s)
		}
		needed := rules.Margin * math.Sqrt(float64(s.variance)*max(0, 1-float64(seen*(1-rules.Doubt))))
		// To stay in, a swap must be on course to stand out by its last step.
		if age := float64(s.steps) / maxSteps; gain > needed {
			s.gain /= int64(s.steps)
			l.winners = append(l.winners, *s)
		} else if age < 1 && gain > needed*(firstHurdle+float64((1-firstHurdle)*age)) {
			going = append(going, *s)
		}
	}
	l.racing = going
}
