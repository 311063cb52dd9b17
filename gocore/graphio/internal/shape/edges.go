package shape

import (
	"fmt"
	"math"
	"slices"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// Edges is the layout of a table with one edge in each row.
type Edges struct {
	Header  table.Row // line 0 if there is none; may be a comment
	Start   int       // the first line that may be an edge
	Columns pair      // of the two ends
	// A row has at least Fewest cells, of which at most Widest are filled.
	Fewest, Widest int
	Usual          int  // cells in most rows
	Numbered       bool // most nodes are numbers
	Unsure         bool // the first row could still prove to be a header
	Konect         Konect

	headerIsComment bool
}

// HasHeaderRow reports a header that is no comment.
func (l *Edges) HasHeaderRow() bool { return l.Header.Line > 0 && !l.headerIsComment }

// HasNumbers reports whether both ends in a row are numbers.
func (l *Edges) HasNumbers(r table.Row) bool { return l.Columns.hasNumbers(r) }

// edgeTable lays a table out as edges, and checks that it fits.
func edgeTable(t *table.Table) Shape {
	refuseCutBrackets(t)
	s := Shape{Format: EdgeList, Table: t, Edges: Edges{Columns: pair{0, 1}, Konect: readKonect(t)}}
	l := &s.Edges
	l.Usual, _ = table.UsualWidth(t.Rows)
	data := l.findColumns(t)
	if l.Columns[0] == l.Columns[1] {
		fault.Refuse("columns= names column %d twice; an edge needs two", l.Columns[0])
	}
	l.headerIsComment = l.Header.Line < t.Rows[0].Line
	if l.Start = l.Header.Line + 1; l.Header.Line == 0 && len(data) > 0 && data[0].Line > t.Rows[0].Line {
		l.Start = data[0].Line
	}
	l.Numbered = table.Most(data, l.Columns.hasNumbers)
	l.limitWidths(t, data)
	if !saysEdges(t) {
		refuseDegrees(t, l)
		s.Doubt = checkFit(t, l, data)
	}
	return s
}

// findColumns sets the header and the columns, and returns the sample's rows of edges.
func (l *Edges) findColumns(t *table.Table) (data []table.Row) {
	if t.Given.AnyNamed() {
		var positions []int
		l.Header, positions = t.NamedHeader()
		l.Columns = pair(positions)
		return t.Rows[table.Count(t.Rows, func(r table.Row) bool { return r.Line <= l.Header.Line }):]
	}
	if given := t.Given.Columns; len(given) > 0 {
		l.Columns = pair{given[0].Position, given[1].Position}
	}
	return l.findHeader(t)
}

// limitWidths says how long a row may be. Unequal rows could be lists of
// neighbours or names with spaces, unless something shows them to be edges.
func (l *Edges) limitWidths(t *table.Table, data []table.Row) {
	l.Fewest, l.Widest = max(l.Columns[0], l.Columns[1])+1, math.MaxInt
	switch {
	case l.Konect.Found, len(t.Given.Columns) > 0 && !t.Given.AnyNamed():
	case l.HasHeaderRow() && !l.Columns.hasNumbers(l.Header):
		l.Widest = len(l.Header.Cells)
	case l.Header.Line > 0:
		l.Widest = max(l.Usual, len(l.Header.Cells))
	case slices.ContainsFunc(data, func(r table.Row) bool { return field.IsFraction(r.Cell(2)) }): // an optional weight
		l.Widest = max(l.Usual, 3)
	default:
		_, full := table.UsualWidth(t.Rows)
		l.Fewest, l.Widest = max(full, 2), max(l.Usual, 2)
	}
}

// Remedy says what to do about a row of edges that is too short or too long.
func (l *Edges) Remedy(t *table.Table, line int, cells []string) string {
	first, filled := t.Rows[0], field.Filled(cells)
	counts, _ := field.WholeNumber([]byte(first.Cell(0)))
	lists := len(t.Given.Columns) == 0 && l.Header.Line == 0 && (l.Numbered || t.Delimiter != field.Blanks || filled == 1)
	switch {
	case lists && first.Filled() > 1 && first.Filled() <= 4 && l.Numbered && counts >= int64(len(t.Rows)-1) && (!t.Complete || counts <= int64(len(t.Rows)+2)):
		return `if the first line counts nodes and edges, and each further line lists one node's neighbours, pass format="metis"`
	case line == first.Line && len(t.Rows) > 1 && filled < l.Usual && table.Most(t.Rows, func(r table.Row) bool { return r.Filled() > filled }):
		return fmt.Sprintf("mend the row, or pass skip=%d if it is a title or a count", line)
	case filled == 1 && l.Usual == 1:
		return "if another character parts the columns, pass it as delimiter="
	case lists && (filled == 1 || !l.Numbered && t.Delimiter != field.Blanks && len(values(t.Rows, 0)) == len(t.Rows)) && len(cells) == filled:
		return `mend the row, or pass format="adjlist" if each row is a node and its neighbours`
	case lists && len(values(t.Rows, 0)) == len(t.Rows) && filled > 1 && table.Most(t.Rows, func(r table.Row) bool { return r.Filled() > 2 }):
		return `pass format="adjlist" if each row is a node and its neighbours, or else mend the row`
	case filled >= max(l.Columns[0], l.Columns[1])+1 && (l.Numbered || !slices.ContainsFunc(cells[2:], field.IsWord)):
		return fmt.Sprintf("mend the row, or pass %s to ignore the other columns", l.Columns)
	case filled > 1:
		return "mend the row; a name that holds the delimiter needs quotes"
	}
	return "mend the row"
}
