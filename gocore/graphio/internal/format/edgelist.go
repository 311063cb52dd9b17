package format

import (
	"bytes"
	"cmp"
	"fmt"

	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/graphio/internal/shape"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/graphio/internal/table"
)

// An edgeList reads a table with one edge in each row.
type edgeList struct {
	*table.Table
	shape.Edges
	nodes  *collect.Nodes
	first  table.Row // the first edge
	total  int       // the line of the last row, if that starts with "Total" beside numbered nodes
	events []event   // one for each edge of a dynamic KONECT file

	in                       *input
	lengthColumn, typeColumn int         // the latter is -1 if there is none
	attributes               *attributes // if the lengths are in dictionaries
}

func readEdgeList(in *input) *collect.Network {
	r := &edgeList{Table: in.Table, Edges: in.Edges, nodes: in.newNodes(), in: in, typeColumn: -1}
	rows := r.nodes.Edges
	plain := r.Numbered && r.Columns == [2]int{0, 1} && !r.Konect.Bipartite && !r.Konect.Dynamic
	if in.Weighted || in.Directed || in.WarnOfArcs {
		r.findDetails()
		plain = plain && (!in.Weighted || r.lengthColumn > 1 && r.lengthColumn < r.Usual && r.Delimiter != '.')
	}
	for {
		if plain && rows.Len() > 0 {
			in.addPlainRows(rows, r.Delimiter, r.Usual, r.lengthColumn)
		}
		line, ok := in.Next()
		if !ok {
			break
		}
		if in.Line >= r.Start {
			r.addRow(line)
		}
	}
	if rows.Len() == 0 {
		fault.RefuseLine(r.Header.Line, "there are no edges below the header %s; if that is an edge, pass header=False", r.Header.Show())
	}
	if found := int64(rows.Len()); found < r.Konect.Rows {
		in.Refuse("the file ends after %d of the %d rows that its second line declares, so it is truncated; download it again, or remove that line if you cut the file yourself", found, r.Konect.Rows)
	}
	if r.attributes != nil {
		r.attributes.finish()
	}
	edges := r.nodes.Tokens()
	if r.Unsure && !r.Konect.Found {
		r.checkFirstRow(edges)
	}
	if r.total > 0 {
		fault.RefuseLine(r.total, "the last row looks like the total of those above; remove it, or pass %s if it is an edge", r.Columns)
	}
	if len(r.Given.Columns) == 0 && !r.Konect.Found {
		in.Doubt = cmp.Or(in.Doubt, r.doubtOuterRows(edges))
	}
	net := r.nodes.Resolve(edges)
	if !in.TextLabels {
		in.Doubt = cmp.Or(in.Doubt, doubtPlaceholders(net))
	}
	if r.Konect.Dynamic {
		net.Edges = lastingEdges(r.In.Ctl, net.Edges, r.events, r.Konect.Directed)
	}
	return net
}

// findDetails finds the lengths, and what the table says of direction.
func (r *edgeList) findDetails() {
	if r.in.Weighted {
		if r.lengthColumn = r.LengthColumn(r.Table); r.lengthColumn == shape.InDict {
			r.attributes = r.in.newAttributes()
		}
	}
	if r.in.Directed {
		r.DoubtDirection(r.Table)
	}
	if !r.Konect.Found {
		r.typeColumn = r.TypeColumn()
		r.in.noteArcs(r.Table)
	} else if !r.Konect.Bipartite {
		r.in.declareAll(r.Konect.Directed)
	}
}

func (r *edgeList) addRow(line []byte) {
	content := field.TrimBlanks(line)
	if len(content) == 0 || content[0] == '`' && table.IsCodeFence(content) || r.IsMarked(content) && r.isComment(content) {
		return
	}
	cells := r.NextRow(line)
	if len(cells) == 1 && r.Delimiter == '\t' && r.Numbered {
		cells, _ = field.Split(nil, cells[0], field.Blanks) // typed with spaces among tabs
	}
	width := field.Filled(cells)
	if width == 0 || r.isHeaderAgain(cells) {
		return
	}
	if last := max(r.Columns[0], r.Columns[1]); len(cells) <= last || len(cells[r.Columns[0]]) == 0 || len(cells[r.Columns[1]]) == 0 {
		r.refuseRow(cells, fmt.Sprintf("lacks a node in column %d or %d (counted from 0)", r.Columns[0], r.Columns[1]))
	}
	if len(cells) < r.Fewest || width > r.Widest {
		r.refuseRow(cells, fmt.Sprintf("has %d columns where %d are expected", width, max(min(width, r.Widest), r.Fewest)))
	}
	if r.nodes.Edges.Len() == 0 {
		r.first = table.Row{Line: r.In.Line, Text: r.ShowRow(cells), Cells: copyCells(cells)}
	}
	if r.total = 0; r.Numbered && min(r.Columns[0], r.Columns[1]) > 0 && len(r.Given.Columns) == 0 && table.IsTotal(string(cells[0])) {
		r.total = r.In.Line
	}
	u, v := cells[r.Columns[0]], cells[r.Columns[1]]
	if r.Konect.Bipartite {
		u, v = append([]byte("L"), u...), append([]byte("R"), v...)
	}
	if r.Konect.Dynamic {
		r.events = append(limit.WithRoom(r.events, 1, eventBytes), parseEvent(r.In, cells))
	}
	r.nodes.AddEdge(u, v)
	if r.attributes != nil {
		r.in.lengths.add(r.attributes.inDict(line), r.In.Line, between(u, v))
	} else if r.in.Weighted {
		r.in.lengths.add(cellAt(cells, r.lengthColumn), r.In.Line, between(u, v))
	}
	if kind := cellAt(cells, r.typeColumn); kind != nil {
		if arc := bytes.EqualFold(kind, []byte("directed")); arc || bytes.EqualFold(kind, []byte("undirected")) || bytes.EqualFold(kind, []byte("mutual")) {
			r.in.declareLast(r.nodes.Edges, arc)
		}
	}
}

// cellAt returns a cell, or nil if the row lacks the column.
func cellAt(cells [][]byte, column int) []byte {
	if column < 0 || column >= len(cells) {
		return nil
	}
	return cells[column]
}

func copyCells(cells [][]byte) []string {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = string(cell)
	}
	return texts
}

func (r *edgeList) refuseRow(cells [][]byte, problem string) {
	r.In.Refuse("%s %s; %s", r.ShowRow(cells), problem, r.Remedy(r.Table, r.In.Line, copyCells(cells)))
}

// isHeaderAgain reports the header of a further file that was joined to the first.
func (r *edgeList) isHeaderAgain(cells [][]byte) bool {
	if !r.HasHeaderRow() || r.Given.Header != table.HeaderAuto || !table.Repeats(r.Header.Cells, cells) {
		return false
	}
	if !r.Numbered && len(cells) == 2 {
		r.In.Refuse("%s could be the header again or an edge; remove the row, or pass header=True to read it as an edge", r.ShowRow(cells))
	}
	return true
}

// isComment tells a comment from an edge whose first name starts with # or %.
func (r *edgeList) isComment(line []byte) bool {
	if r.Numbered || r.Given.Comments != nil {
		return true
	}
	spaced := isSpacedComment(line)
	if spaced && (r.Delimiter == field.Blanks || r.nodes.Edges.Len() == 0 && !r.HasHeaderRow()) {
		return true
	}
	cells, _ := field.Split(nil, line, r.Delimiter)
	if len(cells) < r.Fewest || field.Filled(cells) > max(r.Usual, len(r.Header.Cells)) {
		return true
	}
	if spaced || !r.HasHeaderRow() || r.Delimiter == field.Blanks {
		refuseComment(r.In, line, "an edge")
	}
	return false
}

// isSpacedComment tells "# tag" and "##" from "#tag".
func isSpacedComment(line []byte) bool {
	return len(line) == 1 || field.IsBlank(line[1]) || line[1] == line[0]
}

func refuseComment(in *stream.Input, line []byte, other string) {
	in.Refuse(`%s could be a comment or %s; pass comments=%q to skip such lines, or comments="" to read them`, fault.Show(line), other, line[:1])
}
