package regular

import (
	"slices"

	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
)

// An annealer improves a voltage graph by rejoining its darts.
type annealer struct {
	*evaluator
	rng   *random.Source
	focus []int32 // if set, every move starts from one of these darts
	floor int64   // a sum of distances that cannot be beaten

	current, proposed profile
	best              profile
	bestDarts         []dart

	moved    [4]int32 // the darts of the last move, perhaps repeated
	previous [4]dart
}

// Energies differ by orders of magnitude between groups, so the schedule is one
// of acceptance rates for uphill moves, and the temperature is steered to follow.
const (
	firstRate = 0.03
	lastRate  = 0.003
	steering  = 0.04 // the share by which an accepted uphill move cools
)

// run anneals until the meter ends, and leaves the best graph seen in place.
// Without heat it only takes moves that are no worse.
func (a *annealer) run(m *meter, heat bool) {
	a.measure(&a.current)
	a.best, a.bestDarts = a.current, slices.Clone(a.graph.darts)
	temperature, rate := 0.0, 0.0
	if heat {
		temperature = 1
	}
	for step := 0; !a.unbeatable(); step++ {
		const moveCost = 170
		spent := a.spent + moveCost
		a.spent = 0
		if !m.spend(spent) {
			break
		}
		if step%64 == 0 {
			rate = firstRate * portable.Pow(lastRate/firstRate, m.used)
		}
		a.propose(step%8 == 0)
		temperature = min(temperature*(1+float64(steering*rate)), float64(a.current.energy))
		if !a.evaluate(&a.proposed, &a.current, int64(temperature*a.rng.Exponential())) {
			for i, d := range a.moved {
				a.graph.darts[d] = a.previous[i]
			}
			continue
		}
		if a.proposed.energy > a.current.energy {
			temperature *= 1 - steering
		}
		a.current, a.proposed = a.proposed, a.current
		if a.current.beats(&a.best, a.goal) {
			a.best = a.current
			copy(a.bestDarts, a.graph.darts)
		}
	}
	copy(a.graph.darts, a.bestDarts)
}

func (a *annealer) unbeatable() bool { return a.best.meets(a.goal) && a.best.sum <= a.floor }

// propose joins two darts, and then the mates that they leave. As special cases
// this gives an edge a new voltage, splits it into half-edges, or merges two.
// Successive moves share their first dart, which saves reloading its edge.
func (a *annealer) propose(fresh bool) {
	v, rng := a.graph, a.rng
	p, q := a.moved[0], int32(rng.Below(len(v.darts)))
	if fresh {
		p = int32(rng.Below(len(v.darts)))
		if a.focus != nil {
			p = a.focus[rng.Below(len(a.focus))]
		}
	}
	coin := rng.Below(8) // half stay in the focus; five in eight only change a voltage
	if a.focus != nil && coin < 4 {
		q = a.focus[rng.Below(len(a.focus))]
	}
	if v.order() > 1 && coin < 5 || p == q && len(v.involutions) == 0 {
		q = v.darts[p].mate
	}
	stale := a.moved
	r, s := v.darts[p].mate, v.darts[q].mate
	a.moved = [4]int32{p, q, r, s}
	for i, d := range a.moved {
		a.previous[i] = v.darts[d]
	}
	v.join(rng, p, q)
	switch {
	case r == q:
	case r != p && s != q:
		v.join(rng, r, s)
	case r != p:
		v.join(rng, r, r)
	case s != q:
		v.join(rng, s, s)
	}
	for i, d := range a.moved {
		a.load(d)
		a.load(stale[i])
	}
}
