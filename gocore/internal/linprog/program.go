// Package linprog bounds the least cost of a linear program from below. A solver proposes a price
// for each row and weak duality turns the prices into the bound, which therefore holds whether or
// not the solver converges. Results are the same on every processor.
package linprog

import "math"

// A Program is a linear program in which each pool divides its mass among its options.
// A division is feasible if it leaves no row with a positive total, and the least cost is sought.
type Program struct {
	Rows  int
	Pools []Pool
}

// A Pool has a positive mass and at least one option.
type Pool struct {
	Mass    float64
	Options []Option
}

// An Option has a cost of at least 0 and adds to some rows, both for each unit of mass.
type Option struct {
	Cost  float64
	Terms []Term
}

// A Term adds Weight to a row. The solver is fastest if an option's rows lie close together.
type Term struct {
	Row    int
	Weight float64
}

// roundingMargin is the relative error that boundAt allows for in masses, in weights and in its
// own sums. It covers 2²² roundings of 2⁻⁵³ in all.
const roundingMargin = 1.0 / (1 << 30)

// maxPrice keeps the sums of boundAt from overflowing.
const maxPrice = 1e100

// boundAt returns a cost that no feasible division is below, given any price for each row. It
// returns NaN if a price that it needs is NaN.
//
// Rows have no positive totals, so charging for them at prices of at least 0 raises no cost.
// With those charges, a pool pays at least what its cheapest option would cost.
func (p *Program) boundAt(prices []float64) (bound float64) {
	for _, pool := range p.Pools {
		cheapest := math.Inf(1)
		for _, option := range pool.Options {
			cost, size := option.Cost, option.Cost
			for _, t := range option.Terms {
				charge := float64(t.Weight * min(max(0, prices[t.Row]), maxPrice))
				cost += charge
				size += math.Abs(charge)
			}
			cheapest = min(cheapest, cost-float64(roundingMargin*size))
		}
		bound += float64(pool.Mass * cheapest)
	}
	return bound
}
