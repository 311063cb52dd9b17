package shape

import (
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
	s := Shape{Format: EdgeList, Table: t, Edges: Edges{Columns: pair{0, 1}, Usual: t.Width, Konect: readKonect(t)}}
	l := &s.Edges
	data := l.findColumns(t)
	if l.Columns[0] == l.Columns[1] {
		fault.Refuse("columns= names column %d twice; an edge needs two", l.Columns[0])
	}
	l.headerIsComment = slices.ContainsFunc(t.Comments, func(r table.Row) bool { return r.Line == l.Header.Line })
	if l.Start = l.Header.Line + 1; !l.HasHeaderRow() && len(data) > 0 && data[0].Line > t.Rows[0].Line {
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
		l.Fewest, l.Widest = max(t.Full, 2), max(l.Usual, 2)
	}
}
