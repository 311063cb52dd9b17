package shape

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// A block is one way to see a sample as a matrix: its entries, and the names
// above and beside them.
type block struct {
	Matrix
	names []string // of the columns
	rows  []table.Row
	// vague says that only the block's being square would show these to be names.
	vague bool
}

// widestEdges is the most columns that a table of edges is taken to have unasked.
const widestEdges = 12

func (b *block) entry(i, j int) string { return b.rows[i].Cell(b.First() + j) }

// square reports as many rows as columns or, of a longer file, that there may be.
func (b *block) square(complete bool) bool {
	return len(b.rows) == b.Columns || !complete && len(b.rows) < b.Columns
}

// blocks returns the ways to see a sample as a matrix, those with more names first.
func blocks(t *table.Table) (found []block) {
	width := t.Width
	rows := t.Rows
	for len(rows) > 2 && isMatrixTitle(rows, width) {
		rows = rows[1:]
	}
	short := len(rows[0].Cells) == width-1
	for width > 1 && table.All(rows, func(r table.Row) bool { return r.Filled() < width }) && rows[0].Filled() < width-boolToInt(short) {
		width-- // every line ends with the delimiter
	}
	for _, m := range []Matrix{{ColumnNames: true, RowNames: true}, {ColumnNames: true}, {RowNames: true}, {}} {
		m.Start, m.Columns, m.Corner = rows[0].Line, width-m.First(), m.ColumnNames && m.RowNames && !short
		b := block{Matrix: m, rows: rows}
		if m.ColumnNames {
			b.names, b.rows = rows[0].Cells[boolToInt(m.Corner):], rows[1:]
			b.names = b.names[:min(len(b.names), m.Columns)]
		}
		if m.Columns > 0 && len(b.rows) > 0 && b.hasEntries() && b.checkColumnNames(t, rows[0]) && b.checkRowNames(t, rows[0]) {
			found = append(found, b)
		}
	}
	return found
}

func boolToInt(value bool) int {
	if value {
		return 1
	}
	return 0
}

func isName(cell string) bool { return field.MatrixEntry(cell) == field.NoEntry }

func markOf(cell string) field.Entry {
	entry, _ := field.MatrixMark(cell)
	return entry
}

// isMatrixTitle reports whether the first row is text that neither names nor fills the columns.
func isMatrixTitle(rows []table.Row, width int) bool {
	r := rows[0]
	unnamedRows := func() bool { return !isName(rows[1].Cells[0]) && len(values(rows[1:], 0)) < len(rows)-1 }
	tooShort := len(r.Cells) < width-1 || len(r.Cells) == width-1 && (r.Gap || unnamedRows())
	return isName(r.Cells[0]) && (tooShort || r.Filled() == 1 && width > 2 && (r.Gap || rows[1].Cells[0] == ""))
}

// hasEntries reports whether the first rows are numbers; the reader blames any that is not.
func (b *block) hasEntries() bool {
	const enough = 50
	isText := isName
	if b.ColumnNames && b.RowNames && b.Columns > 2 {
		isText = func(cell string) bool { return markOf(cell) == field.NoEntry }
	}
	isEntries := func(r table.Row) bool {
		return len(r.Cells) >= b.First()+b.Columns && !slices.ContainsFunc(r.Cells[b.First():], isText)
	}
	probe := b.rows[:min(len(b.rows), enough)]
	return (b.ColumnNames || isEntries(probe[0])) && table.Most(probe, isEntries)
}

func (b *block) checkColumnNames(t *table.Table, top table.Row) bool {
	switch {
	case !b.ColumnNames:
		return t.Given.Header != table.HeaderPresent
	case t.Given.Header == table.HeaderAbsent || len(b.names) < b.Columns || slices.Contains(b.names, ""):
		return false
	case t.Given.Header == table.HeaderPresent || slices.ContainsFunc(b.names, isName):
		return true
	case b.RowNames && (!b.Corner || top.Cells[0] == "" || isName(top.Cells[0])):
		return areDistinctIDs(b.names)
	}
	b.vague = !IsSerial(b.names) || b.RowNames || b.Columns <= widestEdges
	return areDistinctIDs(b.names) && b.Columns > 2 && (IsSerial(b.names) || !b.RowNames && (t.Complete || b.hasManyZeros())) && (!b.RowNames || b.namesAgree())
}

func (b *block) checkRowNames(t *table.Table, top table.Row) bool {
	if !b.RowNames {
		return true
	}
	names := cellsOf(b.rows[:min(len(b.rows), b.Columns+1)], 0)
	switch {
	case slices.Contains(names, ""), b.Corner && headsAnEnd(top) && !b.namesAgree():
		return false
	case table.Most(b.rows, func(r table.Row) bool { return isName(r.Cells[0]) }):
		return true
	case b.ColumnNames && (!b.Corner || top.Cells[0] == "" || b.namesAgree()):
		return areDistinctIDs(names)
	}
	b.vague = true
	return areDistinctIDs(names) && b.Columns > 2 && (t.Complete || IsSerial(names) || b.hasManyZeros())
}

// headsAnEnd reports a header whose first cell is one of a pair such as source and target.
func headsAnEnd(header table.Row) bool {
	ends, found := table.FindEnds(header.Cells)
	return found && min(ends.Columns[0], ends.Columns[1]) == 0
}

// hasManyZeros reports entries among which distinct numbers stand out as names.
func (b *block) hasManyZeros() bool {
	return b.Columns > widestEdges && len(b.rows) > 2 && 2*b.pattern().zeros > len(b.rows)*b.Columns &&
		2*len(slices.DeleteFunc(slices.Clone(b.rows[0].Cells), func(cell string) bool { return field.MatrixEntry(cell) == field.Zero })) < b.Columns
}

// namesAgree reports whether the rows have the names of the columns.
func (b *block) namesAgree() bool {
	columns := map[string]bool{}
	for _, name := range b.names {
		columns[field.Key(name)] = true
	}
	return b.ColumnNames && b.RowNames && table.All(b.rows, func(r table.Row) bool { return columns[field.Key(r.Cells[0])] })
}

func areDistinctIDs(names []string) bool {
	seen := map[string]bool{}
	return !slices.ContainsFunc(names, func(name string) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated || field.IsFraction(name)
	})
}

var serialStem = regexp.MustCompile(`^(?i:|v|x|var|col|column|row) ?$`)

// IsSerial reports the names that a program makes up: 0, 1, 2 or V1, V2, V3.
func IsSerial(names []string) bool {
	stem, start := strings.TrimRight(field.Key(names[0]), "01"), 0
	if strings.HasSuffix(field.Key(names[0]), "1") {
		start = 1
	}
	for i, name := range names {
		if field.Key(name) != stem+strconv.Itoa(start+i) {
			return false
		}
	}
	return serialStem.MatchString(stem)
}

// A pattern is what the entries of a block have in common.
type pattern struct {
	binary, symmetric          bool
	zeroDiagonal, evenDiagonal bool
	zeros                      int
}

func (b *block) pattern() pattern {
	p := pattern{binary: true, symmetric: true, zeroDiagonal: true, evenDiagonal: true}
	for i := range b.rows {
		for j := range b.Columns {
			entry := markOf(b.entry(i, j))
			isZero := entry == field.Zero || entry == field.Missing
			p.binary, p.zeros = p.binary && (isZero || entry == field.One), p.zeros+boolToInt(isZero)
			if i == j {
				p.zeroDiagonal, p.evenDiagonal = p.zeroDiagonal && isZero, p.evenDiagonal && b.entry(i, i) == b.entry(0, 0)
			} else if j < len(b.rows) && i < b.Columns {
				p.symmetric = p.symmetric && b.entry(i, j) == b.entry(j, i)
			}
		}
	}
	return p
}

// fitsEdges reports whether the first two columns of entries could be a simple graph.
func (b *block) fitsEdges() bool {
	seen := map[[2]string]bool{}
	for i := range b.rows {
		u, v := b.entry(i, 0), b.entry(i, 1)
		edge := [2]string{min(u, v), max(u, v)}
		if u == v || u == "" || v == "" || seen[edge] || field.IsFraction(u) || field.IsFraction(v) {
			return false
		}
		seen[edge] = true
	}
	return true
}
