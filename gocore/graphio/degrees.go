package graphio

import (
	"bytes"
	"io"
	"math"
	"slices"
	"strings"

	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// ReadDegrees reads a degree sequence in the file's order: one degree a line,
// one row of degrees, or a table of nodes and degrees, whose labels it returns.
func ReadDegrees(ctl *task.Control, r io.Reader, opts Options) (degrees []int32, labels Labels, err error) {
	defer work.Catch(&err)
	if len(opts.Columns) > 1 {
		refuse("column= takes one column, not %d", len(opts.Columns))
	}
	in := openInput(ctl, r, opts)
	defer in.close()
	if detectFormat(in) != EdgeList || isSaved(in) {
		refuse("the file holds a network, not degrees; read it with read_network")
	}
	d := &degreeTable{table: openTable(in), nodeColumn: -1}
	if len(d.rows) == 0 {
		refuse("the file has no degrees: it is empty, or all comments")
	}
	if d.isOneRow() {
		d.readRow()
	} else {
		d.findColumns()
		d.readColumn()
	}
	if len(d.degrees) == 0 {
		refuseLine(d.rows[0].line, "there are no degrees in or below %s", show(d.rows[0].text))
	}
	if d.thousandsLine > 0 && d.sawPlain {
		refuseLine(d.thousandsLine, "a degree such as 1.000 could have decimals or a thousands separator; write it in digits alone")
	}
	d.checkForTotal()
	if d.nodeColumn >= 0 && !opts.IgnoreLabels {
		labels = d.names.labels(opts.TextLabels)
	}
	return d.degrees, labels, nil
}

type degreeTable struct {
	*table
	header             row
	start, width       int
	column, nodeColumn int

	degrees       []int32
	names         nameSet
	thousandsLine int
	sawPlain      bool
}

func (d *degreeTable) add(cell []byte) {
	value, plain := plainNumber(cell)
	if !plain {
		cell = cleanName(cell)
		wide, ok := wholeNumber(cell)
		if !ok || wide < 0 || wide > math.MaxInt32 {
			d.in.refuse("%s is not a degree, which is a whole number from 0 to %d; mend the line, or pass column= or, for lines above the table, skip=", show(cell), math.MaxInt32)
		}
		if kind, _ := classify(string(cell)); kind == thousands && d.thousandsLine == 0 {
			d.thousandsLine = d.in.line
		}
		value = int32(wide)
	}
	d.sawPlain = d.sawPlain || plain
	checkNodeCount(d.in.line, int64(len(d.degrees)+1))
	d.degrees = append(withRoom(d.degrees, 1, 4), value)
}

// listPunctuation surrounds a row that Python or NumPy printed.
const listPunctuation = "[]() \t"

func startsWithNumber(r row) bool { return isNumber(strings.Trim(r.cells[0], listPunctuation+",")) }

// isOneRow reports whether the last row is all the data, under at most a title.
func (d *degreeTable) isOneRow() bool {
	last, above := d.rows[len(d.rows)-1], d.rows[:len(d.rows)-1]
	numeric := startsWithNumber(last) || len(above) == 0 && len(last.cells) > 2 && isNumber(last.cells[1])
	if len(d.in.opts.Columns) > 0 || !numeric || slices.ContainsFunc(above, startsWithNumber) {
		return false
	}
	if len(above) == 0 {
		return d.in.opts.Header != HeaderPresent && (d.complete || len(last.text) >= sampleBytes/2)
	}
	title := above[len(above)-1]
	return filled(last.cells) > 1 && (title.gap || filled(title.cells) != filled(last.cells)) && (d.complete || len(last.text) >= sampleBytes/2)
}

func (d *degreeTable) readRow() {
	var line []byte
	for d.in.line < d.rows[len(d.rows)-1].line {
		line, _ = d.in.next()
	}
	line = bytes.Trim(line, listPunctuation+string(d.delimiter))
	cells := bytes.SplitSeq(line, []byte{d.delimiter})
	if d.delimiter == blanks {
		cells = bytes.FieldsSeq(line)
	}
	for cell := range cells {
		if cell = trimBlanks(cell); len(cell) > 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
			cell = cell[1 : len(cell)-1]
		}
		d.add(cell)
	}
	for line, ok := d.in.nextContent(d.markers + "`"); ok; line, ok = d.in.nextContent(d.markers + "`") {
		if len(bytes.Trim(line, string(d.delimiter))) > 0 {
			d.in.refuse("a second row follows the row of degrees; put them all in one row, or one on each line")
		}
	}
}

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

func (d *degreeTable) readColumn() {
	in := d.in
	for line, ok := in.next(); ok; line, ok = in.next() {
		content := trimBlanks(line)
		if in.line < d.start || len(content) == 0 || isCodeFence(content) || d.isMarked(content) && d.isComment(content) {
			continue
		}
		cells := d.nextRow(line)
		width := filled(cells)
		if width == 0 && string(content) != `""` || len(d.header.cells) > 0 && repeats(d.header.cells, cells) && !isNumber(d.header.cell(d.column)) {
			continue
		}
		if width > d.width || len(cells) <= max(d.column, d.nodeColumn) {
			in.refuse("%s has %d columns, unlike the rest; mend the line, or pass column= or, for lines above the table, skip=", show(bytes.Join(cells, []byte{d.delimiter})), width)
		}
		d.add(cells[d.column])
		if d.nodeColumn >= 0 {
			d.addNode(cells[d.nodeColumn])
		}
	}
}

func (d *degreeTable) addNode(name []byte) {
	if !d.in.opts.IgnoreLabels {
		name = cleanName(d.in.validName(name, d.in.line))
	}
	earlier, added := d.names.add(name, d.in.line)
	if added {
		return
	}
	otherAttribute := degreeColumn(d.header.cells) >= 0 && !nodeWords[headerKey(d.header.cell(d.nodeColumn))]
	if len(d.in.opts.Columns) == 0 && len(name) > 0 && !otherAttribute {
		d.in.refuse("node %s is also on line %d, as in a list of edges; remove one, read it with read_network, or pass column=%d if it holds degrees", show(name), d.names.lines[earlier], d.column)
	}
	d.nodeColumn = -1
}

// checkForTotal refuses a last row that sums the others. A star's hub does so
// too, but its degree is below the number of nodes.
func (d *degreeTable) checkForTotal() {
	last, sum := len(d.degrees)-1, 0
	for _, degree := range d.degrees[:last] {
		sum += int(degree)
	}
	if d.nodeColumn < 0 || last < 2 || sum != int(d.degrees[last]) {
		return
	}
	name := string(d.names.name(last))
	if key := headerKey(name); key == "" || strings.HasSuffix(key, "total") || key == "sum" || sum > last && !isNumber(name) && isNumber(string(d.names.name(0))) {
		refuseLine(d.names.lines[last], "%s looks like the total of the rows above; remove the row", show(name))
	}
}

// isComment tells a comment from a row such as "#tag,12".
func (d *degreeTable) isComment(line []byte) bool {
	if d.in.opts.Comments != nil || d.column == 0 || len(line) == 1 || isBlank(line[1]) || isNumber(d.rows[len(d.rows)-1].cell(0)) {
		return true
	}
	cells := splitText(string(line), d.delimiter)
	if len(cells) <= d.column || len(cells) > d.width || !isNumber(cells[d.column]) {
		return true
	}
	if d.header.line == 0 {
		d.in.refuse(`%s could be a comment or a node; pass comments=%q to skip such lines, or comments="" to read them`, show(line), line[:1])
	}
	return false
}
