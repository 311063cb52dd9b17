package format

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/graphio/internal/shape"
	"dbcm/gocore/graphio/internal/table"
)

type degreeTable struct {
	*table.Table
	shape.Degrees
	ignoreLabels bool

	degrees       []int32
	inDegrees     []int32
	names         collect.Names
	thousandsLine int
	sawPlain      bool
}

// ReadDegrees reads the degrees in a table of a known layout, and any labels. If the
// layout is directed, they are out-degrees, and it reads the in-degrees too.
func ReadDegrees(t *table.Table, layout shape.Degrees, opts Options) (degrees, inDegrees []int32, labels collect.Labels) {
	d := &degreeTable{Table: t, Degrees: layout, ignoreLabels: opts.IgnoreLabels}
	if d.OneRow {
		d.readRow()
	} else {
		d.readColumn()
	}
	if len(d.degrees) == 0 {
		fault.RefuseLine(d.Rows[0].Line, "there are no degrees in or below %s", d.Rows[0].Show())
	}
	if d.thousandsLine > 0 && d.sawPlain {
		fault.RefuseLine(d.thousandsLine, "a degree such as 1.000 could have decimals or a thousands separator; write it in digits alone")
	}
	d.checkForTotal()
	d.doubtFirstLine()
	if d.NodeColumn >= 0 && !opts.IgnoreLabels {
		labels = d.names.Labels(opts.TextLabels)
	}
	return d.degrees, d.inDegrees, labels
}

// option spells the argument that chooses the degrees' columns.
func (d *degreeTable) option() string {
	if d.Directed {
		return "columns="
	}
	return "column="
}

// add appends the degree in a cell to a list.
func (d *degreeTable) add(list *[]int32, cell []byte) {
	value, plain := field.PlainNumber(cell)
	if !plain {
		cell = field.CleanName(cell)
		wide, ok := field.WholeNumber(cell)
		if !ok || wide < 0 || wide > math.MaxInt32 {
			d.In.Refuse("%s is not a degree, which is a whole number from 0 to %d; mend the line, or pass %s or, for lines above the table, skip=", fault.Show(cell), math.MaxInt32, d.option())
		}
		if kind, _ := field.Classify(string(cell)); kind == field.Thousands && d.thousandsLine == 0 {
			d.thousandsLine = d.In.Line
		}
		value = int32(wide)
	}
	d.sawPlain = d.sawPlain || plain
	limit.CheckNodes(d.In.Line, int64(len(*list)+1))
	*list = append(limit.WithRoom(*list, 1, 4), value)
}

func (d *degreeTable) readRow() {
	var line []byte
	for d.In.Line < d.Rows[len(d.Rows)-1].Line {
		line, _ = d.In.Next()
	}
	line = bytes.Trim(line, shape.ListPunctuation+string(d.Delimiter))
	cells := bytes.SplitSeq(line, []byte{d.Delimiter})
	if d.Delimiter == field.Blanks {
		cells = bytes.FieldsSeq(line)
	}
	for cell := range cells {
		if cell = field.TrimBlanks(cell); len(cell) > 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
			cell = cell[1 : len(cell)-1]
		}
		d.add(&d.degrees, cell)
	}
	for line, ok := d.In.NextContent(d.Markers + "`"); ok; line, ok = d.In.NextContent(d.Markers + "`") {
		if len(bytes.Trim(line, string(d.Delimiter))) > 0 {
			d.In.Refuse("a second row follows the row of degrees; put them all in one row, or one on each line")
		}
	}
}

func (d *degreeTable) readColumn() {
	for line, marked := range d.Lines(d.Start) {
		if marked && d.isComment(field.TrimBlanks(line)) {
			continue
		}
		emptyCell := string(field.TrimBlanks(line)) == `""`
		cells := d.NextRow(line)
		width := field.Filled(cells)
		if width == 0 && !emptyCell || len(d.Header.Cells) > 0 && table.Repeats(d.Header.Cells, cells) && !field.IsNumber(d.Header.Cell(d.Column)) {
			continue
		}
		if width > d.Widest || len(cells) <= max(d.Column, d.InColumn, d.NodeColumn) {
			d.In.Refuse("%s has %d columns, unlike the rest; mend the line, or pass %s or, for lines above the table, skip=", d.ShowRow(cells), width, d.option())
		}
		d.add(&d.degrees, cells[d.Column])
		if d.Directed {
			d.add(&d.inDegrees, cells[d.InColumn])
		}
		if d.NodeColumn >= 0 {
			d.addNode(cells[d.NodeColumn])
		}
	}
}

func (d *degreeTable) addNode(name []byte) {
	if !d.ignoreLabels {
		name = field.CleanName(d.In.ValidName(name, d.In.Line))
	}
	earlier, added := d.names.Add(name, d.In.Line)
	if added {
		return
	}
	if d.Directed {
		if len(name) > 0 && (d.Header.Line == 0 || table.NodeWords[table.HeaderKey(d.Header.Cell(d.NodeColumn))]) {
			d.In.Refuse("node %s is also on line %d; give each node one row", fault.Show(name), d.names.Line(int(earlier)))
		}
		d.NodeColumn = -1
		return
	}
	otherAttribute := table.DegreeColumn(d.Header.Cells) >= 0 && !table.NodeWords[table.HeaderKey(d.Header.Cell(d.NodeColumn))]
	if len(d.Given.Columns) == 0 && len(name) > 0 && !otherAttribute {
		d.In.Refuse("node %s is also on line %d, as in a list of edges; remove one, read it with read_network, or pass column=%d if it holds degrees", fault.Show(name), d.names.Line(int(earlier)), d.Column)
	}
	d.NodeColumn = -1
}

// checkForTotal refuses a last row that sums the others. A star's hub does so
// too, but its degree is below the number of nodes.
func (d *degreeTable) checkForTotal() {
	last, sum := len(d.degrees)-1, 0
	for _, degree := range d.degrees[:last] {
		sum += int(degree)
	}
	if d.NodeColumn < 0 || last < 2 || sum != int(d.degrees[last]) {
		return
	}
	name := string(d.names.Name(last))
	if key := table.HeaderKey(name); key == "" || strings.HasSuffix(key, "total") || key == "sum" || sum > last && !field.IsNumber(name) && field.IsNumber(string(d.names.Name(0))) {
		fault.RefuseLine(d.names.Line(last), "%s looks like the total of the rows above; remove the row", fault.Show(name))
	}
}

// doubtFirstLine warns if the first of a bare column of degrees may be their
// number, or the header 0 of a pandas series.
func (d *degreeTable) doubtFirstLine() {
	const fewest = 5
	first, rest, sum := int(d.degrees[0]), d.degrees[1:], 0
	if d.OneRow || d.Header.Line > 0 || d.Widest != 1 || d.Given.Header != table.HeaderAuto || len(rest) < fewest {
		return
	}
	for _, degree := range rest {
		sum += int(degree)
	}
	wholeWithout := sum%2 == 0 && sum >= 2*(len(rest)-1) && slices.Min(rest) > 0
	if wholeWithout && (first == 0 || first == len(rest)) {
		d.In.Warn("the first line, %d, was read as a degree, but may be a header or a count; pass header=True to skip it, or header=False if it is a degree", first)
	}
}

// isComment tells a comment from a row such as "#tag,12".
func (d *degreeTable) isComment(line []byte) bool {
	if d.Given.Comments != nil || d.Column == 0 || len(line) == 1 || field.IsBlank(line[1]) || field.IsNumber(d.Rows[len(d.Rows)-1].Cell(0)) {
		return true
	}
	cells := field.SplitText(string(line), d.Delimiter)
	if len(cells) <= d.Column || len(cells) > d.Widest || !field.IsNumber(cells[d.Column]) {
		return true
	}
	if d.Header.Line == 0 {
		refuseComment(d.In, line, "a node")
	}
	return false
}
