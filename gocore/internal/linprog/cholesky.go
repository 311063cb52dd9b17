package linprog

import (
	"math"

	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// An envelope is the lower half of a symmetric matrix. Each row runs from its first entry that
// may be nonzero to the diagonal, which leaves room for the Cholesky factor.
type envelope [][]float64

// newEnvelope returns zeros with room for the outer product of each column's terms.
func newEnvelope(rows int, columns []Option) envelope {
	widths := make([]int, rows)
	for _, column := range columns {
		for _, t := range column.Terms {
			widths[t.Row] = max(widths[t.Row], t.Row-column.Terms[0].Row+1)
		}
	}
	e := make(envelope, rows)
	for row, width := range widths {
		e[row] = make([]float64, width)
	}
	return e
}

// leastPivot is the part of its diagonal entry below which a pivot counts as 0.
const leastPivot = 1e-14

// tail returns the last count entries of a row.
func tail(row []float64, count int) []float64 { return row[len(row)-count:] }

// addOuter adds scale·v·vᵀ, for a vector whose terms are in rising order of row.
func (e envelope) addOuter(v []Term, scale float64) {
	for i, t := range v {
		row, weight := e[t.Row], scale*t.Weight
		shift := len(row) - 1 - t.Row
		for _, u := range v[:i+1] {
			row[shift+u.Row] += float64(weight * u.Weight)
		}
	}
}

// factor replaces a positive semidefinite matrix by its Cholesky factor, with the reciprocals
// on the diagonal. A row that depends on earlier ones gets 0 there, and so does its unknown.
func (e envelope) factor(ctl *task.Control) {
	for i, row := range e {
		work.Poll(ctl)
		last := len(row) - 1
		for at := range last {
			other := e[i-last+at]
			shared := min(at, len(other)-1)
			other = tail(other, shared+1)
			row[at] = (row[at] - dot(row[at-shared:at], other)) * other[shared]
		}
		if pivot := row[last] - dot(row[:last], row); pivot > leastPivot*row[last] {
			row[last] = 1 / math.Sqrt(pivot)
		} else {
			row[last] = 0
		}
	}
}

// solve replaces v by the solution of the factored system with v as its right side.
func (e envelope) solve(v []float64) {
	for i, row := range e {
		last := len(row) - 1
		v[i] = (v[i] - dot(row[:last], v[i-last:])) * row[last]
	}
	for i := len(e) - 1; i >= 0; i-- {
		last := len(e[i]) - 1
		v[i] *= e[i][last]
		for at, entry := range e[i][:last] {
			v[i-last+at] -= float64(entry * v[i])
		}
	}
}

// dot returns the product of x and as much of y. Four sums let the additions overlap.
func dot(x, y []float64) float64 {
	var a, b, c, d float64
	y = y[:len(x)]
	i := 0
	for ; i < len(x)-3; i += 4 {
		a += float64(x[i] * y[i])
		b += float64(x[i+1] * y[i+1])
		c += float64(x[i+2] * y[i+2])
		d += float64(x[i+3] * y[i+3])
	}
	for ; i < len(x); i++ {
		a += float64(x[i] * y[i])
	}
	return a + b + c + d
}
