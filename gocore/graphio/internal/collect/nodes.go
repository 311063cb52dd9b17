package collect

import (
	"bytes"
	"math/bits"
	"slices"
	"strconv"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/work"
)

// Nodes turns the cells of an edge list into nodes. Whether "3.0" is the
// node 3 depends on all the other cells, so until the end a plain number stands
// for itself and any other cell for the complement of its place in cells.
type Nodes struct {
	in    *stream.Input
	cells Names
	plain []int64 // the plain numbers, sorted; set by rank
	Edges *Edges  // of tokens
	exact bool    // names stay text, exactly as written

	// Cells wait here to be looked up in a batch.
	waiting []waitingCell
	text    []byte
	hashes  []uint64
}

type waitingCell struct {
	token     *int32
	end, line int
}

// NewNodes returns the nodes of edges that are yet to be added.
func NewNodes(edges *Edges, asText bool) *Nodes {
	return &Nodes{in: edges.in, Edges: edges, exact: asText}
}

// AddEdge adds an edge between two cells.
func (t *Nodes) AddEdge(u, v []byte) {
	t.Edges.Add(0, 0)
	edge := &t.Edges.last[len(t.Edges.last)-1]
	for end, cell := range [2][]byte{u, v} {
		var plain bool
		if edge[end], plain = field.PlainNumber(cell); !plain {
			t.text = append(limit.WithRoom(t.text, len(cell), 1), cell...)
			t.waiting = append(t.waiting, waitingCell{&edge[end], len(t.text), t.in.Line})
			t.hashes = append(t.hashes, hashName(cell))
		}
	}
	if len(t.waiting) > nameBatch-2 || len(t.text) > 1<<20 {
		t.lookUp()
	}
}

func (t *Nodes) lookUp() {
	t.cells.warm(t.hashes)
	start := 0
	for i, cell := range t.waiting {
		number, _ := t.cells.addHashed(t.text[start:cell.end], t.hashes[i], cell.line)
		*cell.token, start = ^number, cell.end
	}
	t.waiting, t.text, t.hashes = t.waiting[:0], t.text[:0], t.hashes[:0]
}

// Tokens returns the edges as pairs of tokens.
func (t *Nodes) Tokens() []graph.Edge {
	t.lookUp()
	return t.Edges.Finish()
}

// Resolve numbers the nodes: in increasing order if the labels are integers,
// and otherwise in order of appearance.
func (t *Nodes) Resolve(edges []graph.Edge) *Network {
	t.rank(edges)
	limit.CheckNodes(t.in.Line, int64(len(t.plain)+t.cells.Len()))
	if t.exact {
		return t.asText(edges, nil)
	}
	if t.cells.Len() == 0 {
		return &Network{Nodes: len(t.plain), Edges: edges, Labels: Labels{Numbers: t.plain}}
	}
	if !t.allWhole(edges) {
		return t.asText(edges, field.CleanName)
	}
	values := arena.Make[int64](nil, len(t.plain)+t.cells.Len())
	copy(values, t.plain)
	for i := range t.cells.Len() {
		var fits bool
		if values[len(t.plain)+i], fits = field.WholeNumber(field.CleanName(t.in.ValidName(t.cells.Name(i), t.cells.lines[i]))); !fits {
			net := t.asText(edges, func(name []byte) []byte {
				_, digits := field.Classify(string(field.CleanName(name)))
				return []byte(digits)
			})
			net.Labels.JSON = true
			return net
		}
	}
	work.Reserve(8 * int64(len(values)))
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	sorted = slices.Compact(sorted)
	table := arena.Make[int32](nil, len(values))
	work.Ranges(t.in.Ctl, len(values), 1<<14, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			place, _ := slices.BinarySearch(sorted, values[i])
			table[i] = int32(place)
		}
	})
	Renumber(t.in.Ctl, edges, table)
	return &Network{Nodes: len(sorted), Edges: edges, Labels: Labels{Numbers: sorted}}
}

// Lookup is Resolve for nodes that are numbered already: node returns the number
// for a cell, exactly as written.
func (t *Nodes) Lookup(edges []graph.Edge, node func(cell []byte) int32) {
	t.rank(edges)
	table := arena.Make[int32](nil, len(t.plain)+t.cells.Len())
	var cell []byte
	work.Steps(t.in.Ctl, len(table), func(lo, hi int) {
		for place := lo; place < hi; place++ {
			cell = t.appendText(cell[:0], place, nil)
			table[place] = node(cell)
		}
	})
	Renumber(t.in.Ctl, edges, table)
}

// rank replaces each token by its place in plain followed by cells.
func (t *Nodes) rank(edges []graph.Edge) {
	ctl := t.in.Ctl
	tops := make([]int32, ctl.Workers())
	work.Ranges(ctl, len(edges), 1<<18, func(worker, lo, hi int) {
		top := tops[worker]
		for i := lo; i < hi; i++ {
			top = max(top, edges[i][0], edges[i][1])
		}
		tops[worker] = top
	})
	top := slices.Max(tops)
	if int(top/32) > 16*len(edges) { // then there are few, as a number has at most nine digits
		t.rankSparse(edges)
		return
	}
	// Each worker marks the numbers that it meets in a bitmap of its own.
	words := int(top/32) + 1
	marks := make([][]uint32, min(ctl.Workers(), 1+len(edges)/(8*words)))
	for i := range marks {
		marks[i] = arena.Make[uint32](&t.in.Scratch, words)
	}
	work.Ranges(work.Silent(ctl, len(marks)), len(edges), 1<<18, func(worker, lo, hi int) {
		present := marks[worker]
		for _, token := range flat.Ends(edges[lo:hi]) {
			if token >= 0 {
				present[token>>5] |= 1 << (token & 31)
			}
		}
	})
	// Each block covers 32 numbers: which of them occur, and how many come before.
	type block struct{ present, before uint32 }
	blocks, count := arena.Make[block](&t.in.Scratch, words), 0
	for i := range blocks {
		for _, present := range marks {
			blocks[i].present |= present[i]
		}
		blocks[i].before = uint32(count)
		count += bits.OnesCount32(blocks[i].present)
	}
	t.plain = arena.Make[int64](nil, count)[:0]
	for i, b := range blocks {
		for rest := b.present; rest != 0; rest &= rest - 1 {
			t.plain = append(t.plain, int64(32*i+bits.TrailingZeros32(rest)))
		}
	}
	if count == int(top)+1 && t.cells.Len() == 0 {
		return
	}
	work.Ranges(ctl, len(edges), 1<<18, func(_, lo, hi int) {
		tokens, blocks, plain := flat.Ends(edges[lo:hi]), blocks, int32(count)
		for i, token := range tokens {
			if token < 0 {
				tokens[i] = plain + ^token
			} else {
				b := blocks[token>>5]
				tokens[i] = int32(b.before) + int32(bits.OnesCount32(b.present&(1<<(token&31)-1)))
			}
		}
	})
}

func (t *Nodes) rankSparse(edges []graph.Edge) {
	tokens := flat.Ends(edges)
	t.plain = arena.Make[int64](nil, len(tokens))[:0]
	for _, token := range tokens {
		if token >= 0 {
			t.plain = append(t.plain, int64(token))
		}
	}
	slices.Sort(t.plain)
	t.plain = slices.Compact(t.plain)
	work.Ranges(t.in.Ctl, len(tokens), 1<<16, func(_, lo, hi int) {
		for i, token := range tokens[lo:hi] {
			place := len(t.plain) + int(^token)
			if token >= 0 {
				place, _ = slices.BinarySearch(t.plain, int64(token))
			}
			tokens[lo+i] = int32(place)
		}
	})
}

// allWhole reports whether the labels are integers. It refuses a mixture that
// points to a stray row, a missing value or the wrong column.
func (t *Nodes) allWhole(edges []graph.Edge) bool {
	const wayOut = "if it names a node, pass nodetype=str"
	first := map[field.Spelling]int{} // the first cell of each spelling
	isWord := arena.Make[bool](nil, len(t.plain)+t.cells.Len())
	onlyMissing := true
	refuseCell := func(i int, problem string) {
		fault.RefuseLine(t.cells.lines[i], "%s %s; %s", fault.Show(t.cells.Name(i)), problem, wayOut)
	}
	work.Steps(t.in.Ctl, t.cells.Len(), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			cell := field.CleanName(t.in.ValidName(t.cells.Name(i), t.cells.lines[i]))
			if field.IsSpreadsheetError(cell) {
				refuseCell(i, "is a spreadsheet's error value, so mend the row")
			}
			kind, _ := field.Classify(string(cell))
			if _, seen := first[kind]; !seen {
				first[kind] = i
			}
			if kind == field.Word {
				isWord[len(t.plain)+i] = true
				onlyMissing = onlyMissing && field.IsMissing(string(cell))
			}
		}
	})
	if i, found := first[field.Word]; found {
		wordyRows := 0
		for _, e := range edges {
			if isWord[e[0]] || isWord[e[1]] {
				wordyRows++
			}
		}
		if 4*wordyRows <= len(edges) || onlyMissing && (len(first) > 1 || len(t.plain) > 0) {
			refuseCell(i, "stands among numbered nodes, so mend or remove the row (skip= passes over lines at the top)")
		}
		return false
	}
	if i, found := first[field.Fraction]; found {
		refuseCell(i, "is not a plain whole number, so choose the nodes' columns with columns=, or remove thousands separators")
	}
	if i, found := first[field.Rounded]; found {
		refuseCell(i, "looks like a long id that a spreadsheet rounded, so export the ids in full")
	}
	if i, found := first[field.Thousands]; found && len(t.plain) > 0 {
		refuseCell(i, "could have decimals or a thousands separator, so write it in digits alone")
	}
	_, coded := first[field.Code]
	return !coded
}

// asText labels the nodes with text, joining the cells that tidy makes equal.
func (t *Nodes) asText(edges []graph.Edge, tidy func([]byte) []byte) *Network {
	var names Names
	var name []byte
	untouched := len(t.plain) == 0
	work.Steps(t.in.Ctl, t.cells.Len(), func(lo, hi int) {
		for i := lo; i < hi && untouched; i++ {
			name = t.appendText(name[:0], i, tidy)
			untouched = bytes.Equal(name, t.cells.Name(i))
		}
	})
	if untouched { // the cells are the nodes, in order of appearance
		return &Network{Nodes: t.cells.Len(), Edges: edges, Labels: Labels{Text: t.cells.strings()}}
	}
	table := arena.Make[int32](nil, len(t.plain)+t.cells.Len()) // the node plus 1
	work.Steps(t.in.Ctl, len(edges), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			for end, place := range &edges[i] {
				if table[place] == 0 {
					name = t.appendText(name[:0], int(place), tidy)
					node, _ := names.Add(name, 0)
					table[place] = node + 1
				}
				edges[i][end] = table[place] - 1
			}
		}
	})
	return &Network{Nodes: names.Len(), Edges: edges, Labels: Labels{Text: names.strings()}}
}

// appendText appends the name at a place that rank gave.
func (t *Nodes) appendText(to []byte, place int, tidy func([]byte) []byte) []byte {
	cell := place - len(t.plain)
	if cell < 0 {
		return strconv.AppendInt(to, t.plain[place], 10)
	}
	line := t.cells.lines[cell]
	name := t.in.ValidName(t.cells.Name(cell), line)
	if tidy == nil {
		return append(to, name...)
	}
	if bytes.ContainsFunc(name, func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' }) {
		fault.RefuseLine(line, "the name %s holds a control character; if that is meant, pass nodetype=str", fault.Show(name))
	}
	return append(to, tidy(name)...)
}
