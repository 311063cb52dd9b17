package refine

import (
	"math"

	"dbcm/gocore/internal/random"
)

// A swap replaces the edges a–b and c–d by a–d and c–b. Its ends are a, b, c, d:
// end i leaves end i^1 and joins end i^3.
type swap struct {
	ends           [4]int32
	gain, variance int64   // summed over the steps that it has raced
	churn          float32 // of its ends when it entered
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

// rules decide when a swap has won or lost.
type rules struct {
	margin      float64 // in standard deviations
	temperature float64 // in the units of gain, for all roots
	maxSteps    int
	cycle       int
}

// propose enters count new swaps, in the order of their first ends.
func (l *lane) propose(r *refiner, count int) {
	arcs, spacing := len(r.owners), float64(l.hi-l.lo)/float64(count)
	for i := range count {
		arm := r.arms.pick(&l.rng)
		l.tried[arm]++
		p := min(l.hi-1, l.lo+int((float64(i)+l.rng.Float())*spacing))
		q := r.arms.partner(arm, &l.rng, p, arcs)
		a, b, c, d := r.owners[p], r.g.Neighbours[p], r.owners[q], r.g.Neighbours[q]
		if a != c && a != d && b != c && b != d {
			l.racing = append(l.racing, swap{ends: [4]int32{a, b, c, d}, arm: uint16(arm)})
		}
	}
}

// run judges the swaps by the current roots, and sorts out winners and losers.
func (l *lane) run(r *refiner, rules rules) {
	judge(l.racing, r.reach.cells, r.weigher.weights, r.reach.levels)
	l.judged, l.winners = len(l.racing), l.winners[:0]
	going := l.racing[:0]
	for i := range l.racing {
		s := &l.racing[i]
		s.steps++
		seen := float64(s.steps) / float64(rules.cycle)
		gain := float64(s.gain) + float64(rules.temperature*seen)
		if gain <= 0 {
			continue
		}
		if s.steps == 1 {
			s.churn = r.churnOf(s)
		}
		noise := math.Sqrt(float64(s.variance) * (1 - float64(seen*fpc)))
		switch {
		case gain > rules.margin*noise:
			l.winners = append(l.winners, *s)
		case int(s.steps) < rules.maxSteps && gain > noise*(dropMargin+float64((rules.margin-dropMargin)*float64(s.steps)/float64(rules.maxSteps))):
			going = append(going, *s)
		}
	}
	l.racing = going
}
