package table

import (
	"slices"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
)

// A Row is one line from the start of a table.
type Row struct {
	Line  int
	Text  string
	Cells []string
	Gap   bool // an empty row follows
}

// Cell returns the cell in a column, or "" beyond the row's end.
func (r Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// Filled returns the number of cells up to the last that is not empty.
func (r Row) Filled() int { return field.Filled(r.Cells) }

// Show quotes the start of the row for a message.
func (r Row) Show() string { return fault.Show(r.Text) }

// LaterHalf returns the rows of a sample that are data even under a long title.
func LaterHalf(rows []Row) []Row { return rows[len(rows)/2:] }

// Count returns the number of rows that pass a test.
func Count(rows []Row, test func(Row) bool) (n int) {
	for _, r := range rows {
		if test(r) {
			n++
		}
	}
	return n
}

// Most reports whether more than half of the rows pass a test.
func Most(rows []Row, test func(Row) bool) bool {
	passed := 0
	for i, r := range rows {
		if test(r) {
			passed++
		}
		if 2*passed > len(rows) || 2*(passed+len(rows)-1-i) <= len(rows) {
			break
		}
	}
	return 2*passed > len(rows)
}

// All reports whether every row passes a test.
func All(rows []Row, test func(Row) bool) bool {
	return !slices.ContainsFunc(rows, func(r Row) bool { return !test(r) })
}

// UsualWidth returns the commonest number of cells, and of filled cells, in the
// later half of the rows.
func UsualWidth(rows []Row) (cells, full int) {
	commonest := func(size func(Row) int) (best int) {
		seen := map[int]int{}
		for _, r := range LaterHalf(rows) {
			n := size(r)
			if seen[n]++; seen[n] > seen[best] {
				best = n
			}
		}
		return best
	}
	return commonest(func(r Row) int { return len(r.Cells) }), commonest(Row.Filled)
}
