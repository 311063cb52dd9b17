package shape

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// evidence is what a sample shows when each row is taken for a node, its head,
// and that node's neighbours.
type evidence struct {
	Syntax
	rows   []table.Row // with the keys of the head and the neighbours as cells
	titled bool        // rows above these were left out
	// malformed says that a cell is empty or a fraction, or that names head lists of numbers.
	malformed bool
	distinct  bool // no two rows have the same head
	widths    int  // how many different ones there are
	widest    int
	lone      int // rows after the first without a neighbour
	links     int // neighbours in all rows
	known     int // those that head a row
	further   int // the known ones beyond the second column
	mutual    int // the known ones whose row links back
	faults    int // loops, and neighbours that a row repeats
}

// closed reports that every neighbour heads a row.
func (e *evidence) closed() bool { return e.known == e.links }

// symmetric reports that every link is listed at both ends, as far as the sample goes.
func (e *evidence) symmetric() bool { return e.mutual == e.known && e.further > 0 && e.faults == 0 }

// weigh splits the sample, and counts. Where a plain syntax repeats a head, as
// nearly every edge list does, it stops early.
func weigh(t *table.Table, syntax Syntax) (e evidence) {
	e = evidence{Syntax: syntax, distinct: true}
	heads := map[string]bool{}
	var cells [][]byte
	for i, r := range t.Rows {
		var ok bool
		if cells, ok = syntax.Split(cells[:0], []byte(r.Text)); len(cells) == 0 {
			continue
		}
		r.Cells = make([]string, len(cells))
		for j, cell := range cells {
			r.Cells[j] = field.Key(string(cell))
		}
		if len(e.rows) == 0 && isTitle(t, i, r) {
			e.titled = true
			continue
		}
		e.malformed = e.malformed || !ok || slices.Contains(r.Cells, "") || slices.ContainsFunc(r.Cells, field.IsFraction)
		e.distinct, heads[r.Cells[0]] = e.distinct && !heads[r.Cells[0]], true
		if e.rows = append(e.rows, r); syntax.Mark == "" && (!e.distinct || e.malformed) {
			return e
		}
	}
	e.count(heads)
	return e
}

// isTitle reports whether the row at the top of a list of neighbours is a title
// or a header: it has words above numbers, or words that no row below has.
func isTitle(t *table.Table, at int, r table.Row) bool {
	if at == 0 && t.Given.Header != table.HeaderAuto {
		return t.Given.Header == table.HeaderPresent
	}
	below := t.Rows[at+1:]
	if t.Given.Header != table.HeaderAuto || at >= table.MaxTitleRows || len(below) == 0 || !field.IsWord(r.Cells[0]) {
		return false
	}
	if table.All(table.LaterHalf(below), func(r table.Row) bool { return field.IsNumber(strings.TrimRight(r.Cells[0], ":")) }) {
		return true
	}
	key := table.HeaderKey(r.Cells[0])
	ends, found := table.FindEnds(r.Cells[1:])
	numbered := found && len(ends.Stem) > 1 // such as friend1 and friend2
	isHeader := len(r.Cells) > 1 && (table.NodeWords[key] && len(key) > 1 || table.IsEndWord(key) || numbered)
	return (isHeader || r.Gap && !below[0].Gap) && !isByNetworkx(t) && !slices.ContainsFunc(below, func(other table.Row) bool {
		return mentions(other.Text, r.Cells[0]) || len(r.Cells) > 1 && mentions(other.Text, r.Cells[1])
	})
}

// mentions reports a name as a whole word of a line, whatever its syntax.
func mentions(line, name string) bool {
	isLetter := func(i int) bool {
		return i >= 0 && i < len(line) && (line[i] >= utf8.RuneSelf || field.IsDigit(line[i]) || unicode.IsLetter(rune(line[i])))
	}
	for start := 0; name != ""; start++ {
		next := strings.Index(line[start:], name)
		if next < 0 {
			break
		}
		if start += next; !isLetter(start-1) && !isLetter(start+len(name)) {
			return true
		}
	}
	return false
}

func (e *evidence) count(heads map[string]bool) {
	widths, links, numbers := map[int]bool{}, map[[2]string]bool{}, 0
	for i, r := range e.rows {
		widths[len(r.Cells)], e.widest = true, max(e.widest, len(r.Cells))
		if len(r.Cells) == 1 && i > 0 {
			e.lone++
		}
		for j, neighbour := range r.Cells[1:] {
			e.links++
			if field.IsWord(r.Cells[0]) && field.IsNumber(neighbour) {
				numbers++
			}
			if !heads[neighbour] {
				continue
			}
			link := [2]string{r.Cells[0], neighbour}
			if links[link] || link[0] == link[1] {
				e.faults++
			}
			links[link], e.known, e.further = true, e.known+1, e.further+min(j, 1)
		}
	}
	for link := range links {
		if links[[2]string{link[1], link[0]}] {
			e.mutual++
		}
	}
	e.widths, e.malformed = len(widths), e.malformed || len(e.rows) == 0 || 2*numbers > e.links
}
