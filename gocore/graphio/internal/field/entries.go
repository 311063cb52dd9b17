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
	switch cell {
	case "0", "", "0.0", ".", "False", "FALSE", "false":
		return Zero
	case "1", "1.0", "True", "TRUE", "true":
		return One
	}
	if !IsDigit(cell[0]) && IsMissing(cell) {
		return Missing
	}
	if !IsDigit(cell[0]) && !strings.Contains("+-.", cell[:1]) || strings.ContainsAny(cell, "xX_") {
		return NoEntry
	}
	switch value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); {
	case err != nil:
		return NoEntry
	case value == 0:
		return Zero
	case value == 1:
		return One
	}
	return Weight
}
