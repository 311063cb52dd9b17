package linprog

import (
	"math"
	"slices"

	"dbcm/gocore/task"
)

const (
	maxInteriorSteps = 60
	stepToBoundary   = 0.99 // the part of the longest step that is taken
	startingGap      = 1e5  // the first sum of x·z, for each unit of mass; large prices need it large
)

// An interiorPoint solves a program by Mehrotra's predictor-corrector method, in the form
// "minimise c·x with Ax = b and x ≥ 0". A has the program's rows, each with a slack column, and
// then a row for each pool. No bound relies on its accuracy: it only proposes prices to boundAt.
type interiorPoint struct {
	columns []Option
	b       []float64
	normal  envelope // A·diag(x/z)·Aᵀ
	primalDual
	step primalDual
}

// A primalDual has an amount x and a reduced cost z for each column, and a dual y for each row.
type primalDual struct{ x, z, y []float64 }

// LowerBound returns a cost that no feasible division is below. It aims to come within tolerance
// of the least cost, in a limited number of steps.
func (p *Program) LowerBound(ctl *task.Control, tolerance float64) (best float64) {
	s := newInteriorPoint(p)
	prices := make([]float64, p.Rows)
	for range maxInteriorSteps {
		s.advance(ctl)
		gap := dot(s.x, s.z) // the duality gap, once the point is feasible
		if math.IsNaN(gap) {
			break
		}
		for row := range prices {
			prices[row] = -s.y[row]
		}
		if bound := p.boundAt(prices); bound > best { // false for NaN
			best = bound
		}
		if gap < tolerance && s.cost()-best < tolerance {
			break
		}
	}
	return best
}

// newInteriorPoint starts with each pool divided evenly and with every x·z the same.
func newInteriorPoint(p *Program) *interiorPoint {
	s := &interiorPoint{b: make([]float64, p.Rows)}
	slack := slices.Repeat([]float64{1}, p.Rows)
	var mass float64
	for _, pool := range p.Pools {
		amount := pool.Mass / float64(len(pool.Options))
		for _, o := range pool.Options {
			for _, t := range o.Terms {
				slack[t.Row] += float64(math.Abs(t.Weight) * amount)
			}
			o.Terms = merged(slices.Concat(o.Terms, []Term{{len(s.b), 1}}))
			s.columns, s.x = append(s.columns, o), append(s.x, amount)
		}
		s.b = append(s.b, pool.Mass)
		mass += pool.Mass
	}
	for row, amount := range slack {
		s.columns, s.x = append(s.columns, Option{Terms: []Term{{row, 1}}}), append(s.x, amount)
	}
	for _, amount := range s.x {
		s.z = append(s.z, startingGap*mass/float64(len(s.x))/amount)
	}
	s.y = make([]float64, len(s.b))
	s.step = primalDual{make([]float64, len(s.x)), make([]float64, len(s.z)), make([]float64, len(s.y))}
	s.normal = newEnvelope(len(s.b), s.columns)
	return s
}

// merged returns terms in rising order of row, with one for each row and none of weight 0.
func merged(terms []Term) []Term {
	slices.SortStableFunc(terms, func(a, b Term) int { return a.Row - b.Row })
	for i := 1; i < len(terms); i++ {
		if terms[i].Row == terms[i-1].Row {
			terms[i].Weight += terms[i-1].Weight
			terms[i-1].Weight = 0
		}
	}
	return slices.DeleteFunc(terms, func(t Term) bool { return t.Weight == 0 })
}

func (s *interiorPoint) cost() (sum float64) {
	for i, column := range s.columns {
		sum += float64(column.Cost * s.x[i])
	}
	return sum
}

// advance takes one step.
func (s *interiorPoint) advance(ctl *task.Control) {
	for _, row := range s.normal {
		clear(row)
	}
	for i, column := range s.columns {
		s.normal.addOuter(column.Terms, s.x[i]/s.z[i])
	}
	s.normal.factor(ctl)

	clear(s.step.x)
	primal, dual := s.aim(0)
	gap, predicted := dot(s.x, s.z), 0.0
	for i := range s.x {
		predicted += float64((s.x[i] + float64(primal*s.step.x[i])) * (s.z[i] + float64(dual*s.step.z[i])))
	}
	ratio := predicted / gap
	primal, dual = s.aim(ratio * ratio * ratio * gap / float64(len(s.x)))
	addScaled(s.x, s.step.x, primal)
	addScaled(s.z, s.step.z, dual)
	addScaled(s.y, s.step.y, dual)
}

// aim sets step to Newton's step towards a feasible point with every x·z at target, corrected
// by the second-order term of the step that it replaces. It returns how much of the primal and
// of the dual part can be taken.
func (s *interiorPoint) aim(target float64) (primal, dual float64) {
	dx, dz, dy := s.step.x, s.step.z, s.step.y
	copy(dy, s.b)
	for i, column := range s.columns {
		dx[i] = (target - float64(dx[i]*dz[i])) / s.z[i]
		dz[i] = column.Cost - s.z[i] - weigh(column.Terms, s.y)
		amount := s.x[i]*dz[i]/s.z[i] - dx[i]
		for _, t := range column.Terms {
			dy[t.Row] += float64(t.Weight * amount)
		}
	}
	s.normal.solve(dy)
	primal, dual = 1/stepToBoundary, 1/stepToBoundary
	for i, column := range s.columns {
		dz[i] -= weigh(column.Terms, dy)
		dx[i] -= s.x[i] + s.x[i]*dz[i]/s.z[i]
		if -primal*dx[i] > s.x[i] {
			primal = -s.x[i] / dx[i]
		}
		if -dual*dz[i] > s.z[i] {
			dual = -s.z[i] / dz[i]
		}
	}
	return primal * stepToBoundary, dual * stepToBoundary
}

func weigh(terms []Term, values []float64) (sum float64) {
	for _, t := range terms {
		sum += float64(t.Weight * values[t.Row])
	}
	return sum
}

func addScaled(to, from []float64, scale float64) {
	for i, x := range from {
		to[i] += float64(scale * x)
	}
}
