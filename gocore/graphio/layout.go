package graphio

import (
	"math"
	"regexp"
	"slices"
)

// A layout says where the edges are in a table.
type layout struct {
	header  row    // line 0 if there is none; may be a comment
	start   int    // the first line that may be an edge
	columns [2]int // of the two ends
	// A row has at least fewest cells, of which at most widest are filled.
	fewest, widest int
	usual          int  // cells in most rows
	numbered       bool // most nodes are numbers
	bipartite      bool // the two columns number their nodes separately
	unsure         bool // the first row could still prove to be a header
}

var konectBanner = regexp.MustCompile(`^%\s*(sym|asym|bip)\b`)

// edgeLayout works out the layout from the sample and the options.
func (t *table) edgeLayout() layout {
	opts := t.in.opts
	l := layout{columns: [2]int{0, 1}}
	var full int
	l.usual, full = usualWidth(laterHalf(t.rows))
	chosen := len(opts.Columns) > 0
	if chosen {
		l.columns = [2]int{opts.Columns[0].Position, opts.Columns[1].Position}
	}
	data := t.rows
	if anyNamed(opts.Columns) {
		var positions []int
		l.header, positions = t.namedHeader(opts.Columns)
		l.columns = [2]int(positions)
		data = slices.DeleteFunc(slices.Clone(data), func(r row) bool { return r.line <= l.header.line })
	} else {
		data = t.findHeader(&l, chosen)
	}
	if l.columns[0] == l.columns[1] {
		refuse("columns= names column %d twice; an edge needs two", l.columns[0])
	}
	if l.start = l.header.line + 1; l.header.line == 0 && len(data) > 0 && data[0].line > t.rows[0].line {
		l.start = data[0].line
	}
	l.numbered = mostRows(data, l.hasNumbers)

	konect := false
	if len(t.comments) > 0 {
		if banner := konectBanner.FindStringSubmatch(t.comments[0].text); banner != nil {
			konect, l.bipartite = true, banner[1] == "bip"
		}
	}
	l.fewest, l.widest = max(l.columns[0], l.columns[1])+1, math.MaxInt
	switch {
	case konect, chosen && !anyNamed(opts.Columns):
	case l.header.line >= t.rows[0].line && !l.hasNumbers(l.header):
		l.widest = len(l.header.cells)
	case l.header.line > 0:
		l.widest = max(l.usual, len(l.header.cells))
	default:
		t.checkUnnamedColumns(data, l.usual)
		l.widest = max(l.usual, 2)
		// Rows of unequal length could be adjacency lists or names with spaces.
		// A fraction in the third column shows that it is an optional weight.
		if slices.ContainsFunc(data, func(r row) bool { kind, _ := classify(r.cell(2)); return kind == fraction }) {
			l.widest = max(l.widest, 3)
		} else {
			l.fewest = max(full, 2)
		}
	}
	return l
}

func (l *layout) hasNumbers(r row) bool {
	return isNumber(r.cell(l.columns[0])) && isNumber(r.cell(l.columns[1]))
}

// recurs reports whether a row's node is also a node in one of the others.
func (l *layout) recurs(r row, others []row) bool {
	return slices.ContainsFunc(others, func(other row) bool {
		return !slices.Equal(other.cells, r.cells) && slices.ContainsFunc(l.columns[:], func(column int) bool {
			name := r.cell(column)
			return name != "" && (name == other.cell(l.columns[0]) || name == other.cell(l.columns[1]))
		})
	})
}

// checkUnnamedColumns refuses a table without a header if its content shows
// that the first two columns may not be the nodes.
func (t *table) checkUnnamedColumns(data []row, width int) {
	if width < 3 || len(data) == 0 || len(data) == 1 && isNumber(data[0].cell(2)) {
		return
	}
	doubt := func(problem string) {
		refuseLine(data[0].line, "%s %s; pass the nodes' positions, such as columns=(0, 1) or columns=(1, 2)", show(data[0].text), problem)
	}
	shared := func(a, b int) int {
		values := map[string]bool{}
		for _, r := range data {
			values[r.cell(a)] = true
		}
		return countRows(data, func(r row) bool { return r.cell(b) != "" && values[r.cell(b)] })
	}
	isWord := func(r row, column int) bool {
		cell := r.cell(column)
		return cell != "" && !isNumber(cell) && !isMoment(cell)
	}
	switch {
	case mostRows(data, func(r row) bool { return isMoment(r.cell(0)) }),
		looksLikeClock(data) && shared(1, 2) > shared(0, 1):
		doubt("seems to start with a time")
	case looksLikeMatrix(data, width, t.complete):
		refuseLine(data[0].line, "%s looks like a row of an adjacency matrix; load one with scipy.sparse.csr_array(numpy.loadtxt(path)), or if each row is an edge, pass columns=", show(data[0].text))
	case mostRows(data, func(r row) bool { return isWord(r, 2) && isWord(r, 1) }) && (t.delimiter == blanks || shared(0, 2)+shared(1, 2) > shared(0, 1)):
		doubt("has names in more than two columns (a name with spaces needs quotes)")
	}
}

// looksLikeClock reports a first column that rises like Unix time, or in the
// steps of 20 seconds that contact sensors record.
func looksLikeClock(data []row) bool {
	previous := int64(0)
	for _, r := range data {
		value, ok := wholeNumber([]byte(r.cell(0)))
		if !ok || value < previous || value%20 != 0 && (value < 9e8 || value > 2e9) {
			return false
		}
		previous = value
	}
	return previous > 0 && data[0].cell(0) != data[len(data)-1].cell(0)
}

func looksLikeMatrix(data []row, width int, complete bool) bool {
	const widestEdgeList = 12
	if width > widestEdgeList {
		return true
	}
	symmetric, binary := true, true
	for i, r := range data[:min(len(data), width)] {
		for j, other := range data[:min(len(data), width)] {
			value, ok := wholeNumber([]byte(r.cell(j)))
			symmetric, binary = symmetric && r.cell(j) == other.cell(i), binary && ok && uint64(value) <= 1
		}
	}
	zeroCorner, _ := wholeNumber([]byte(data[0].cell(0)))
	return complete && len(data) == width && (binary || symmetric && zeroCorner == 0 && data[0].cell(0) == data[1].cell(1))
}
