package anneal

import (
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/refine"
)

const (
	blindMoves = 64   // between two settings of the temperature
	steering   = 0.02 // the relative change of temperature for one climb too many
	nearShare  = 0.35 // of the blind moves are between nodes of similar degree
	coldest    = 0.2
)

// run anneals until it has done that many units, or reached a total of floor. It
// steers the temperature so that the given share of all moves climbs, which needs
// no knowledge of the energy's scale.
func (c *chain) run(units int64, climbShare float64, floor int64) {
	approve := func(a, b, x, y int32, threshold float64) bool {
		return c.units < 2*units && c.best.total > floor && c.try(a, b, x, y, threshold)
	}
	for c.units < units && c.best.total > floor {
		moves := blindMoves
		if c.guide != nil {
			moves = c.guide.Tries
			stepUnits := c.guide.Step(refine.Rules{Temperature: c.temperature}, approve)
			c.units += stepUnits
		} else {
			for range moves {
				c.tryRandom()
			}
		}
		expected := float64(climbShare * float64(moves))
		change := min(steering, 0.2/expected) * (expected - float64(c.climbs))
		c.temperature, c.climbs = min(1e12, max(coldest, c.temperature*portable.Exp(max(-0.5, change)))), 0
	}
}

func (c *chain) tryRandom() {
	c.units += 30
	arcs := len(c.owners)
	p, q := c.rng.Below(arcs), c.rng.Below(arcs)
	if c.rng.Float() < nearShare {
		q = c.rng.Near(p, max(arcs/8, min(arcs, 16)), arcs)
	}
	a, b, x, y := c.owners[p], c.g.Neighbours[p], c.owners[q], c.g.Neighbours[q]
	if !c.near(a, y) && !c.near(x, b) {
		c.try(a, b, x, y, float64(c.temperature*float64(random.RoughExponential(c.rng.Uint64()))))
	}
}
