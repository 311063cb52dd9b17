// Package field splits lines into fields, and tells what a field spells.
package field

import (
	"bytes"
	"math"
	"strings"
	"unsafe"

	"dbcm/gocore/graphio/internal/limit"
)

// Blanks is the delimiter that stands for any run of spaces and tabs.
const Blanks = ' '

// IsBlank reports a space or a tab.
func IsBlank(c byte) bool { return c == ' ' || c == '\t' }

// IsDigit reports an ASCII digit.
func IsDigit(c byte) bool { return c-'0' <= 9 }

// SkipBlanks drops the blanks at the start.
func SkipBlanks(text []byte) []byte {
	for len(text) > 0 && IsBlank(text[0]) {
		text = text[1:]
	}
	return text
}

// TrimBlanks drops the blanks at both ends.
func TrimBlanks(text []byte) []byte {
	for len(text) > 0 && IsBlank(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return SkipBlanks(text)
}

// StartsWithAny reports whether text starts with one of the ASCII characters.
func StartsWithAny(text []byte, characters string) bool {
	return len(text) > 0 && strings.IndexByte(characters, text[0]) >= 0
}

// CutWord returns the first run of characters that are not blank.
func CutWord(text []byte) (word, rest []byte) {
	text = SkipBlanks(text)
	end := 0
	for end < len(text) && !IsBlank(text[end]) {
		end++
	}
	return text[:end], text[end:]
}

// cutQuoted takes text that starts with a quote, in which "" stands for one.
// If the quote is never closed, it returns ok = false.
func cutQuoted(text []byte) (field, rest []byte, ok bool) {
	doubled := false
	for end := 1; ; end += 2 {
		next := bytes.IndexByte(text[end:], '"')
		if next < 0 {
			return nil, nil, false
		}
		if end += next; end+1 == len(text) || text[end+1] != '"' {
			if field = text[1:end]; doubled {
				field = bytes.ReplaceAll(field, []byte(`""`), []byte(`"`))
			}
			return field, text[end+1:], true
		}
		doubled = true
	}
}

// CutName is CutWord for a word that may be in quotes.
func CutName(text []byte) (name, rest []byte) {
	if text = SkipBlanks(text); StartsWithAny(text, `"`) {
		if name, rest, ok := cutQuoted(text); ok && (len(rest) == 0 || IsBlank(rest[0])) {
			return name, rest
		}
	}
	return CutWord(text)
}

// cutTuple takes a name such as (0, 1), which networkx writes without quotes.
func cutTuple(text []byte) (name, rest []byte, ok bool) {
	const longest = 1 << 10
	if text[0] != '(' {
		return nil, nil, false
	}
	depth := 0
	for i, c := range text[:min(len(text), longest)] {
		if c == '(' {
			depth++
		} else if c == ')' {
			if depth--; depth == 0 {
				name, rest = text[:i+1], text[i+1:]
				return name, rest, bytes.IndexByte(name, ',') >= 0 && (len(rest) == 0 || IsBlank(rest[0]))
			}
		}
	}
	return nil, nil, false
}

// Split appends the first limit.Columns fields of a line to cells. It reports an
// open quote, which the next line may close.
func Split(cells [][]byte, line []byte, delimiter byte) (_ [][]byte, open bool) {
	return splitUpTo(limit.Columns, cells, line, delimiter)
}

// SplitAll is Split for a line that may have any number of fields.
func SplitAll(cells [][]byte, line []byte, delimiter byte) (_ [][]byte, open bool) {
	if len(line) > limit.Columns {
		const sliceBytes = 24
		cells = limit.WithRoom(cells, 1+bytes.Count(line, []byte{delimiter})+bytes.Count(line, []byte("\t")), sliceBytes)
	}
	return splitUpTo(math.MaxInt, cells, line, delimiter)
}

// SplitText is Split for a line of a sample. The fields are trimmed.
func SplitText(text string, delimiter byte) []string {
	var room [8][]byte
	fields, _ := Split(room[:0], unsafe.Slice(unsafe.StringData(text), len(text)), delimiter) // which only reads
	cells := make([]string, len(fields))
	for i, field := range fields {
		cells[i] = strings.TrimSpace(unsafe.String(unsafe.SliceData(field), len(field)))
	}
	return cells
}

func splitUpTo(most int, cells [][]byte, line []byte, delimiter byte) (_ [][]byte, open bool) {
	if delimiter == Blanks {
		for line = SkipBlanks(line); len(line) > 0 && len(cells) < most; line = SkipBlanks(line) {
			// A remark, or networkx's dictionary of attributes, ends the row.
			if len(cells) >= 2 && (line[0] == '#' || line[0] == '{') {
				break
			}
			cell, rest, isTuple := cutTuple(line)
			if !isTuple {
				cell, rest = CutName(line)
			}
			cells, line = append(cells, cell), rest
		}
		return cells, false
	}
	for more := true; more && len(cells) < most; {
		for len(line) > 0 && IsBlank(line[0]) && line[0] != delimiter {
			line = line[1:]
		}
		if len(line) > 0 && line[0] == '"' {
			cell, rest, closed := cutQuoted(line)
			if !closed {
				return append(cells, line), true
			}
			after, rest, found := CutByte(rest, delimiter)
			if len(SkipBlanks(after)) == 0 {
				cells, line, more = append(cells, cell), rest, found
				continue
			}
		}
		var cell []byte
		cell, line, more = CutByte(line, delimiter)
		cells = append(cells, TrimBlanks(cell))
	}
	return cells, false
}

// CutByte is bytes.Cut for one byte.
func CutByte(text []byte, c byte) (before, after []byte, found bool) {
	if i := bytes.IndexByte(text, c); i >= 0 {
		return text[:i], text[i+1:], true
	}
	return text, nil, false
}

// Filled returns the number of cells up to the last that is not empty.
func Filled[T string | []byte](cells []T) int {
	n := len(cells)
	for n > 0 && len(cells[n-1]) == 0 {
		n--
	}
	return n
}
