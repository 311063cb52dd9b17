package format

import "math"

// totals follows a matrix's sums, to tell whether its last row or column adds up the others.
type totals struct {
	row, above []float64 // the row being read, and the sum of those before it
	// What holds for the row that ended last, and for every row.
	lastRowSums, lastColumnSums bool
	rows                        int
}

func newTotals(columns int) totals {
	return totals{row: make([]float64, columns), above: make([]float64, columns), lastColumnSums: true}
}

func (t *totals) add(column int, value float64) { t.row[column] = value }

func (t *totals) endRow() {
	near := func(a, b float64) bool { return math.Abs(a-b) <= math.Abs(b)/1000 } // totals are often rounded
	last, sum := len(t.row)-1, 0.0
	t.lastRowSums = true
	for column, value := range t.row[:last] { // the corner may be left empty
		t.lastRowSums = t.lastRowSums && near(value, t.above[column])
		sum, t.above[column] = sum+value, t.above[column]+value
	}
	t.lastColumnSums = t.lastColumnSums && (near(t.row[last], sum) || t.lastRowSums)
	t.rows++
	clear(t.row)
}

func (t *totals) found() bool {
	const fewest = 3 // in a smaller matrix, any number is a sum
	return t.rows >= fewest && len(t.row) >= fewest && (t.lastRowSums || t.lastColumnSums)
}
