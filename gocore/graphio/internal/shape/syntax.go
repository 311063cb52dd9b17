package shape

import (
	"bytes"
	"slices"
	"strings"

	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// A Syntax says how a line lists a node and its neighbours.
type Syntax struct {
	Delimiter byte   // parts all the cells or, with Inner, the node from its list
	Mark      string // parts the node from its list instead, as in "1: 2 3"
	Padding   string // fills short lists up, or ends each
	Inner     byte   // parts the list, which may be in brackets
}

// Split appends the node and its neighbours to cells. It fails if a quote stays
// open, or more follows the list.
func (s Syntax) Split(cells [][]byte, line []byte) (_ [][]byte, ok bool) {
	cells, ok = s.splitPadded(cells, line)
	for s.Padding != "" && len(cells) > 1 && string(cells[len(cells)-1]) == s.Padding {
		cells = cells[:len(cells)-1]
	}
	return cells, ok
}

func (s Syntax) splitPadded(cells [][]byte, line []byte) (_ [][]byte, ok bool) {
	var open bool
	switch {
	case s.Mark != "":
		node, list, _ := bytes.Cut(line, []byte(s.Mark))
		cells = append(cells, unquote(field.TrimBlanks(node)), list)
	default:
		cells, open = field.SplitAll(cells, line, s.Delimiter)
		if s.Delimiter == field.Blanks && len(cells) > 1 && field.StartsWithAny(cells[1], "#") {
			cells = cells[:1] // a remark
		}
		if cells = cells[:field.Filled(cells)]; s.Inner == 0 || len(cells) != 2 {
			return cells, !open && (s.Inner == 0 || len(cells) < 2)
		}
	}
	list := bytes.TrimRight(field.TrimBlanks(cells[1]), ",;")
	if len(list) > 1 && field.StartsWithAny(list, "[{") && field.StartsWithAny(list[len(list)-1:], "]}") {
		if list = list[1 : len(list)-1]; s.Inner == field.Blanks && field.StartsWithAny(list, "'") && !bytes.Contains(list, []byte("' '")) {
			s.Inner = ',' // a name in Python's quotes may have spaces
		}
	}
	if s.Inner == field.Blanks && bytes.ContainsRune(list, ',') && !field.StartsWithAny(list, `("`) {
		s.Inner = ',' // the sample had no list long enough to show it
	}
	cells, open = field.SplitAll(cells[:1], list, s.Inner)
	for i := 1; i < len(cells); i++ {
		cells[i] = unquote(cells[i])
	}
	return cells[:field.Filled(cells)], !open
}

func unquote(name []byte) []byte {
	if len(name) > 2 && field.StartsWithAny(name, `'"`) && name[len(name)-1] == name[0] {
		return name[1 : len(name)-1]
	}
	return name
}

// syntaxes returns the ways to split the rows that are worth a try, the plain one first.
func syntaxes(t *table.Table) []Syntax {
	found := []Syntax{{Delimiter: t.Delimiter}}
	if t.Given.Delimiter == 0 && t.Delimiter == field.Blanks { // most rows may be one node, with nothing to part
		for _, delimiter := range "\t,;|" {
			if slices.ContainsFunc(t.Rows, func(r table.Row) bool { return len(r.Cells) != 2 && strings.ContainsRune(r.Text, delimiter) }) {
				found = append(found, Syntax{Delimiter: byte(delimiter)})
			}
		}
	}
	for _, mark := range []string{"->", "=>", "→", ":"} {
		if table.Most(t.Rows, func(r table.Row) bool { return strings.Count(r.Text, mark) == 1 }) {
			inner := innerSeparator(t.Rows, func(r table.Row) string { return r.Text[strings.Index(r.Text, mark)+1:] })
			if inner == field.Blanks && slices.ContainsFunc(t.Rows, func(r table.Row) bool {
				node, _, marked := strings.Cut(r.Text, mark)
				return marked && strings.Contains(strings.TrimSpace(node), " ")
			}) {
				inner = ',' // names have spaces
			}
			return append(found, Syntax{Mark: mark, Inner: inner})
		}
	}
	if t.Given.Delimiter == 0 && t.Delimiter == ',' && table.Most(t.Rows, func(r table.Row) bool { return strings.Count(r.Cells[0], " ") == 1 }) {
		found = append(found, Syntax{Mark: " ", Inner: ','})
	}
	second := func(r table.Row) string { return r.Cell(1) }
	if table.All(t.Rows, func(r table.Row) bool { return r.Filled() <= 2 }) &&
		slices.ContainsFunc(t.Rows, func(r table.Row) bool { return strings.ContainsAny(second(r), ",;| [") }) {
		found = append(found, Syntax{Delimiter: t.Delimiter, Inner: innerSeparator(t.Rows, second)})
	}
	return found
}

func innerSeparator(rows []table.Row, list func(table.Row) string) byte {
	for _, separator := range "\t;|," {
		if slices.ContainsFunc(rows, func(r table.Row) bool { return strings.ContainsRune(strings.Trim(list(r), " \t,;"), separator) }) {
			return byte(separator)
		}
	}
	return field.Blanks
}
