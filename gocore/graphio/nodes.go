package graphio

import (
	"bytes"
	"math/bits"
	"slices"
	"strconv"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/work"
)

// tableNodes turns the cells of an edge list into nodes. Whether "3.0" is the
// node 3 depends on all the other cells, so until the end a plain number stands
// for itself and any other cell for the complement of its place in cells.
type tableNodes struct {
	in    *input
	cells nameSet
	plain []int64 // the plain numbers, sorted; set by rank
	edges edgeStore

	// Cells wait here to be looked up in a batch.
	waiting []waitingCell
	text    []byte
	hashes  []uint64
}

type waitingCell struct {
	token     *int32
	end, line int
}

func newTableNodes(in *input) *tableNodes { return &tableNodes{in: in, edges: edgeStore{in: in}} }

func (t *tableNodes) addEdge(u, v []byte) {
	t.edges.add(0, 0)
	edge := &t.edges.last[len(t.edges.last)-1]
	for end, cell := range [2][]byte{u, v} {
		var plain bool
		if edge[end], plain = plainNumber(cell); !plain {
			t.text = append(withRoom(t.text, len(cell), 1), cell...)
			t.waiting = append(t.waiting, waitingCell{&edge[end], len(t.text), t.in.line})
			t.hashes = append(t.hashes, hashName(cell))
		}
	}
	if len(t.waiting) > nameBatch-2 || len(t.text) > 1<<20 {
		t.lookUp()
	}
}

func (t *tableNodes) lookUp() {
	t.cells.warm(t.hashes)
	start := 0
	for i, cell := range t.waiting {
		number, _ := t.cells.addHashed(t.text[start:cell.end], t.hashes[i], cell.line)
		*cell.token, start = ^number, cell.end
	}
	t.waiting, t.text, t.hashes = t.waiting[:0], t.text[:0], t.hashes[:0]
}

// tokens returns the edges as pairs of tokens.
func (t *tableNodes) tokens() []graph.Edge {
	t.lookUp()
	return t.edges.finish()
}

// resolve numbers the nodes: in increasing order if the labels are integers,
// and otherwise in order of appearance.
func (t *tableNodes) resolve(edges []graph.Edge) *Network {
	t.rank(edges)
	checkNodeCount(t.in.line, int64(len(t.plain)+t.cells.len()))
	if t.in.opts.TextLabels {
		return t.asText(edges, nil)
	}
	if t.cells.len() == 0 {
		return &Network{Nodes: len(t.plain), Edges: edges, Labels: Labels{Numbers: t.plain}}
	}
	if !t.allWhole(edges) {
		return t.asText(edges, cleanName)
	}
	values := arena.Make[int64](nil, len(t.plain)+t.cells.len())
	copy(values, t.plain)
	for i := range t.cells.len() {
		var fits bool
		if values[len(t.plain)+i], fits = wholeNumber(cleanName(t.in.validName(t.cells.name(i), t.cells.lines[i]))); !fits {
			net := t.asText(edges, func(name []byte) []byte {
				_, digits := classify(string(cleanName(name)))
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
	work.Ranges(t.in.ctl, len(values), 1<<14, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			place, _ := slices.BinarySearch(sorted, values[i])
			table[i] = int32(place)
		}
	})
	t.in.renumber(edges, table)
	return &Network{Nodes: len(sorted), Edges: edges, Labels: Labels{Numbers: sorted}}
}

// rank replaces each token by its place in plain followed by cells.
func (t *tableNodes) rank(edges []graph.Edge) {
	ctl := t.in.ctl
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
		marks[i] = arena.Make[uint32](&t.in.scratch, words)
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
	blocks, count := arena.Make[block](&t.in.scratch, words), 0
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
	if count == int(top)+1 && t.cells.len() == 0 {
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

func (t *tableNodes) rankSparse(edges []graph.Edge) {
	tokens := flat.Ends(edges)
	t.plain = arena.Make[int64](nil, len(tokens))[:0]
	for _, token := range tokens {
		if token >= 0 {
			t.plain = append(t.plain, int64(token))
		}
	}
	slices.Sort(t.plain)
	t.plain = slices.Compact(t.plain)
	work.Ranges(t.in.ctl, len(tokens), 1<<16, func(_, lo, hi int) {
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
func (t *tableNodes) allWhole(edges []graph.Edge) bool {
	const wayOut = "if it names a node, pass nodetype=str"
	first := map[spelling]int{} // the first cell of each spelling
	isWord := arena.Make[bool](nil, len(t.plain)+t.cells.len())
	onlyMissing := true
	refuseCell := func(i int, problem string) {
		refuseLine(t.cells.lines[i], "%s %s; %s", show(t.cells.name(i)), problem, wayOut)
	}
	work.Steps(t.in.ctl, t.cells.len(), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			cell := cleanName(t.in.validName(t.cells.name(i), t.cells.lines[i]))
			if isSpreadsheetError(cell) {
				refuseCell(i, "is a spreadsheet's error value, so mend the row")
			}
			kind, _ := classify(string(cell))
			if _, seen := first[kind]; !seen {
				first[kind] = i
			}
			if kind == word {
				isWord[len(t.plain)+i] = true
				onlyMissing = onlyMissing && isMissing(string(cell))
			}
		}
	})
	if i, found := first[word]; found {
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
	if i, found := first[fraction]; found {
		refuseCell(i, "is not a plain whole number, so choose the nodes' columns with columns=(1, 2) or the like, or remove thousands separators")
	}
	if i, found := first[rounded]; found {
		refuseCell(i, "looks like a long id that a spreadsheet rounded, so export the ids in full")
	}
	if i, found := first[thousands]; found && len(t.plain) > 0 {
		refuseCell(i, "could have decimals or a thousands separator, so write it in digits alone")
	}
	_, coded := first[code]
	return !coded
}

// asText labels the nodes with text, joining the cells that tidy makes equal.
func (t *tableNodes) asText(edges []graph.Edge, tidy func([]byte) []byte) *Network {
	var names nameSet
	var name []byte
	table := arena.Make[int32](nil, len(t.plain)+t.cells.len()) // the node plus 1
	work.Steps(t.in.ctl, len(edges), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			for end, place := range &edges[i] {
				if table[place] == 0 {
					name = t.appendText(name[:0], int(place), tidy)
					node, _ := names.add(name, 0)
					table[place] = node + 1
				}
				edges[i][end] = table[place] - 1
			}
		}
	})
	return &Network{Nodes: names.len(), Edges: edges, Labels: Labels{Text: names.strings()}}
}

// appendText appends the name at a place that rank gave.
func (t *tableNodes) appendText(to []byte, place int, tidy func([]byte) []byte) []byte {
	cell := place - len(t.plain)
	if cell < 0 {
		return strconv.AppendInt(to, t.plain[place], 10)
	}
	line := t.cells.lines[cell]
	name := t.in.validName(t.cells.name(cell), line)
	if tidy == nil {
		return append(to, name...)
	}
	if bytes.ContainsFunc(name, func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' }) {
		refuseLine(line, "the name %s holds a control character; if that is meant, pass nodetype=str", show(name))
	}
	return append(to, tidy(name)...)
}
