package graphio

import (
	"bytes"
	"strings"
)

// blanks is the delimiter that stands for any run of spaces and tabs.
const blanks = ' '

func isBlank(c byte) bool { return c == ' ' || c == '\t' }
func isDigit(c byte) bool { return c-'0' <= 9 }

func skipBlanks(text []byte) []byte {
	for len(text) > 0 && isBlank(text[0]) {
		text = text[1:]
	}
	return text
}

func trimBlanks(text []byte) []byte {
	for len(text) > 0 && isBlank(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return skipBlanks(text)
}

func startsWithAny(text []byte, characters string) bool {
	return len(text) > 0 && strings.IndexByte(characters, text[0]) >= 0
}

// cutWord returns the first run of characters that are not blank.
func cutWord(text []byte) (word, rest []byte) {
	text = skipBlanks(text)
	end := 0
	for end < len(text) && !isBlank(text[end]) {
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

// cutName is cutWord for a word that may be in quotes.
func cutName(text []byte) (name, rest []byte) {
	if text = skipBlanks(text); startsWithAny(text, `"`) {
		if name, rest, ok := cutQuoted(text); ok && (len(rest) == 0 || isBlank(rest[0])) {
			return name, rest
		}
	}
	return cutWord(text)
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
				return name, rest, bytes.IndexByte(name, ',') >= 0 && (len(rest) == 0 || isBlank(rest[0]))
			}
		}
	}
	return nil, nil, false
}

// split appends the first maxColumns fields of a line to cells. It reports an
// open quote, which the next line may close.
func split(cells [][]byte, line []byte, delimiter byte) (_ [][]byte, open bool) {
	if delimiter == blanks {
		for line = skipBlanks(line); len(line) > 0 && len(cells) < maxColumns; line = skipBlanks(line) {
			// A remark, or networkx's dictionary of attributes, ends the row.
			if len(cells) >= 2 && (line[0] == '#' || line[0] == '{') {
				break
			}
			cell, rest, isTuple := cutTuple(line)
			if !isTuple {
				cell, rest = cutName(line)
			}
			cells, line = append(cells, cell), rest
		}
		return cells, false
	}
	for more := true; more && len(cells) < maxColumns; {
		for len(line) > 0 && isBlank(line[0]) && line[0] != delimiter {
			line = line[1:]
		}
		if len(line) > 0 && line[0] == '"' {
			cell, rest, closed := cutQuoted(line)
			if !closed {
				return append(cells, line), true
			}
			after, rest, found := cutByte(rest, delimiter)
			if len(skipBlanks(after)) == 0 {
				cells, line, more = append(cells, cell), rest, found
				continue
			}
		}
		var cell []byte
		cell, line, more = cutByte(line, delimiter)
		cells = append(cells, trimBlanks(cell))
	}
	return cells, false
}

func cutByte(text []byte, c byte) (before, after []byte, found bool) {
	if i := bytes.IndexByte(text, c); i >= 0 {
		return text[:i], text[i+1:], true
	}
	return text, nil, false
}

// filled returns the number of cells up to the last that is not empty.
func filled[T string | []byte](cells []T) int {
	n := len(cells)
	for n > 0 && len(cells[n-1]) == 0 {
		n--
	}
	return n
}
