package shape

import (
	"math"
	"slices"
	"strings"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/graphio/internal/table"
)

// Degrees is the layout of a degree sequence in a table.
type Degrees struct {
	OneRow             bool      // the last row holds all the degrees
	Header             table.Row // line 0 if there is none; may be a comment
	Start, Widest      int       // the first line that may be data, and the most cells in one
	Column, NodeColumn int       // the latter is -1 if there is none

	Directed bool // Column holds out-degrees,
	InColumn int  // and this one in-degrees
}

// ListPunctuation surrounds a row that Python or NumPy printed.
const ListPunctuation = "[]() \t"

// StartsWithNumber reports a row whose first cell is a number, even in a printed list.
func StartsWithNumber(r table.Row) bool {
	return field.IsNumber(strings.Trim(r.Cells[0], ListPunctuation+","))
}

// DecideDegrees is Decide for a file that should hold degrees.
func DecideDegrees(in *stream.Input, opts table.Options) (*table.Table, Degrees) {
	if len(opts.Columns) > 1 {
		fault.Refuse("column= takes one column, not %d", len(opts.Columns))
	}
	t := openDegrees(in, opts)
	if len(opts.Columns) == 0 {
		refuseOneOfBoth(t)
	}
	d := Degrees{OneRow: isOneRow(t), NodeColumn: -1}
	if d.OneRow {
		return t, d
	}
	if len(opts.Columns) == 0 && (t.Full > 2 || table.IsGridRow(t.Rows[0]) || slices.ContainsFunc(t.Rows, func(r table.Row) bool { return r.Filled() > 2 && StartsWithNumber(r) })) {
		if other, found := Other(t); found {
			refuseNetwork(other)
		}
	}
	d.findColumns(t)
	return t, d
}

func openDegrees(in *stream.Input, opts table.Options) *table.Table {
	named := Named(in, len(opts.Columns) > 0)
	if in.Binary == stream.XLSX || in.Binary == stream.NPY {
		fault.Refuse("the file is %s; only dbcm's Python package reads that format", named.Description())
	}
	refuseNetwork(named)
	t := table.Open(in, opts)
	if len(t.Rows) == 0 {
		fault.Refuse("the file has no degrees: it is empty, or all comments")
	}
	return t
}

func refuseEdgeHeader(header table.Row, option string) {
	fault.Unclear(header.Line, "the file holds a network, not degrees, going by %s; read it with read_network, or pass %s", header.Show(), option)
}

func refuseNetwork(s Shape) {
	if s.Format != "" {
		fault.Refuse("the file holds a network, not degrees, as it is %s; read it with read_network", s.Description())
	}
}

// isOneRow reports whether the last row is all the data, under at most a title.
func isOneRow(t *table.Table) bool {
	last, above := t.Rows[len(t.Rows)-1], t.Rows[:len(t.Rows)-1]
	numeric := StartsWithNumber(last) || len(above) == 0 && len(last.Cells) > 2 && field.IsNumber(last.Cells[1])
	isLast := t.Complete || len(last.Text) >= stream.SampleBytes/2
	if len(t.Given.Columns) > 0 || !numeric || !isLast || slices.ContainsFunc(above, StartsWithNumber) {
		return false
	}
	if len(above) == 0 {
		return t.Given.Header != table.HeaderPresent
	}
	title := above[len(above)-1]
	return last.Filled() > 1 && (title.Gap || title.Filled() != last.Filled())
}

// findColumns locates the header, the degrees and the nodes.
func (d *Degrees) findColumns(t *table.Table) {
	given := len(t.Given.Columns) > 0
	switch {
	case t.Given.AnyNamed():
		var positions []int
		d.Header, positions = t.NamedHeader()
		d.Column = positions[0]
	case given:
		d.Column = t.Given.Columns[0].Position
		d.findHeader(t)
	default:
		d.Column = t.Full - 1
		d.findHeader(t)
		d.chooseColumn(t)
	}
	d.findExtent(t)
	d.NodeColumn = slices.IndexFunc(d.Header.Cells, func(cell string) bool { return table.NodeWords[table.HeaderKey(cell)] })
	if d.NodeColumn < 0 && t.Full == 2 && d.Column < 2 && !given {
		d.NodeColumn = 1 - d.Column
	}
	if d.NodeColumn == d.Column {
		d.NodeColumn = -1
	}
}

// findExtent says where the rows start below the header, and how long they may be.
func (d *Degrees) findExtent(t *table.Table) {
	d.Start, d.Widest = max(d.Start, d.Header.Line+1), max(t.Width, len(d.Header.Cells))
	if len(t.Given.Columns) > 0 && !t.Given.AnyNamed() {
		d.Widest = math.MaxInt
	} else if d.Header.Line >= t.Rows[0].Line {
		d.Widest = len(d.Header.Cells)
	}
}

// findHeader tries a row that names the degrees, then the row above the first
// data, then a comment.
func (d *Degrees) findHeader(t *table.Table) {
	want, top := t.Given.Header, t.Top()
	if want == table.HeaderAbsent {
		return
	}
	auto := want == table.HeaderAuto
	named := slices.IndexFunc(top, func(r table.Row) bool { // "d,3" is a node and its degree
		return table.DegreeColumn(r.Cells) >= 0 && !slices.ContainsFunc(r.Cells, field.IsNumber) && (t.Delimiter != field.Blanks || len(r.Cells) <= t.Full)
	})
	first := slices.IndexFunc(top, func(r table.Row) bool { return d.isData(t, r) })
	switch {
	case named >= 0 && (first < 0 || named <= first || top[named-1].Gap):
		d.Header = top[named]
	case first > 0:
		d.takeRowAbove(t, first)
	case !auto,
		first < 0 && len(top) > 1 && !field.IsNumber(top[0].Cells[0]),
		first == 0 && slices.Equal(top[0].Cells, []string{"", "0"}): // a pandas series without a name
		d.Header = top[0]
	default:
		for _, comment := range t.CommentHeaders(t.Rows[0].Line) {
			if len(comment.Cells) == t.Full && table.DegreeColumn(comment.Cells) >= 0 && (t.Full == 1 || table.HeaderKey(comment.Cells[1]) != "sequence") {
				d.Header = comment
				break
			}
		}
	}
}

// isData reports a row with a degree, even a missing or damaged one.
func (d *Degrees) isData(t *table.Table, r table.Row) bool {
	cell := r.Cell(d.Column)
	switch {
	case r.Filled() <= max(t.Full, d.Column+1) && field.IsMissing(cell), t.Full == 1 && StartsWithNumber(r) && !r.Gap:
		return true
	case cell == "" || !field.IsNumber(cell) && (!field.IsDigit(cell[0]) || field.IsMoment(cell)):
		return false
	}
	return r.Filled() == t.Full || StartsWithNumber(r) || len(t.Given.Columns) > 0
}

// takeRowAbove starts at the first row of data, under a header if the row above fits.
func (d *Degrees) takeRowAbove(t *table.Table, first int) {
	above := t.Rows[first-1]
	isNode := StartsWithNumber(above) || len(above.Cells) == t.Full && above.Cell(d.Column) == ""
	if isNode && t.Full > 1 && !above.Gap && t.Given.Header == table.HeaderAuto {
		return // its degree is amiss, which the reader will say
	}
	if d.Start = t.Rows[first].Line; above.Filled() == t.Full && !(above.Gap && t.Delimiter == field.Blanks) {
		d.Header = above
	}
}

// chooseColumn takes the column that the header names, and refuses other tables.
func (d *Degrees) chooseColumn(t *table.Table) {
	named := table.DegreeColumn(d.Header.Cells)
	_, listsEdges := table.FindEnds(d.Header.Cells)
	switch {
	case t.Full == 2 && named >= 0 && slices.ContainsFunc(d.Header.Cells, func(cell string) bool { return table.TallyWords[table.HeaderKey(cell)] }):
		fault.Unclear(d.Header.Line, "%s heads a distribution, not one degree for each node; expand it with numpy.repeat", d.Header.Show())
	case named >= 0:
		d.Column = named
	case listsEdges:
		refuseEdgeHeader(d.Header, "column=")
	case t.Full > 2:
		at := table.LaterHalf(t.Rows)[0]
		fault.Unclear(at.Line, "%s has %d columns and none is headed \"degree\"; pass the name or position (from 0) of the degrees as column=", at.Show(), t.Full)
	case t.Full == 2 && table.NodeWords[table.HeaderKey(d.Header.Cell(1))]:
		d.Column = 0
	}
}
