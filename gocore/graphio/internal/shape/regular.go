package shape

import (
	"slices"
	"strconv"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// The adjacency list of a regular graph has rows of one length, as a table of edges does.

// listsInDisguise doubts a table of edges whose rows could as well be neighbours:
// as many for each node, or filled up with a value that is no node.
func listsInDisguise(t *table.Table, l *Edges, data []table.Row) string {
	if l.Usual < 3 || l.Columns != (pair{0, 1}) || len(data) < 4 {
		return ""
	}
	e := weigh(t, Syntax{Delimiter: t.Delimiter})
	if e.malformed || !e.distinct || e.widths != 1 {
		return ""
	}
	if e.mutual+e.faults >= e.known && 2*e.further >= len(e.rows) && 2*e.mutual > 3*len(e.rows) && !e.closed() {
		return fault.AtLine(data[0].Line, "%s was read as one edge, but seems to list neighbours, filled up with a value that is no node; if so, remove that value; %s", data[0].Show(), confirm)
	}
	varied := true
	for column := 1; column < e.widest; column++ {
		varied = varied && 2*len(values(e.rows, column)) > len(e.rows)
	}
	closed := e.closed() && (e.widest > 3 || varied && len(e.rows) >= 8 && !countsUp(e.rows, 0))
	open := !t.Complete && varied && countsUp(e.rows, 0) && (e.widest > 3 || e.known == 0 && (pair{1, 2}).shared(data) < len(data)/100)
	if e.faults == 0 && (closed || open) {
		return fault.AtLine(data[0].Line, `%s was read as one edge, but could list a node's neighbours; pass format="adjlist" if it does, or else %s`, data[0].Show(), l.Columns)
	}
	return ""
}

// listsWithoutHeads doubts rows in which row i holds j whenever row j holds i.
func listsWithoutHeads(t *table.Table, l *Edges, data []table.Row) string {
	const fewestRows = 5
	if l.Header.Line > 0 || !l.Numbered || len(data) < fewestRows {
		return ""
	}
	for first := range int64(2) {
		if linksBack(data, first, t.Complete) {
			return fault.AtLine(data[0].Line, "%s was read as one edge, but each row seems to list the neighbours of the node with its number; if so, start each row with that number, counting from %d; %s", data[0].Show(), first, confirm)
		}
	}
	return ""
}

func linksBack(data []table.Row, first int64, complete bool) bool {
	const fewestLinks = 4
	links := 0
	for i, r := range data {
		own := strconv.FormatInt(int64(i)+first, 10)
		for _, cell := range r.Cells {
			node, whole := field.WholeNumber([]byte(cell))
			if !whole || node < first || cell == own || complete && node-first >= int64(len(data)) {
				return false
			}
			if node-first < int64(len(data)) {
				if links++; !slices.Contains(data[node-first].Cells, own) {
					return false
				}
			}
		}
	}
	return links >= fewestLinks
}
