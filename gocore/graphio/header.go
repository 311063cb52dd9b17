package graphio

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// repeats reports whether cells are the header again, as in joined files.
func repeats(header []string, cells [][]byte) bool {
	return slices.EqualFunc(header, cells, func(name string, cell []byte) bool {
		return name == string(trimBlanks(bytes.TrimPrefix(cell, []byte(byteOrderMark))))
	})
}

// namedHeader returns the sample's first row with all the names among columns,
// or the comment that has them, and the columns' positions.
func (t *table) namedHeader(columns []Column) (header row, positions []int) {
	candidates := slices.Concat(t.rows[:min(len(t.rows), maxTitleRows)], t.commentHeaders())
	for _, r := range candidates {
		positions = positions[:0]
		for _, column := range columns {
			if position := findColumn(r.cells, column); position >= 0 {
				positions = append(positions, position)
			}
		}
		if len(positions) == len(columns) {
			return r, positions
		}
	}
	var names []string
	for _, column := range columns {
		if column.Name != "" {
			names = append(names, show(column.Name))
		}
	}
	refuseLine(t.rows[0].line, "no header has %s; the table starts with %s", strings.Join(names, " and "), show(t.rows[0].text))
	return
}

func findColumn(header []string, column Column) int {
	if column.Name == "" {
		return column.Position
	}
	if exact := slices.Index(header, column.Name); exact >= 0 {
		return exact
	}
	return slices.IndexFunc(header, func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(column.Name)) })
}

func anyNamed(columns []Column) bool {
	return slices.ContainsFunc(columns, func(c Column) bool { return c.Name != "" })
}

var commentPrefix = regexp.MustCompile(`^[#%\s]+((?i:columns?|fields|format|header)\s*[:=])?`)

// commentHeaders returns the comments above the table, nearest first, split as
// a header such as "# time i j" would be.
func (t *table) commentHeaders() (headers []row) {
	for _, r := range slices.Backward(t.comments) {
		if r.line < t.rows[0].line && len(headers) < maxTitleRows {
			text := commentPrefix.ReplaceAllString(r.text, "")
			r.cells = splitText(text, detectDelimiter([]row{{line: r.line, text: strings.ReplaceAll(text, ",", ", ")}}))
			headers = append(headers, r)
		}
	}
	return headers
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
