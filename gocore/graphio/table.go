package graphio

import (
	"bytes"
	"regexp"
	"strings"
)

const (
	sampleRows   = 1000
	maxTitleRows = 40
)

// A row is one line from the start of a table.
type row struct {
	line  int
	text  string
	cells []string
	gap   bool // an empty row follows
}

func (r row) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// A table reads rows of cells, and holds a sample from which to judge the layout.
type table struct {
	in        *input
	delimiter byte
	markers   string // that may start a comment
	rows      []row  // the sample, without empty rows and comments
	comments  []row
	complete  bool // the sample is the whole file

	cells  [][]byte
	joined []byte
}

func openTable(in *input) *table {
	for _, column := range in.opts.Columns {
		if column.Position < 0 || column.Position >= maxColumns {
			refuse("column %d is out of range; positions count from 0, up to the limit of %d columns", column.Position, maxColumns)
		}
	}
	t := &table{in: in, delimiter: in.opts.Delimiter, markers: "#%"}
	if in.opts.Comments != nil {
		t.markers = *in.opts.Comments
	}
	if t.delimiter == 0 && in.opts.Format == TSV {
		t.delimiter = '\t'
	}
	for t.sample(); len(t.rows) == 0 && !t.complete; t.sample() {
		for passed := 0; passed < sampleBytes/2; { // nothing but comments so far
			line, _ := in.next()
			passed += len(line) + 1
		}
	}
	if len(t.rows) > 0 {
		if declared := excelDelimiter.FindStringSubmatch(t.rows[0].text); declared != nil {
			for in.line < t.rows[0].line {
				in.next()
			}
			if t.rows = t.rows[1:]; t.delimiter == 0 {
				t.delimiter = declared[1][0]
			}
		}
	}
	if t.delimiter == 0 {
		t.delimiter = detectDelimiter(t.rows)
	}
	kept := t.rows[:0]
	for _, r := range t.rows {
		if r.cells = splitText(r.text, t.delimiter); filled(r.cells) > 0 {
			kept = append(kept, r)
		} else if len(kept) > 0 {
			kept[len(kept)-1].gap = true
		}
	}
	t.rows = kept
	return t
}

var excelDelimiter = regexp.MustCompile(`^"?(?i:sep)=([[:ascii:]])"?[,;\t]*$`)

func (t *table) sample() {
	t.in.lineLength() // a line that is too long is refused now
	text, all := t.in.peek()
	t.rows, t.comments, t.complete = nil, nil, all
	number := t.in.line
	for line := range bytes.Lines(text) {
		line, ended := bytes.CutSuffix(line, []byte("\n"))
		if len(t.rows) == sampleRows || !ended && !all && len(line) < sampleBytes/2 {
			t.complete = false
			return
		}
		number++
		switch content := trimBlanks(line); {
		case len(content) == 0 || isCodeFence(content):
			if len(t.rows) > 0 {
				t.rows[len(t.rows)-1].gap = true
			}
		case t.isMarked(content):
			t.comments = append(t.comments, row{line: number, text: string(content)})
		case bytes.IndexByte(line, 0) >= 0:
			refuseLine(number, "there is a NUL byte, so the file is damaged or is not text; for UTF-16 pass encoding=\"utf-16le\"")
		default:
			t.rows = append(t.rows, row{line: number, text: string(line)})
		}
	}
}

func isCodeFence(line []byte) bool {
	return bytes.HasPrefix(line, []byte("```")) && !bytes.ContainsAny(line, " \t,;|")
}

func (t *table) isMarked(line []byte) bool {
	return startsWithAny(line, t.markers) && !isSpreadsheetError(line)
}

func splitText(text string, delimiter byte) []string {
	fields, _ := split(nil, []byte(text), delimiter)
	cells := make([]string, len(fields))
	for i, field := range fields {
		cells[i] = strings.TrimSpace(string(field))
	}
	return cells
}

// laterHalf returns the rows of a sample that are data even under a long title.
func laterHalf(rows []row) []row { return rows[len(rows)/2:] }

func countRows(rows []row, test func(row) bool) (n int) {
	for _, r := range rows {
		if test(r) {
			n++
		}
	}
	return n
}

func mostRows(rows []row, test func(row) bool) bool { return 2*countRows(rows, test) > len(rows) }

// usualWidth returns the commonest number of cells, and of filled cells.
func usualWidth(rows []row) (cells, full int) {
	commonest := func(size func(row) int) (best int) {
		seen := map[int]int{}
		for _, r := range rows {
			n := size(r)
			if seen[n]++; seen[n] > seen[best] {
				best = n
			}
		}
		return best
	}
	return commonest(func(r row) int { return len(r.cells) }), commonest(func(r row) int { return filled(r.cells) })
}

// nextRow splits a line that was just read, reading on while a quote is open.
// The cells are valid until the next line is read.
func (t *table) nextRow(line []byte) [][]byte {
	var open bool
	if t.cells, open = split(t.cells[:0], line, t.delimiter); !open {
		return t.cells
	}
	const maxQuotedLines = 1000
	start := t.in.line
	t.joined = append(t.joined[:0], line...)
	for open {
		line, ok := t.in.next()
		if !ok || t.in.line-start > maxQuotedLines || len(t.joined)+len(line) > maxLineBytes {
			refuseLine(start, "a quote opens and is never closed; close it, or write it twice inside quotes")
		}
		if t.joined = append(append(t.joined, '\n'), line...); bytes.IndexByte(line, '"') >= 0 {
			t.cells, open = split(t.cells[:0], t.joined, t.delimiter)
		}
	}
	return t.cells
}
