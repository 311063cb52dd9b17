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
