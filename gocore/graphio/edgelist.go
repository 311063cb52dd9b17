package graphio

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"dbcm/gocore/graph"
)

// An edgeList reads a table with one edge in each row.
type edgeList struct {
	*table
	layout
	nodes *tableNodes
	edges *edgeStore
	first row // the first edge
}

func readEdgeList(in *input) *Network {
	if n := len(in.opts.Columns); n != 0 && n != 2 {
		refuse("columns= needs two columns, not %d", n)
	}
	t := openTable(in)
	if len(t.rows) == 0 {
		refuse(`the file has no edges: it is empty, or all comments (if names start with # or %%, pass comments="")`)
	}
	nodes := newTableNodes(in)
	t.refuseCutBrackets()
	r := &edgeList{table: t, layout: t.edgeLayout(), nodes: nodes, edges: &nodes.edges}
	r.refuseDegrees()
	plain := r.numbered && r.columns == [2]int{0, 1} && !r.bipartite
	for {
		if plain && r.edges.len() > 0 {
			r.edges.addPlainRows(r.delimiter, r.usual)
		}
		line, ok := in.next()
		if !ok {
			break
		}
		if in.line >= r.start {
			r.addRow(line)
		}
	}
	if r.edges.len() == 0 {
		refuseLine(r.header.line, "there are no edges below the header %s; if that is an edge, pass header=False", show(r.header.text))
	}
	edges := nodes.tokens()
	if r.unsure {
		r.checkFirstRow(edges)
	}
	return r.nodes.resolve(edges)
}

// refuseCutBrackets recognises rows such as "(1, 2)" or "[0, 1],[1, 1]", whose
// names would otherwise be "(1" and "2)".
func (t *table) refuseCutBrackets() {
	isCut := func(r row) bool {
		for i, cell := range r.cells[:min(len(r.cells), 2)] {
			for _, pair := range []string{"()", "[]"} {
				opens := strings.HasPrefix(cell, pair[:1]) && strings.Count(cell, pair[:1]) > strings.Count(cell, pair[1:])
				if opens && strings.Contains(strings.Join(r.cells[i+1:], ""), pair[1:]) {
					return true
				}
			}
		}
		return false
	}
	if t.in.opts.Delimiter == 0 && mostRows(t.rows, isCut) {
		r := t.rows[slices.IndexFunc(t.rows, isCut)]
		refuseLine(r.line, "%s would be parted inside its brackets; remove them, put quotes around such names, or pass delimiter=", show(r.text))
	}
}

// refuseDegrees recognises the files that are meant for ReadDegrees.
func (r *edgeList) refuseDegrees() {
	if len(r.in.opts.Columns) > 0 {
		return
	}
	last := r.rows[len(r.rows)-1]
	column := mostRows(r.rows, func(line row) bool { return filled(line.cells) == 1 }) && startsWithNumber(last)
	oneRow := len(r.rows) == 1 && (len(last.cells) > 3 || len(last.cells) == 3 && last.cells[0] == last.cells[1]) &&
		!slices.ContainsFunc(last.cells, func(cell string) bool { _, ok := plainNumber([]byte(cell)); return !ok })
	headed := slices.ContainsFunc(r.columns[:], func(c int) bool { key := headerKey(r.header.cell(c)); return degreeWords[key] && key != "d" })
	if column || oneRow || headed {
		refuseLine(r.rows[0].line, "the file holds degrees, not edges, going by %s; read it with read_degrees, or pass columns= or delimiter=", show(r.rows[0].text))
	}
}

func (r *edgeList) addRow(line []byte) {
	in := r.in
	content := trimBlanks(line)
	if len(content) == 0 || content[0] == '`' && isCodeFence(content) || r.isMarked(content) && r.isComment(content) {
		return
	}
	cells := r.nextRow(line)
	if len(cells) == 1 && r.delimiter == '\t' && r.numbered {
		cells, _ = split(nil, cells[0], blanks) // typed with spaces among tabs
	}
	width := filled(cells)
	if width == 0 {
		return
	}
	if r.header.line >= r.rows[0].line && in.opts.Header == HeaderAuto && repeats(r.header.cells, cells) {
		if !r.numbered && len(cells) == 2 {
			in.refuse("%s could be the header again or an edge; remove the row, or pass header=True to read it as an edge", show(bytes.Join(cells, []byte{r.delimiter})))
		}
		return
	}
	shown := func() string { return show(bytes.Join(cells, []byte{r.delimiter})) }
	if last := max(r.columns[0], r.columns[1]); len(cells) <= last || len(cells[r.columns[0]]) == 0 || len(cells[r.columns[1]]) == 0 {
		in.refuse("%s lacks a node in column %d or %d (counted from 0); mend the row, or pass columns=, delimiter= or, for lines above the table, skip=", shown(), r.columns[0], r.columns[1])
	}
	if len(cells) < r.fewest || width > r.widest {
		in.refuse(`%s has %d columns where %d are expected; put quotes around names that hold the delimiter, or pass columns=(0, 1) to ignore the rest, skip= for lines above the table, or format="metis" for a METIS file; other adjacency lists are not read`,
			shown(), width, max(min(width, r.widest), r.fewest))
	}
	u, v := cells[r.columns[0]], cells[r.columns[1]]
	if r.edges.len() == 0 {
		r.first = row{line: in.line, text: shown()}
		for _, cell := range cells {
			r.first.cells = append(r.first.cells, string(cell))
		}
	}
	if r.bipartite {
		u, v = append([]byte("L"), u...), append([]byte("R"), v...)
	}
	r.nodes.addEdge(u, v)
}

// isComment tells a comment from an edge whose first name starts with # or %.
func (r *edgeList) isComment(line []byte) bool {
	if r.numbered || r.in.opts.Comments != nil {
		return true
	}
	spaced := len(line) == 1 || isBlank(line[1]) || line[1] == line[0]
	hasHeader := r.header.line >= r.rows[0].line
	if spaced && (r.delimiter == blanks || r.edges.len() == 0 && !hasHeader) {
		return true
	}
	cells, _ := split(nil, line, r.delimiter)
	if len(cells) < r.fewest || filled(cells) > max(r.usual, len(r.header.cells)) {
		return true
	}
	if spaced || !hasHeader || r.delimiter == blanks {
		r.in.refuse(`%s could be a comment or an edge; pass comments=%q to skip such lines, or comments="" to read them`, show(line), line[:1])
	}
	return false
}

// checkFirstRow refuses a first row that, with the whole file known, may well
// be a header: the counts of nodes and edges, or two names seen nowhere else.
func (r *edgeList) checkFirstRow(edges []graph.Edge) {
	const wayOut = "pass header=True to skip it, or header=False if it is an edge"
	first, rest := edges[0], edges[1:]
	if len(rest) == 0 {
		return
	}
	if r.numbered {
		declared := r.first.cell(1) == strconv.Itoa(len(rest)) || first[0] == first[1] && r.first.cell(2) == strconv.Itoa(len(rest))
		if declared && len(rest) > 2 && !slices.ContainsFunc(rest, func(e graph.Edge) bool { return max(e[0], e[1]) > first[0] || min(e[0], e[1]) < 0 }) {
			refuseLine(r.first.line, "%s could be an edge, or the numbers of nodes and edges; %s", r.first.text, wayOut)
		}
		return
	}
	for column, cell := range r.first.cells {
		if column != r.columns[0] && column != r.columns[1] && (isNumber(cell) || isMoment(cell)) {
			return // a header has no weight
		}
	}
	if r.hasNumbers(r.first) && r.first.cell(0) != "0" || isNumber(r.first.cell(0)) != isNumber(r.first.cell(1)) {
		return
	}
	if !slices.ContainsFunc(rest, func(e graph.Edge) bool {
		return e[0] == first[0] || e[0] == first[1] || e[1] == first[0] || e[1] == first[1]
	}) {
		refuseLine(r.first.line, "%s could be a header, as neither name occurs again; %s", r.first.text, wayOut)
	}
}
