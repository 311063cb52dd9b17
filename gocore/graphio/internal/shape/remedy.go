package shape

import (
	"fmt"
	"slices"
	"strings"

	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// Remedy says what to do about a row of edges that is too short or too long.
func (l *Edges) Remedy(t *table.Table, line int, cells []string) string {
	filled, last := field.Filled(cells), max(l.Columns[0], l.Columns[1])
	unlabelled := len(t.Given.Columns) == 0 && l.Header.Line == 0
	oddTop := lastOddTopLine(t.Rows, l.Usual)
	switch {
	case unlabelled && l.Numbered && startsWithCounts(t, line):
		return `if the first line counts nodes and edges, and each further line lists one node's neighbours, pass format="metis"`
	case oddTop > 0 && line <= oddTop && (filled < l.Usual || l.Numbered):
		return fmt.Sprintf("mend the row, or pass skip=%d if the top holds a title or counts", oddTop)
	case filled == 1 && l.Usual == 1:
		return "if another ASCII character parts the columns, pass it as delimiter=; replace any other separator with a tab"
	case filled > last && (cells[l.Columns[0]] == "" || cells[l.Columns[1]] == ""):
	case unlabelled && filled == len(cells) && (filled == 1 || len(values(t.Rows, 0)) == len(t.Rows) && len(t.Rows) > fewestLists):
		return `mend the row (a name with spaces needs quotes), or pass format="adjlist" if each row is a node and its neighbours`
	case filled > last && !slices.ContainsFunc(cells[2:], field.IsWord) && !(l.Numbered && field.IsWord(cells[l.Columns[1]])),
		filled > last && field.IsNumber(cells[l.Columns[0]]) && field.IsNumber(cells[l.Columns[1]]):
		return fmt.Sprintf("mend the row, or pass %s to ignore the other columns", l.Columns)
	case filled > last:
		return "mend or remove the row; a name that holds the delimiter needs quotes"
	}
	return "mend or remove the row"
}

// lastOddTopLine returns the line up to which the rows are of another width than
// the rest, if that is only the first row or two, and otherwise 0.
func lastOddTopLine(rows []table.Row, width int) int {
	for top := 1; top <= 2 && top < len(rows); top++ {
		if table.All(rows[top:], func(r table.Row) bool { return r.Filled() == width }) && rows[top-1].Filled() != width {
			return rows[top-1].Line
		}
	}
	return 0
}

// fewestLists is how many rows must start with different nodes for that to mean something.
const fewestLists = 8

// startsWithCounts reports a first row that could be the header of a METIS file
// in which the given line, one of the sample's, lists neighbours.
func startsWithCounts(t *table.Table, line int) bool {
	first, rows := t.Rows[0], int64(len(t.Rows)-1)
	nodes, _ := field.WholeNumber([]byte(first.Cell(0)))
	return first.Filled() > 1 && first.Filled() <= 4 && strings.Trim(first.Cell(2), "01") == "" &&
		line <= t.Rows[rows].Line && nodes >= rows && (!t.Complete || nodes == rows && first.Cell(1) != first.Cell(0))
}
