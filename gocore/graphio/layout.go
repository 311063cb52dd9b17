package graphio

import (
	"math"
	"regexp"
	"slices"
	"strings"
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

// findHeader sets the header and, unless they are chosen, the columns. It
// returns the sample's rows below any title and header.
func (t *table) findHeader(l *layout, chosen bool) (data []row) {
	want := t.in.opts.Header
	if want != HeaderAbsent {
		if at, ends, found := t.knownHeader(l.usual); found {
			if l.header = t.rows[at]; !chosen {
				l.columns = ends.columns
			}
			return t.rows[at+1:]
		}
	}
	data = t.rows[t.titleRows(l):]
	first, rest := data[0], data[1:]
	if want == HeaderPresent || want == HeaderAuto && l.isHeader(first, rest) {
		if l.header = first; !chosen && !l.hasNumbers(first) {
			l.columns = columnsByElimination(first)
		}
		return rest
	}
	if want == HeaderAuto && !chosen {
		t.commentHeader(l)
	}
	l.unsure = want == HeaderAuto && l.header.line == 0
	return data
}

// knownHeader finds a row that names the node columns in familiar words.
func (t *table) knownHeader(usual int) (at int, ends endPair, found bool) {
	for at, r := range t.rows[:min(len(t.rows), maxTitleRows)] {
		ends, found := findEnds(r.cells)
		if !found || t.delimiter == blanks && len(r.cells) > usual && max(ends.columns[0], ends.columns[1]) > 1 {
			continue
		}
		trial, below := layout{columns: ends.columns}, t.rows[at+1:]
		if t.in.opts.Header == HeaderAuto && (at > 0 || ends.marked || ends.stem != "") && (trial.recurs(r, below) || ends.resembles(t.rows, at)) {
			continue // an edge between nodes such as n1 and n2
		}
		for _, above := range t.rows[:at] {
			if len(above.cells) == len(r.cells) && (trial.hasNumbers(above) || trial.recurs(above, below)) {
				if ends.marked || ends.stem != "" {
					return 0, ends, false
				}
				refuseLine(r.line, "%s looks like a header, but line %d above it looks like an edge; pass skip=%d to start here, or header=False", show(r.text), above.line, r.line-1)
			}
		}
		return at, ends, true
	}
	return 0, ends, false
}

// resembles reports whether other rows have names built like those in rows[at].
func (p endPair) resembles(rows []row, at int) bool {
	if !p.marked {
		return at > 0 && p.stem != "" && !nodeWords[p.stem] && !rows[at-1].gap && filled(rows[at-1].cells) == filled(rows[at].cells)
	}
	length := len(headerKey(rows[at].cell(p.columns[0])))
	alike := countRows(rows, func(r row) bool {
		key := headerKey(r.cell(p.columns[0]))
		return strings.HasPrefix(key, p.stem) && len(key) <= length+len(p.stem)*6 && !isNumber(key) && !slices.Equal(r.cells, rows[at].cells)
	})
	untitled := at == 0 || rows[at-1].gap || filled(rows[at-1].cells) != filled(rows[at].cells) || isNumber(rows[len(rows)-1].cell(p.columns[0]))
	return 2*alike >= len(rows)-1 || !untitled
}

// titleRows counts the rows at the top that are neither header nor edges.
func (t *table) titleRows(l *layout) (titles int) {
	numbered := mostRows(laterHalf(t.rows), l.hasNumbers)
	_, full := usualWidth(laterHalf(t.rows))
	for i, r := range t.rows[:min(len(t.rows)-1, maxTitleRows)] {
		fits := filled(r.cells) == full
		allNumbers := !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" && !isNumber(cell) })
		if allNumbers || numbered && l.hasNumbers(r) || (fits || !numbered) && l.recurs(r, t.rows[i+1:]) {
			break
		}
		switch {
		case numbered && !fits && full > 2 && len(t.in.opts.Columns) == 0 && filled(r.cells) > full && !r.gap && isAttribute(r.cells[0]) && l.hasNumbers(t.rows[i+1]):
			refuseLine(r.line, "the header %s does not line up with the %d columns below; pass the nodes' positions, such as columns=(1, 2)", show(r.text), full)
		case !fits && (numbered || r.gap || filled(r.cells) == 1 && i == titles && t.delimiter != blanks):
			titles = i + 1
		case numbered && r.gap && t.delimiter == blanks && !isAttribute(r.cells[0]):
			titles = i + 1
		case numbered && !isNumber(t.rows[i+1].cell(l.columns[0])) && !isNumber(t.rows[i+1].cell(l.columns[1])) && t.rows[i].gap:
			titles = i + 1
		}
		if fits && !numbered && !r.gap && i > titles+8 {
			break
		}
	}
	return titles
}

// isHeader judges a first row whose words are unfamiliar.
func (l *layout) isHeader(first row, rest []row) bool {
	if len(first.cells) > 2 && first.cells[0] == "" && first.cells[1] == "0" && first.cells[2] == "1" {
		return true // a pandas frame without column names
	}
	if len(rest) == 0 || l.recurs(first, rest) {
		return false
	}
	wordsAboveNumbers := false
	for column, cell := range first.cells {
		if isNumber(cell) || isMoment(cell) {
			return false
		}
		isNode := column == l.columns[0] || column == l.columns[1]
		if cell != "" && !isMissing(cell) && mostRows(rest, func(r row) bool { return isNumber(r.cell(column)) || isMoment(r.cell(column)) }) {
			wordsAboveNumbers = true
		} else if isNode && isMissing(cell) {
			return false
		}
	}
	return wordsAboveNumbers
}

// columnsByElimination returns the two columns that are not known attributes.
func columnsByElimination(header row) [2]int {
	if filled(header.cells) <= 2 {
		return [2]int{0, 1}
	}
	var others []int
	for column, cell := range header.cells {
		if !isAttribute(cell) {
			others = append(others, column)
		}
	}
	if len(others) != 2 {
		refuseLine(header.line, "the header %s does not say which two columns hold the nodes; pass their names or positions, such as columns=(0, 1)", show(header.text))
	}
	return [2]int(others)
}

// commentHeader takes the columns from a comment such as "# time i j".
func (t *table) commentHeader(l *layout) {
	for _, r := range t.commentHeaders() {
		if len(r.cells) == 2 && nodeWords[headerKey(r.cells[0])] && degreeColumn(r.cells) == 1 {
			l.header = r // for refuseDegrees
			return
		}
		ends, found := findEnds(r.cells)
		last := max(ends.columns[0], ends.columns[1])
		switch {
		case found && last == 1, found && last < l.usual && len(r.cells) <= l.usual && onlyEndsAndAttributes(r.cells[:last], ends):
			l.header, l.columns = r, ends.columns
			return
		case l.usual > 2 && len(r.cells) == l.usual && (found || startsWithAttribute(r)):
			refuseLine(r.line, "the comment %s suggests that the nodes are not in the first two columns; pass their positions, such as columns=(1, 2) or columns=(0, 1)", show(r.text))
		}
	}
}

// startsWithAttribute tells "# time sensor tag" from "# Date: 1 May" and "# edge list".
func startsWithAttribute(comment row) bool {
	key := headerKey(comment.cells[0])
	return attributeWords[key] && key != "edge" && !slices.ContainsFunc(comment.cells, isNumber) && !strings.HasSuffix(comment.cells[0], ":")
}

func onlyEndsAndAttributes(cells []string, ends endPair) bool {
	first := min(ends.columns[0], ends.columns[1])
	return allAttributes(cells[:first]) && allAttributes(cells[first+1:])
}

var moment = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}\b|\d\d?:\d\d(:\d\d)?$)`)

// isMoment reports a date or a time of day.
func isMoment(cell string) bool { return cell != "" && isDigit(cell[0]) && moment.MatchString(cell) }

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
		doubt("looks like a row of an adjacency matrix, which is read only from Matrix Market and Pajek files")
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
