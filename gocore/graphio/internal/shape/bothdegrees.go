package shape

import (
	"fmt"
	"slices"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/graphio/internal/table"
)

// DecideDirectedDegrees is Decide for a file that should hold out- and in-degrees.
func DecideDirectedDegrees(in *stream.Input, opts table.Options) (*table.Table, Degrees) {
	if n := len(opts.Columns); n != 0 && n != 2 {
		fault.Refuse("columns= needs two columns, of the out- and the in-degrees, not %d", n)
	}
	t := openDegrees(in, opts)
	d := Degrees{Directed: true}
	both := d.findBothColumns(t)
	if d.Column, d.InColumn = both[0], both[1]; d.Column == d.InColumn {
		fault.Refuse("columns= names column %d twice; out- and in-degrees need two", d.Column)
	}
	d.findExtent(t)
	d.NodeColumn = slices.IndexFunc(d.Header.Cells, func(cell string) bool { return table.NodeWords[table.HeaderKey(cell)] })
	if third := 3 - d.Column - d.InColumn; d.NodeColumn < 0 && t.Full == 3 && max(d.Column, d.InColumn) < 3 && (third == 0 || d.Header.Line > 0 && holdsWords(t, third)) {
		d.NodeColumn = third
	}
	if slices.Contains(both[:], d.NodeColumn) {
		d.NodeColumn = -1
	}
	return t, d
}

func holdsWords(t *table.Table, column int) bool {
	return table.Most(t.Rows, func(r table.Row) bool { return field.IsWord(r.Cell(column)) })
}

// findBothColumns sets the header, and returns the columns of the out- and the in-degrees.
// Without a header they are the last of two or three.
func (d *Degrees) findBothColumns(t *table.Table) pair {
	given := t.Given.Columns
	if t.Given.AnyNamed() {
		header, positions := t.NamedHeader()
		d.Header = header
		return pair(positions)
	}
	if len(given) > 0 {
		d.Column = given[0].Position
		d.findHeader(t)
		return pair{given[0].Position, given[1].Position}
	}
	if header, both, found := findBothDegrees(t); found {
		d.Header = header
		return both
	}
	d.Column = t.Full - 1
	d.findHeader(t)
	if _, listsEdges := table.FindEnds(d.Header.Cells); listsEdges {
		refuseEdgeHeader(d.Header, "columns=")
	}
	const advice = "pass the names or positions (from 0) of the out- and the in-degrees as columns="
	switch at := table.LaterHalf(t.Rows)[0]; {
	case t.Full < 2:
		fault.RefuseLine(at.Line, "%s has one column, but a directed network needs out- and in-degrees", at.Show())
	case d.Header.Line > 0:
		fault.Unclear(d.Header.Line, `%s does not head one column "out_degree" and one "in_degree"; %s`, d.Header.Show(), advice)
	case t.Full > 3:
		fault.Unclear(at.Line, "%s has %d columns and no header; %s", at.Show(), t.Full, advice)
	}
	return pair{t.Full - 2, t.Full - 1}
}

// findBothDegrees returns a row or a comment that heads numbers as out- and in-degrees.
func findBothDegrees(t *table.Table) (header table.Row, both pair, found bool) {
	if t.Given.Header == table.HeaderAbsent {
		return header, both, false
	}
	comments := slices.DeleteFunc(t.CommentHeaders(t.Rows[0].Line), func(r table.Row) bool { return len(r.Cells) != t.Full })
	for _, r := range slices.Concat(t.Top(), comments) {
		both, found = table.BothDegreeColumns(r.Cells)
		if !found || slices.ContainsFunc(r.Cells, field.IsNumber) || t.Delimiter == field.Blanks && len(r.Cells) > t.Full {
			continue
		}
		hasDegree := func(row table.Row) bool {
			return row.Line == r.Line || field.IsNumber(row.Cell(both[0])) || field.IsNumber(row.Cell(both[1]))
		}
		if _, listsEdges := table.FindEnds(r.Cells); !listsEdges && table.Most(table.LaterHalf(t.Rows), hasDegree) {
			return r, both, true
		}
	}
	return table.Row{}, pair{}, false
}

// refuseOneOfBoth keeps a table of out- and in-degrees from passing for one sequence.
// A column of their sums is read, with a warning.
func refuseOneOfBoth(t *table.Table) {
	header, _, found := findBothDegrees(t)
	if !found {
		warnOfEmptyColumn(t)
		return
	}
	if table.DegreeColumn(header.Cells) < 0 {
		fault.Unclear(header.Line, "the file holds out- and in-degrees, going by %s; pass directed=True to read both, or column= for one", header.Show())
	}
	t.In.Warn("%s also heads out- and in-degrees, which were left out; pass directed=True to read them, or column= to confirm one column", header.Show())
}

// warnOfEmptyColumn warns if the heads of both degrees stand above a single column.
func warnOfEmptyColumn(t *table.Table) {
	for _, r := range t.Top() {
		if _, found := table.BothDegreeColumns(r.Cells); found && len(r.Cells) == 2 && t.Full == 1 {
			t.In.Warn("%s heads out- and in-degrees, but only one column is filled, which was read without direction; fill the other, or pass column= to confirm", r.Show())
		}
	}
}

// refuseBothAsEdges keeps a table of out- and in-degrees from passing for a network.
// The plain names "out" and "in" may head the ends of arcs too: unless the rows look like
// degrees, it only returns a warning.
func refuseBothAsEdges(t *table.Table) (doubt string) {
	header, both, found := findBothDegrees(t)
	if !found {
		return ""
	}
	isPlain := table.HeaderKey(header.Cell(both[0])) == "out" && !slices.ContainsFunc(header.Cells, func(cell string) bool { return table.NodeWords[table.HeaderKey(cell)] })
	if isPlain && !looksLikeDegrees(t, both) {
		return fmt.Sprintf(`%s may head degrees, but the rows were read as edges; pass columns= to confirm that, or write "out_degree" and "in_degree"`, header.Show())
	}
	fault.Unclear(header.Line, "the file holds degrees, not edges, going by %s; read it with read_degrees, or pass columns=", header.Show())
	return ""
}

// looksLikeDegrees reports equal sums, and that a tenth of the rows would be loops or repeats.
func looksLikeDegrees(t *table.Table, both pair) bool {
	arcs := map[[2]string]bool{}
	for _, r := range t.Rows {
		if arc := [2]string{r.Cell(both[0]), r.Cell(both[1])}; arc[0] != arc[1] {
			arcs[arc] = true
		}
	}
	return 10*len(arcs) <= 9*len(t.Rows) && (!t.Complete || sumOf(t.Rows, both[0]) == sumOf(t.Rows, both[1]))
}

func sumOf(rows []table.Row, column int) (sum int64) {
	for _, r := range rows {
		value, _ := field.WholeNumber([]byte(r.Cell(column)))
		sum += value
	}
	return sum
}
