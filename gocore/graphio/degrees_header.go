package graphio

import (
	"math"
	"slices"
)

func degreeColumn(header []string) int {
	if spelledOut := slices.IndexFunc(header, func(cell string) bool { return headerKey(cell) == "degree" }); spelledOut >= 0 {
		return spelledOut
	}
	return slices.IndexFunc(header, func(cell string) bool { return degreeWords[headerKey(cell)] })
}

// findColumns locates the header, the degrees and the nodes.
func (d *degreeTable) findColumns() {
	opts := d.in.opts
	cells, full := usualWidth(laterHalf(d.rows))
	d.width, d.column = cells, full-1
	chosen := len(opts.Columns) > 0
	if anyNamed(opts.Columns) {
		var positions []int
		d.header, positions = d.namedHeader(opts.Columns)
		d.column = positions[0]
	} else {
		if chosen {
			d.column = opts.Columns[0].Position
		}
		d.findHeader(full, chosen)
	}
	d.start, d.width = max(d.start, d.header.line+1), max(d.width, len(d.header.cells))
	if d.header.line >= d.rows[0].line {
		d.width = len(d.header.cells)
	}
	if chosen && !anyNamed(opts.Columns) {
		d.width = math.MaxInt
	}
	d.nodeColumn = slices.IndexFunc(d.header.cells, func(cell string) bool { return nodeWords[headerKey(cell)] })
	if d.nodeColumn < 0 && full == 2 && d.column < 2 && !chosen {
		d.nodeColumn = 1 - d.column
	}
	if d.nodeColumn == d.column {
		d.nodeColumn = -1
	}
}

func (d *degreeTable) findHeader(full int, chosen bool) {
	want := d.in.opts.Header
	top := d.rows[:min(len(d.rows), maxTitleRows)]
	// A row such as "d,3" is a node and its degree, not a header.
	known := slices.IndexFunc(top, func(r row) bool {
		return degreeColumn(r.cells) >= 0 && !slices.ContainsFunc(r.cells, isNumber) && (d.delimiter != blanks || len(r.cells) <= full)
	})
	isData := func(r row) bool {
		cell := r.cell(d.column)
		return filled(r.cells) <= max(full, d.column+1) && isMissing(cell) || startsWithNumber(r) && !r.gap && full == 1 ||
			cell != "" && (isNumber(cell) || isDigit(cell[0]) && !isMoment(cell)) && (filled(r.cells) == full || startsWithNumber(r) || chosen)
	}
	first := slices.IndexFunc(top, isData)
	switch {
	case want != HeaderAbsent && known >= 0 && (first < 0 || known <= first || top[known-1].gap):
		d.header = top[known]
	case want == HeaderPresent && first <= 0, want == HeaderAuto && first < 0 && len(top) > 1 && !isNumber(top[0].cells[0]):
		d.header = top[0]
	case first > 0 && want != HeaderAbsent:
		above := top[first-1]
		if d.start = top[first].line; filled(above.cells) == full && !(above.gap && d.delimiter == blanks) {
			d.header = above
		}
		if full > 1 && !above.gap && want == HeaderAuto && (startsWithNumber(above) || len(above.cells) == full && above.cell(d.column) == "") {
			d.start, d.header = 0, row{} // a node whose degree is amiss
		}
	case first == 0 && want == HeaderAuto && d.isPandasSeries():
		d.header = top[0]
	case want == HeaderAuto:
		for _, comment := range d.commentHeaders() {
			if len(comment.cells) == full && degreeColumn(comment.cells) >= 0 && (full == 1 || headerKey(comment.cells[1]) != "sequence") {
				d.header = comment
				break
			}
		}
	}
	if chosen {
		return
	}
	named := degreeColumn(d.header.cells)
	_, listsEdges := findEnds(d.header.cells)
	switch {
	case full == 2 && slices.ContainsFunc(d.header.cells, func(cell string) bool { return tallyWords[headerKey(cell)] }) && named >= 0:
		refuseLine(d.header.line, "%s heads a distribution, not one degree for each node; expand it with numpy.repeat, or pass column=%d", show(d.header.text), named)
	case named >= 0:
		d.column = named
	case listsEdges:
		refuseLine(d.header.line, "the file holds a network, not degrees, going by %s; read it with read_network, or pass column=", show(d.header.text))
	case full > 2:
		at := laterHalf(d.rows)[0]
		refuseLine(at.line, "%s has %d columns and none is headed \"degree\"; pass the name or position of the degrees, such as column=1", show(at.text), full)
	case full == 2 && nodeWords[headerKey(d.header.cell(1))]:
		d.column = 0
	}
}

// isPandasSeries reports the header ",0" of a series without a name.
func (d *degreeTable) isPandasSeries() bool { return slices.Equal(d.rows[0].cells, []string{"", "0"}) }
