package shape

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// A doubt returns a warning if a table that can be read as edges shows a sign of
// being something else, and otherwise "". Each says how to read it either way.
type doubt func(t *table.Table, l *Edges, data []table.Row) string

var doubts = []doubt{listsInDisguise, listsWithoutHeads, leadingIndex, blockInDisguise, narrowBlock, rivalColumns, misleadingHeader, tinyMiddle, unnamedHeader, absentPairs, listsInCells, nodeTable}

// confirm ends a warning that no argument could answer otherwise.
const confirm = "to confirm this reading, name the nodes' columns with columns="

// checkFit refuses a table that cannot be edges as laid out, and returns the first doubt.
func checkFit(t *table.Table, l *Edges, data []table.Row) string {
	if len(data) == 0 {
		return ""
	}
	if l.Header.Line == 0 {
		refuseUnnamedColumns(t, l.Usual, data)
	}
	for _, doubt := range doubts {
		if warning := doubt(t, l, data); warning != "" {
			return warning
		}
	}
	return ""
}

// leadingIndex doubts a first column that numbers the rows, before two that make
// a simple graph.
func leadingIndex(_ *table.Table, l *Edges, data []table.Row) string {
	rest := pair{1, 2}
	if l.Usual < 3 || l.Columns != (pair{0, 1}) || len(data) < 4 || !countsUp(data, 0) || l.Header.Line > 0 && !l.HasNumbers(l.Header) ||
		!table.All(data, rest.hasWords) && isWeightedTree(data) || 10*rest.faults(data) > len(data) {
		return ""
	}
	return fault.AtLine(data[0].Line, "the first column was read as nodes, but it counts the rows; pass %s if it is an index, or else %s", rest, l.Columns)
}

// isWeightedTree reports that numbered rows are well explained without an index:
// each node is joined to the next, or to a lower one, or the third column is no node.
func isWeightedTree(data []table.Row) bool {
	var steps, descents int
	var largest [2]int64
	for i, r := range data {
		u, _ := field.WholeNumber([]byte(r.Cell(0)))
		v, whole := field.WholeNumber([]byte(r.Cell(1)))
		w, alsoWhole := field.WholeNumber([]byte(r.Cell(2)))
		if !whole || !alsoWhole {
			return true
		}
		largest = [2]int64{max(largest[0], v), max(largest[1], w)}
		steps, descents = steps+boolToInt(v == u+1 || i == len(data)-1 && v < u), descents+boolToInt(v < u)
	}
	thirdFollows := table.All(data[:len(data)-1], func(r table.Row) bool {
		v, _ := field.WholeNumber([]byte(r.Cell(1)))
		return field.Key(r.Cell(2)) == strconv.FormatInt(v+1, 10)
	})
	unrelated := pair{1, 2}.shared(data) == 0 && len(values(data, 1)) > 1 && pair{0, 1}.faults(data) == 0 || largest[1] < largest[0]/2
	return steps == len(data) && !thirdFollows || descents == len(data) || unrelated
}

// tinyMiddle doubts a second column of a few values, before one of many.
func tinyMiddle(t *table.Table, l *Edges, data []table.Row) string {
	const tiny = 8
	if l.Usual < 3 || l.Header.Line > 0 || len(data) < 3 {
		return ""
	}
	middle := len(values(data[:min(len(data), 8*tiny)], 1))
	if middle <= tiny {
		middle = len(values(data, 1))
	}
	constantAmongNames := middle == 1 && l.Usual == 3 && len(values(data, 2)) == 1 && table.All(data, func(r table.Row) bool { return outerColumns.hasWords(r) && field.IsWord(r.Cells[1]) })
	if middle > tiny || middle > max(1, len(data)/3) || len(values(data, 2)) <= middle && !constantAmongNames ||
		slices.ContainsFunc(data, func(r table.Row) bool { return field.IsFraction(r.Cell(2)) || field.IsMoment(r.Cell(2)) }) {
		return ""
	}
	shared, named := outerColumns.shared(data), field.IsWord(data[0].Cell(1))
	alike := field.IsWord(data[0].Cell(0)) == field.IsWord(data[0].Cell(2))
	if constantAmongNames || alike && (repeatsWithoutThird(data) && (named && len(values(data, 2)) < len(data) || 2*shared >= len(data)) || shared > 0 && (named || !t.Complete && middle > 1)) {
		return fault.AtLine(data[0].Line, "the second column was read as nodes, but has only %d different values; pass %s if it holds a relation or a weight, or else %s", middle, outerColumns, l.Columns)
	}
	return ""
}

// unnamedHeader doubts a first row "0,1", which pandas writes above columns
// without names, if the node 0 occurs nowhere else or the row goes on counting.
func unnamedHeader(t *table.Table, l *Edges, data []table.Row) string {
	first, rest := data[0], data[1:]
	if !l.Unsure || !l.Numbered || t.Delimiter == field.Blanks || first.Line > 1 || len(rest) < 2 || !numbersItsColumns(first) {
		return ""
	}
	isPath := countsUp(data, 0) && countsUp(data, 1)
	if isPath || len(first.Cells) < 4 && (values(rest, 0)["0"] || values(rest, 1)["0"]) {
		return ""
	}
	return fault.AtLine(first.Line, "%s was read as an edge, but is also the header that pandas writes for unnamed columns; pass header=True to skip it, or header=False if it is an edge", first.Show())
}

// absentPairs doubts a table that lists pairs without an edge too, with a value
// of zero, as a melted matrix does.
func absentPairs(t *table.Table, l *Edges, data []table.Row) string {
	column := max(l.Columns[0], l.Columns[1]) + 1
	if column >= l.Usual || len(data) < 4 {
		return ""
	}
	zeros := table.Count(data, func(r table.Row) bool {
		return r.Cell(column) != "" && field.MatrixEntry(r.Cell(column)) == field.Zero && r.Cell(l.Columns[0]) != r.Cell(l.Columns[1])
	})
	name := table.HeaderKey(l.Header.Cell(column))
	weighs := slices.Contains([]string{"weight", "value", "count", "freq", "edge", "link", "connected"}, name)
	if zeros < 2 || zeros == len(data) || table.AttributeWords[name] && !weighs {
		return ""
	}
	if mostlyZero := 2*zeros > len(data) && len(data) >= 10; mostlyZero && (weighs || !t.Complete && len(values(data, l.Columns[0])) == 1) || listsEveryPair(data, l.Columns, t.Complete) {
		return fault.AtLine(data[0].Line, "every row was read as an edge, even where column %d (from 0) is 0; remove those rows if a weight of 0 means no edge; %s", column, confirm)
	}
	return ""
}

// listsEveryPair reports the rows of a whole matrix or of its triangle, or the start of those.
func listsEveryPair(data []table.Row, ends pair, complete bool) bool {
	nodes, targets := values(data, ends[0]), values(data, ends[1])
	few, many := min(len(nodes), len(targets)), max(len(nodes), len(targets))
	if !complete {
		return few > 1 && 2*len(data) > few*many
	}
	maps.Copy(nodes, targets)
	n := len(nodes)
	return few > 1 && many > 2 && len(data) == few*many ||
		n > 3 && slices.Contains([]int{n * (n - 1) / 2, n * (n + 1) / 2, n * (n - 1)}, len(data)) && ends.faults(data) <= n
}

// listsInCells doubts names such as "a;b" whose parts are names on their own.
func listsInCells(_ *table.Table, l *Edges, data []table.Row) string {
	isSeparator := func(c rune) bool { return strings.ContainsRune(";|,", c) }
	for _, column := range l.Columns {
		var names map[string]bool
		var lists []table.Row
		for _, r := range data {
			cell := r.Cell(column)
			if !strings.ContainsAny(cell, ";|,") || strings.HasPrefix(cell, "(") {
				continue
			}
			if names == nil {
				names = values(data, l.Columns[0])
				maps.Copy(names, values(data, l.Columns[1]))
			}
			known := 0
			for part := range strings.FieldsFuncSeq(cell, isSeparator) {
				known += boolToInt(names[strings.Trim(part, " '[]")])
			}
			if known > 1 || known == 1 && !strings.Contains(cell, ",") {
				lists = append(lists, r)
			}
		}
		if len(lists) > 1 && 20*len(lists) > len(data) {
			return fault.AtLine(lists[0].Line, "%s was read as one name, but seems to list several; give each edge a row of its own; %s", fault.Show(lists[0].Cell(column)), confirm)
		}
	}
	return ""
}

// nodeTable doubts rows that number distinct names, as a list of nodes does.
func nodeTable(_ *table.Table, l *Edges, data []table.Row) string {
	if len(data) < 4 || l.Numbered || !countsUp(data, l.Columns[0]) || len(values(data, l.Columns[1])) < len(data) ||
		!table.All(data, func(r table.Row) bool { return field.IsWord(r.Cell(l.Columns[1])) }) {
		return ""
	}
	return fault.AtLine(data[0].Line, "rows such as %s were read as edges, but seem to list nodes, as no name occurs twice; read the file of edges instead; %s", data[0].Show(), confirm)
}
