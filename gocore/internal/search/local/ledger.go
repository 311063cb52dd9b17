package local

import (
	"cmp"
	"math"

	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/task"
)

// A ledger follows a graph's usage, and puts a price on it. A chain that could never cross
// a cap would freeze there. So moves pay for what they use, the more the farther the graph
// is over the cap, and the price is steered so that the graph hovers about it.
type ledger struct {
	rules                 *problem.Rules
	used, typical, limits problem.Usage
	prices                problem.Usage // in energy, for a unit of usage at the cap
	cheapest              problem.Usage
	reserve               problem.Usage // by how much the chain should stay below the caps
	steeredAt, pace       float64
	width                 float64
	lagging               float64 // see scale
}

// newLedger takes the graph's energy for each edge, from which the prices start.
func newLedger(p *problem.Problem, edgeEnergy float64) *ledger {
	l := &ledger{rules: p.Rules, typical: p.TypicalUse(), width: tuning.PriceWidth, limits: p.Rules.Limits()}
	for entry, use := range l.typical {
		if p.Rules.Caps(entry) {
			l.prices[entry] = problem.Usage{tuning.FirstChangePrice, tuning.FirstLengthPrice}[entry] * edgeEnergy / use
			l.cheapest[entry] = tuning.LeastPrice * l.prices[entry]
		}
	}
	return l
}

// reset adds up a graph's usage.
func (l *ledger) reset(ctl *task.Control, g *rewire.Graph) {
	l.used = l.rules.UsageOf(ctl, l.rules.Kept())
	g.EachMovable(ctl, func(u, v int32) { l.used = l.used.Plus(l.rules.Use(u, v)) })
}

// excess returns by how many typical edges a usage is above where it should hover.
func (l *ledger) excess(total problem.Usage, entry int) float64 {
	return (total[entry] - l.limits[entry] + l.reserve[entry]) / l.typical[entry]
}

// charge returns the energy that a rise in usage costs.
func (l *ledger) charge(rise problem.Usage) (energy float64) {
	for entry := range rise {
		if rise[entry] != 0 {
			midway := (l.used[entry] + float64(rise[entry]/2) - l.limits[entry] + l.reserve[entry]) / l.typical[entry]
			energy += float64(l.prices[entry] * rise[entry] * max(tuning.DeepestDiscount, 1+midway/l.width))
		}
	}
	return energy
}

// scale returns the energy that is at stake in a move: that of an edge, and more where
// the caps make edges dear. It follows the prices with a lag, from call to call.
func (l *ledger) scale(edgeEnergy float64) float64 {
	now := min(tuning.MostScale, 1+tuning.PriceHeat*l.typical.Dot(l.prices)/edgeEnergy)
	l.lagging = math.Sqrt(now * cmp.Or(l.lagging, now))
	return l.lagging * edgeEnergy
}

// stayWithin is for a walk that never crosses a cap, and so must hover a little below it.
func (l *ledger) stayWithin() {
	for entry, use := range l.typical {
		l.reserve[entry] = float64(tuning.Reserve * use)
	}
}

// setPace starts a new budget, over which a price can change by e to that power.
func (l *ledger) setPace(pace float64) { l.pace, l.steeredAt = pace, 0 }

// steer raises the price of what is over its cap and lowers that of the rest, at a pace
// that is set by the progress of the budget.
func (l *ledger) steer(progress float64) {
	step := min(tuning.MostPriceStep, l.pace*(progress-l.steeredAt))
	if l.steeredAt = progress; step <= 0 {
		return
	}
	for entry, least := range l.cheapest {
		if l.rules.Caps(entry) && l.excess(l.used, entry) > 0 {
			l.prices[entry] = min(least/(tuning.LeastPrice*tuning.LeastPrice), l.prices[entry]*portable.Exp(step))
		} else {
			l.prices[entry] = max(least, l.prices[entry]*portable.Exp(-step))
		}
	}
}
