package shape

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// A pair is two columns, taken as the ends of each row's edge.
type pair [2]int

func (p pair) String() string { return fmt.Sprintf("columns=(%d, %d)", p[0], p[1]) }

func (p pair) ends(r table.Row) [2]string {
	return [2]string{field.Key(r.Cell(p[0])), field.Key(r.Cell(p[1]))}
}

func (p pair) hasNumbers(r table.Row) bool {
	return field.IsNumber(r.Cell(p[0])) && field.IsNumber(r.Cell(p[1]))
}

func (p pair) hasWords(r table.Row) bool {
	return field.IsWord(r.Cell(p[0])) && field.IsWord(r.Cell(p[1]))
}

// recurs reports whether a row's node is also a node in one of the others.
func (p pair) recurs(r table.Row, others []table.Row) bool {
	return slices.ContainsFunc(others, func(other table.Row) bool {
		return slices.ContainsFunc(p[:], func(column int) bool {
			name := r.Cell(column)
			return name != "" && (name == other.Cell(p[0]) || name == other.Cell(p[1]))
		}) && !slices.Equal(other.Cells, r.Cells)
	})
}

// shared counts the rows whose second end is the first end of some row.
func (p pair) shared(rows []table.Row) int {
	firsts := values(rows, p[0])
	return table.Count(rows, func(r table.Row) bool { return firsts[field.Key(r.Cell(p[1]))] })
}

// faults counts the rows that are loops, or repeat an earlier row's ends in order.
func (p pair) faults(rows []table.Row) int {
	seen := make(map[[2]string]bool, len(rows))
	return table.Count(rows, func(r table.Row) bool {
		ends := p.ends(r)
		repeated := seen[ends]
		seen[ends] = true
		return repeated || ends[0] == ends[1]
	})
}

// values returns the distinct keys in a column.
func values(rows []table.Row, column int) map[string]bool {
	set := make(map[string]bool, len(rows)/2)
	for _, r := range rows {
		if cell := r.Cell(column); cell != "" {
			set[field.Key(cell)] = true
		}
	}
	return set
}

func cellsOf(rows []table.Row, column int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.Cell(column)
	}
	return cells
}

// countsUp reports a column that numbers the rows from 0 or 1.
func countsUp(rows []table.Row, column int) bool {
	number := func(r table.Row) string {
		if inner, printedByR := strings.CutSuffix(r.Cell(column), ",]"); printedByR {
			return strings.TrimPrefix(inner, "[")
		}
		return field.Key(r.Cell(column))
	}
	start := boolToInt(number(rows[0]) == "1")
	for i, r := range rows {
		if number(r) != strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}

// likeliestPair returns the two columns that look most like the ends of edges:
// they share values, without being copies of each other. As weights may happen to
// be nodes too, a later pair has to share twice as many.
func likeliestPair(rows []table.Row) (best pair, found bool) {
	_, width := table.UsualWidth(rows)
	width, mostShared := min(width, widestEdges), 0
	varies := func(column int) bool { return len(rows) <= 4 || len(values(rows, column)) > 2 }
	for a := range width {
		if a == 0 && width > 2 && len(rows) > 2 && countsUp(rows, 0) {
			continue // an index
		}
		for b := a + 1; b < width; b++ {
			loops := table.Count(rows, func(r table.Row) bool { return r.Cell(a) == r.Cell(b) })
			fractions := table.Most(rows, func(r table.Row) bool { return field.IsFraction(r.Cell(a)) || field.IsFraction(r.Cell(b)) })
			if shared := min(pair{a, b}.shared(rows), pair{b, a}.shared(rows)); shared > 2*mostShared && 5*loops <= len(rows) && !fractions && varies(a) && varies(b) {
				best, mostShared = pair{a, b}, shared
			}
		}
	}
	return best, mostShared > 0
}

// adviseColumns asks for columns=, with an example only if the rows support one.
func adviseColumns(rows []table.Row) string {
	if len(rows) > 0 {
		if p, found := likeliestPair(rows); found {
			return "pass the nodes' columns, which seem to be " + p.String()
		}
	}
	return "pass the names or positions (from 0) of the nodes' two columns as columns="
}
