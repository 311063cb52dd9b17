package shape

import (
	"fmt"
	"slices"
	"strings"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// refuseSections recognises tables that come in parts, such as nodes and then edges.
func refuseSections(t *table.Table) {
	first := t.Rows[0]
	if strings.HasPrefix(strings.ToLower(first.Text), "nodedef>") {
		fault.Unclear(first.Line, "the file is GDF, with a section of nodes before its edges; save it as GraphML or GEXF%s", skipTo(t, func(r table.Row) bool {
			return strings.HasPrefix(strings.ToLower(r.Text), "edgedef>")
		}))
	}
	if line, found := nodesDivider(t); found {
		fault.Unclear(line, "a section of nodes ends at this line, as in TGF; pass skip=%d to read only the edges, between ids", line)
	}
	if first.Text == "LEDA.GRAPH" {
		fault.Unclear(first.Line, "the file is LEDA's, which is not read; use dbcm.Network(networkx.read_leda(path).to_undirected())")
	}
	if isMultiline(t.Rows, t.Complete) {
		fault.Unclear(first.Line, "%s starts a multiline adjacency list, which is not read; use dbcm.Network(networkx.read_multiline_adjlist(path%s))", first.Show(), delimiterArgument(t))
	}
	for i := len(t.Top()); i < len(t.Rows); i++ { // further up, findHeader sees it
		if r := t.Rows[i]; startsEdges(r, t.Rows) && !slices.ContainsFunc(t.Rows[:i], func(above table.Row) bool { return slices.Equal(above.Cells, r.Cells) }) {
			fault.Unclear(r.Line, "%s heads a section of edges below other rows; pass skip=%d to start here", r.Show(), r.Line-1)
		}
	}
}

func skipTo(t *table.Table, isLastToSkip func(table.Row) bool) string {
	if i := slices.IndexFunc(t.Rows, isLastToSkip); i >= 0 {
		return fmt.Sprintf(", or pass skip=%d to read only its edges", t.Rows[i].Line)
	}
	return ""
}

// startsEdges reports a row such as "source,target", if those are no nodes.
func startsEdges(r table.Row, rows []table.Row) bool {
	if !table.IsEndWord(r.Cells[0]) {
		return false
	}
	ends, found := table.FindEnds(r.Cells)
	return found && ends.Plain() && !pair(ends.Columns).recurs(r, rows)
}

// nodesDivider finds a comment between a list of nodes and edges that join them.
func nodesDivider(t *table.Table) (line int, found bool) {
	i := slices.IndexFunc(t.Comments, func(r table.Row) bool { return r.Line > t.Rows[0].Line })
	if i < 0 {
		return 0, false
	}
	line = t.Comments[i].Line
	above := table.Count(t.Rows, func(r table.Row) bool { return r.Line < line })
	nodes, edges := t.Rows[:above], t.Rows[above:]
	ids := values(nodes, 0)
	joinsIDs := func(r table.Row) bool { return ids[field.Key(r.Cell(0))] && ids[field.Key(r.Cell(1))] }
	isEdge := func(r table.Row) bool { return joinsIDs(r) && r.Cell(0) != r.Cell(1) }
	return line, t.In.Extension() == ".tgf" && t.Comments[i].Text == "#" ||
		len(ids) == len(nodes) && len(nodes) > 1 && len(edges) > 0 && table.All(edges, joinsIDs) && !table.Most(nodes, isEdge)
}

// isMultiline reports rows "node degree", each above that many rows of one neighbour.
func isMultiline(rows []table.Row, complete bool) bool {
	isNeighbour := func(r table.Row) bool { return len(r.Cells) == 1 || strings.HasPrefix(r.Cells[1], "{") }
	neighbours := 0
	for len(rows) > 0 {
		degree, ok := field.WholeNumber([]byte(rows[0].Cell(1)))
		width := len(rows[0].Cells)
		if rows = rows[1:]; !ok || width != 2 || degree < 0 || complete && degree > int64(len(rows)) {
			return false
		}
		below := rows[:min(int64(len(rows)), degree)]
		if !table.All(below, isNeighbour) {
			return false
		}
		neighbours, rows = neighbours+len(below), rows[len(below):]
	}
	return neighbours > 1 || neighbours == 1 && !complete
}
