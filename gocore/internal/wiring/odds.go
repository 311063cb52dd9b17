package wiring

import (
	"math"

	"dbcm/gocore/internal/random"
)

const (
	// fitSteps limits the Newton steps for one node, which start from the last node's scale.
	fitSteps = 8
	// A node with 1 + x times the typical stubs has a lean of leanRate x², up to maxLean.
	leanRate = 16
	maxLean  = 2
	// leastGap is the share of the true gap that remains where the estimate would leave none.
	leastGap = 0.25
)

// moments describe the free stubs of some nodes.
type moments struct{ nodes, stubs, squares int }

// fit sets the mean and variance of each class for a node with k stubs, and returns their sums.
//
// In a uniformly random graph, the odds of an edge to a member with d stubs are about proportional
// to d over the gap 1 - d/n, where n = stubs²/squares is the effective number of its partners. A
// hub leans from those odds towards low degrees, as it does when swaps repair a pairing, and that
// shortens paths. The odds are scaled to give about k neighbours.
//
// Products are converted to float64 so that no processor fuses them with a sum.
func (q *quotas) fit(classes []class, k int, partners moments) (mean, variance float64) {
	typical := float64(partners.squares) / float64(partners.stubs)
	excess := max(float64(k)/typical-1, 0)
	lean := min(float64(leanRate*excess*excess), maxLean)
	slope, least := (1-lean)*typical/float64(partners.stubs), leastGap/float64(partners.nodes)
	if q.scale == 0 {
		q.scale = float64(max(k, 1)) / float64(q.members.stubs)
	}
	for range fitSteps {
		mean, variance = 0, 0
		for i := range classes {
			c, p := &classes[i], &q.prefixes[i]
			gap := 1 - float64(slope*float64(c.stubs))
			if floor := float64(least * float64(max(partners.nodes-c.stubs, 1))); gap < floor {
				gap = floor
			}
			weight := float64(q.scale * float64(c.stubs))
			chance := weight / (weight + gap)
			p.mean = float64(float64(c.allowed()) * chance)
			p.variance = float64(p.mean * (1 - chance))
			mean += p.mean
			variance += p.variance
		}
		step := min(max((float64(k)-mean)/max(variance, 1e-9), -1.5), 1.5)
		q.scale = min(max(q.scale*(2+step)/(2-step), 1e-12), 1e3) // about exp(step) times as much
		if math.Abs(step) < 0.5 {
			break
		}
	}
	return mean, variance
}

// noise returns a triangular variate with mean 0 and that variance.
func noise(rng *random.Source, variance float64) float64 {
	return float64(math.Sqrt(6*variance) * (rng.Float() - rng.Float()))
}
