package screen

import (
	"math"
	"math/bits"

	"dbcm/gocore/internal/search/tuning"
)

// noiseClasses sorts swaps by the standard error of one step, in powers of two.
const noiseClasses = 33

func (w *swap) class() int { return bits.Len64(uint64(w.variance)>>(bits.Len16(w.steps)-1)) / 2 }

// An audit judges each swap that was made once more, by the next roots, which had no part in
// choosing it. Where that confirms little of the claimed gain, swaps pass by luck, and the
// margin rises. Swaps at hubs and at leaves differ widely in this, so each class has its own.
type audit struct {
	extra    [noiseClasses]float64 // standard errors, added to a test's margin
	inverses []swap                // of the swaps made in the last step
	claims   []claim               // likewise
}

// A claim is what its test said of a swap, for each step.
type claim struct {
	class       int
	gain, noise float64
}

func newAudit() (a audit) {
	for class := range a.extra {
		a.extra[class] = tuning.FirstExtraMargin
	}
	return a
}

// note enters a swap that was made.
func (a *audit) note(w *swap) {
	steps := float64(w.steps)
	a.inverses = append(a.inverses, swap{ends: w.ends.Inverse(), allowance: w.allowance})
	a.claims = append(a.claims, claim{w.class(), float64(w.gain) / steps, math.Sqrt(float64(w.variance+1) / steps)})
}

func (a *audit) forget() { a.inverses, a.claims = a.inverses[:0], a.claims[:0] }

// settle steers the margins so that about the given share of the claims is confirmed.
func (a *audit) settle(s *Screen, confirmed float64) {
	s.judge(a.inverses, s.weigher.weights)
	var shortfall, count [noiseClasses]float64
	for i, c := range a.claims {
		w := &a.inverses[i]
		if s.graph.Joined(w.ends[0], w.ends[1]) && s.graph.Joined(w.ends[2], w.ends[3]) {
			allowance := unitWeight * float64(w.allowance) / float64(s.reach.cycle)
			shortfall[c.class] += (float64(confirmed*(c.gain+allowance)) - (allowance - float64(w.gain))) / c.noise
			count[c.class]++
		}
	}
	for class, extra := range a.extra {
		extra += tuning.AuditSteering*shortfall[class]/(count[class]+tuning.AuditDamping) - tuning.MarginDecay
		a.extra[class] = min(tuning.MostExtraMargin, max(0, extra))
	}
	a.forget()
}
