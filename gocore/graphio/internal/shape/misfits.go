package shape

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// refuseCutBrackets recognises rows such as "(1, 2)", "edge(1,2)" or "[0, 1],[1, 1]", whose
// names would otherwise be "(1" and "2)".
func refuseCutBrackets(t *table.Table) {
	if t.Given.Delimiter != 0 || !table.Most(t.Rows, isCutInBrackets) {
		return
	}
	r := t.Rows[slices.IndexFunc(t.Rows, isCutInBrackets)]
	remedy := "remove them, or put quotes around such names"
	byBlanks := table.Row{Cells: field.SplitText(r.Text, field.Blanks)}
	if len(byBlanks.Cells) > 1 && !isCutInBrackets(byBlanks) {
		remedy = `pass delimiter=" " to part it at blanks outside them`
	}
	fault.Unclear(r.Line, "%s would be parted inside its brackets; %s", r.Show(), remedy)
}

func isCutInBrackets(r table.Row) bool {
	for i, cell := range r.Cells[:min(len(r.Cells), 2)] {
		for _, brackets := range []string{"()", "[]", "{}"} {
			opening, closing := brackets[:1], brackets[1:]
			opens := (strings.HasPrefix(cell, opening) || i == 0 && !strings.Contains(cell, " ")) && strings.Count(cell, opening) > strings.Count(cell, closing)
			if opens && strings.Contains(strings.Join(r.Cells[i+1:], ""), closing) {
				return true
			}
		}
	}
	return false
}

// refuseDegrees recognises the files that are meant for ReadDegrees.
func refuseDegrees(t *table.Table, l *Edges) {
	last := t.Rows[len(t.Rows)-1]
	column := table.Most(t.Rows, func(r table.Row) bool { return r.Filled() == 1 }) && StartsWithNumber(last)
	oneRow := len(t.Rows) == 1 && (len(last.Cells) > 3 || len(last.Cells) == 3 && last.Cells[0] == last.Cells[1]) &&
		!slices.ContainsFunc(last.Cells, func(cell string) bool { _, ok := field.PlainNumber([]byte(cell)); return !ok })
	headed := slices.ContainsFunc(l.Columns[:], func(c int) bool {
		key := table.HeaderKey(l.Header.Cell(c))
		return table.DegreeWords[key] && key != "d"
	})
	if column || oneRow || headed {
		fault.Unclear(t.Rows[0].Line, "the file holds degrees, not edges, going by %s; read it with read_degrees, or pass columns= or delimiter=", t.Rows[0].Show())
	}
}

var cytoscapeName = regexp.MustCompile(`^\S.* \([^()]+\) \S`)

// refuseCytoscapeNames recognises an edge table that has both ends in one cell, "a (pp) b".
func refuseCytoscapeNames(header table.Row, data []table.Row) {
	for column := range header.Cells {
		if len(data) > 0 && table.All(data, func(r table.Row) bool { return cytoscapeName.MatchString(r.Cell(column)) }) {
			fault.Unclear(data[0].Line, "both ends of an edge are in one cell, %s, as in Cytoscape's edge table; export the network as SIF or GraphML", fault.Show(data[0].Cell(column)))
		}
	}
}

// refuseUnnamedColumns refuses a table without a header if its content shows
// that the first two columns may not be the nodes.
func refuseUnnamedColumns(t *table.Table, width int, data []table.Row) {
	if width < 3 || len(data) == 1 && field.IsNumber(data[0].Cell(2)) {
		return
	}
	first, problem := pair{0, 1}, ""
	switch {
	case table.Most(data, func(r table.Row) bool { return field.IsMoment(r.Cell(0)) }),
		looksLikeClock(data) && (pair{1, 2}).shared(data) > first.shared(data):
		problem = "seems to start with a time"
	case width > widestEdges:
		problem = fmt.Sprintf("has %d columns and no header", width)
	case !table.Most(data, pair{1, 2}.hasWords):
		return
	case headsTheOthers(data, 1, 2):
		fault.Unclear(data[0].Line, `%s has names in more than two columns; pass format="adjlist" if each row is a node and its neighbours`, data[0].Show())
	case t.Delimiter == field.Blanks && table.Most(data, func(r table.Row) bool { return field.IsWord(r.Cells[0]) }) && !hasFewRelations(data) && width%2 == 0:
		fault.Unclear(data[0].Line, "%s has more than two words; put quotes around names with spaces, or pass the nodes' two positions (from 0) as columns=", data[0].Show())
	case t.Delimiter == field.Blanks || outerColumns.shared(data)+(pair{1, 2}).shared(data) > first.shared(data):
		problem = "has names in more than two columns (a name with spaces needs quotes)"
	default:
		return
	}
	fault.Unclear(data[0].Line, "%s %s; %s", data[0].Show(), problem, adviseColumns(data))
}

// looksLikeClock reports a first column that rises like Unix time, or in the
// steps of 20 seconds that contact sensors record.
func looksLikeClock(data []table.Row) bool {
	previous := int64(0)
	for _, r := range data {
		value, ok := field.WholeNumber([]byte(r.Cell(0)))
		if !ok || value < previous || value%20 != 0 && (value < 9e8 || value > 2e9) {
			return false
		}
		previous = value
	}
	return previous > 0 && data[0].Cell(0) != data[len(data)-1].Cell(0)
}
