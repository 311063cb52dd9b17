package field

import (
	"strconv"
	"strings"
)

// An Entry says what a cell of an adjacency matrix stands for.
type Entry int

// The kinds of entry. From One on, there is an edge.
const (
	NoEntry Entry = iota // a name
	Zero                 // also an empty cell, and false
	Missing              // NaN, inf and the like
	One                  // also true
	Weight
)

// MatrixEntry classifies a cell of an adjacency matrix.
func MatrixEntry(cell string) Entry {
	entry, _ := MatrixValue(cell)
	return entry
}

// MatrixMark is MatrixEntry for a cell that cannot be a name, and so may be a tick.
func MatrixMark(cell string) (Entry, float64) {
	switch cell {
	case "x", "X", "✓", "✔", "y", "Y", "yes", "Yes", "YES":
		return One, 1
	case "n", "N", "no", "No", "NO":
		return Zero, 0
	}
	return MatrixValue(cell)
}

// MatrixValue is MatrixEntry with the cell's value.
func MatrixValue(cell string) (Entry, float64) {
	switch cell {
	case "0", "", "0.0", ".", "False", "FALSE", "false":
		return Zero, 0
	case "1", "1.0", "True", "TRUE", "true":
		return One, 1
	}
	if !IsDigit(cell[0]) && IsMissing(cell) {
		return Missing, 0
	}
	if !IsDigit(cell[0]) && !strings.Contains("+-.", cell[:1]) || strings.ContainsAny(cell, "xX_") {
		return NoEntry, 0
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	switch {
	case err != nil:
		return NoEntry, 0
	case value == 0:
		return Zero, 0
	case value == 1:
		return One, 1
	}
	return Weight, value
}
