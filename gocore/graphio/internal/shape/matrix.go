package shape

import (
	"fmt"
	"slices"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// Matrix is the layout of a block of entries, with or without names.
type Matrix struct {
	Start                 int // the line of the column names, or else of the first row
	ColumnNames, RowNames bool
	Corner                bool // a cell above the row names comes before the column names
	Columns               int  // of entries
}

// First returns the column of a row's first entry.
func (m *Matrix) First() int { return boolToInt(m.RowNames) }

// asMatrix obeys format="matrix" or "biadjacency".
func asMatrix(t *table.Table, format string) Shape {
	found := blocks(t)
	i := -1
	if format == Adjacency {
		i = slices.IndexFunc(found, func(b block) bool { return b.square(t.Complete) })
	}
	if i < 0 {
		i = slices.IndexFunc(found, func(b block) bool { return !b.vague })
	}
	if i < 0 {
		r := table.LaterHalf(t.Rows)[0]
		fault.Unclear(r.Line, "%s is no row of a matrix, whose rows are equally long and hold only numbers after their names; leave out format=", r.Show())
	}
	return Shape{Format: format, Table: t, Matrix: found[i].Matrix}
}

// findMatrix recognises a square block of numbers.
func findMatrix(t *table.Table) (s Shape, found bool) {
	if t.Width+table.MaxTitleRows < len(t.Rows) {
		return s, false
	}
	for _, b := range blocks(t) {
		if b.square(t.Complete) && b.isAdjacency() {
			s = Shape{Format: Adjacency, Table: t, Matrix: b.Matrix, Sign: fmt.Sprintf("its block of numbers, %d wide", b.Columns)}
			if b.vague && b.Corner && t.Given.Header == table.HeaderAuto {
				s.Doubt = fault.AtLine(b.Start, "the first row and column of the matrix were taken for the nodes' numbers; pass header=True to confirm that, or header=False if they are entries")
			}
			return s, true
		}
	}
	return s, false
}

// isAdjacency tells a square block from a short table of edges and their attributes.
func (b *block) isAdjacency() bool {
	size, p := b.Columns, b.pattern()
	ends, headed := table.FindEnds(b.names)
	switch {
	case b.namesAgree() && !b.vague && (!IsSerial(b.names) || size > 4):
		return true
	case size < 3:
		return size == 2 && b.namesAgree() && p.symmetric && p.evenDiagonal
	case p.binary, p.symmetric && p.evenDiagonal:
		return true
	case headed && !ends.Marked, slices.ContainsFunc(b.names, func(name string) bool { return table.HeaderKey(name) == "degree" }):
		return false
	case size > widestEdges:
		return true
	case p.zeroDiagonal && (size > 4 || !b.vague && (b.RowNames || b.ColumnNames)):
		return true
	}
	return size > 3 && !b.fitsEdges() && (p.zeroDiagonal || p.symmetric || p.zeros > size)
}

// refuseOblong recognises a block of numbers that is neither square nor edges.
func refuseOblong(t *table.Table) {
	if t.Width < 3 && t.Rows[0].Filled() < 3 || len(t.Rows) < 2 {
		return
	}
	if isTriangle(t.Rows) {
		fault.Unclear(t.Rows[0].Line, "each row is one entry longer or shorter than the last, like half of a matrix; fill the rows up with zeros")
	}
	if t.Rows[0].Filled() > widestEdges && isOnItsSide(t) {
		fault.Unclear(t.Rows[0].Line, "the two long rows seem to hold the two ends of each edge; %s", adviseLoadtxt(t))
	}
	for _, b := range blocks(t) {
		ends, headed := table.FindEnds(b.names)
		if b.vague || headed && (!ends.Marked || b.ownNames() <= 2) {
			continue
		}
		size := fmt.Sprintf("%d rows and %d columns", len(b.rows), b.Columns)
		if !t.Complete {
			size = fmt.Sprintf("%d columns and more rows", b.Columns)
		}
		wide := b.Columns > widestEdges && (!b.ColumnNames || IsSerial(b.names))
		switch {
		case b.namesOverlap():
			fault.Unclear(b.Start, `the matrix has %s, so it is cut or leaves out nodes; if it is whole, pass format="matrix" to join them by name`, size)
		case wide || (b.Columns > 3 || b.RowNames) && b.isSparse() || !headed && b.ownNames() > 2 && b.namesEachRow():
			fault.Unclear(b.Start, `the file is a matrix of %s, but an adjacency matrix is square; if it is whole, and its rows and columns are different nodes, pass format="biadjacency"`, size)
		}
		return
	}
}

func isTriangle(rows []table.Row) bool {
	const fewestRows = 4
	if rows = rows[1:]; len(rows) < fewestRows { // the first may be a header
		return false
	}
	step := len(rows[1].Cells) - len(rows[0].Cells)
	for i, r := range rows[1:] {
		if step*step != 1 || len(r.Cells)-len(rows[i].Cells) != step || slices.ContainsFunc(r.Cells[1:], isName) {
			return false
		}
	}
	return true
}

// delimiterArgument spells the delimiter for a call of NumPy or networkx.
func delimiterArgument(t *table.Table) string {
	if t.Delimiter == field.Blanks {
		return ""
	}
	return fmt.Sprintf(", delimiter=%q", string(t.Delimiter))
}

func adviseLoadtxt(t *table.Table) string {
	options := delimiterArgument(t)
	if first := t.Rows[0].Line; first > 1 {
		options += fmt.Sprintf(", skiprows=%d", first-1)
	}
	return fmt.Sprintf("read them with dbcm.Network(numpy.loadtxt(path%s))", options)
}

// namesOverlap reports that most rows have the name of a column, and not by numbering.
func (b *block) namesOverlap() bool {
	return b.ColumnNames && b.RowNames && table.Most(b.rows, func(r table.Row) bool { return isName(r.Cells[0]) && slices.Contains(b.names, r.Cells[0]) })
}

// ownNames counts the columns whose names are not those of attributes.
func (b *block) ownNames() int {
	return len(slices.DeleteFunc(slices.Clone(b.names), table.IsAttribute))
}

func (b *block) namesEachRow() bool {
	return b.RowNames && len(values(b.rows, 0)) == len(b.rows) && table.All(b.rows, func(r table.Row) bool { return isName(r.Cells[0]) })
}

// isSparse reports zeros throughout a block, also where an edge would have both its ends.
func (b *block) isSparse() bool {
	zeros := func(columns ...int) int {
		return table.Count(b.rows, func(r table.Row) bool {
			return !slices.ContainsFunc(columns, func(j int) bool { return field.MatrixEntry(r.Cell(b.First()+j)) != field.Zero })
		})
	}
	n := len(b.rows)
	if b.Columns < 3 || n < 3 {
		return false
	}
	first, second := zeros(0), zeros(1)
	if first == 0 || second == 0 || 5*(first+second) < 2*n && n > 12 {
		return false
	}
	p := b.pattern()
	return p.binary && n > 3 || zeros(0, 1) > 0 && 5*min(first, second) >= n && 5*(p.zeros-first-second) >= n*(b.Columns-2)
}

// blockInDisguise doubts a table of edges that could be a small matrix, or lie on its side.
func blockInDisguise(t *table.Table, l *Edges, data []table.Row) string {
	if !t.Complete || l.Usual < 3 || len(data) > l.Usual || len(data) < 2 || l.Header.Line > 0 && hasFamiliarHeader(t) {
		return ""
	}
	if isOnItsSide(t) {
		return fault.AtLine(data[0].Line, "the two rows were read as two edges; if they hold the two ends of %d edges, %s; %s", l.Usual, adviseLoadtxt(t), confirm)
	}
	for _, b := range blocks(t) {
		if b.vague || b.Columns < 3 || !b.square(true) || b.ColumnNames != l.HasHeaderRow() {
			continue
		}
		if p := b.pattern(); b.Columns > 4 || p.zeroDiagonal || !b.fitsEdges() && p.zeros >= b.Columns {
			return fault.AtLine(b.Start, `the rows were read as edges, but they make a square; pass format="matrix" if that is an adjacency matrix, or else %s`, l.Columns)
		}
	}
	return ""
}

// narrowBlock doubts three columns full of zeros, which refuseOblong leaves to it
// as they could be the loops and weights of a few nodes.
func narrowBlock(t *table.Table, l *Edges, data []table.Row) string {
	b := block{Matrix: Matrix{Columns: 3}, rows: data}
	if l.Usual != 3 || l.Columns != (pair{0, 1}) || !l.Numbered || !b.isSparse() || hasFamiliarHeader(t) {
		return ""
	}
	return fault.AtLine(data[0].Line, `the rows were read as edges, but have zeros like a matrix; pass format="biadjacency" if they and the columns are different nodes, or else %s`, l.Columns)
}

// isOnItsSide reports two rows of whole numbers that are too long for two edges
// with a weight. Four columns could add a time, unless their numbers are small.
func isOnItsSide(t *table.Table) bool {
	width := t.Rows[0].Filled()
	return len(t.Rows) == 2 && width > 3 && table.All(t.Rows, func(r table.Row) bool {
		return (r.Filled() == width || !t.Complete) && !slices.ContainsFunc(r.Cells[:r.Filled()], func(cell string) bool {
			value, whole := field.WholeNumber([]byte(cell))
			return !whole || width == 4 && value > 2*4
		})
	})
}
