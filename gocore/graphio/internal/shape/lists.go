package shape

import (
	"slices"
	"strconv"
	"strings"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// Lists is the layout of rows that each hold a node and its neighbours.
type Lists struct {
	Syntax
	Start    int  // the first line of them
	Relation bool // the second cell names a relation, as in SIF
	// A guess holds only if the whole file bears it out. Closed: each neighbour
	// heads a row. Consistent: no node heads two, and either every edge is listed
	// once or every edge at both ends.
	NeedClosed, NeedConsistent bool
}

// bestEvidence returns that of the syntax under which the most neighbours head rows.
func bestEvidence(t *table.Table) (best evidence) {
	candidates := syntaxes(t)
	if len(candidates) == 1 && !isByNetworkx(t) && table.All(t.Rows, func(r table.Row) bool { return r.Filled() == 2 }) {
		return evidence{Syntax: candidates[0]} // as a list or as edges, it is the same graph
	}
	for i, syntax := range candidates {
		e := weigh(t, syntax)
		if i == 0 || !e.malformed && (e.known > best.known || e.hasClearMark(t) || e.hasBrackets(t)) {
			best = e
		}
	}
	return withoutPadding(t, best)
}

// withoutPadding takes a value that ends most rows for no node, if that leaves
// every edge listed at both ends.
func withoutPadding(t *table.Table, e evidence) evidence {
	for _, padding := range []string{"-1", "NA", "NaN", "nan", "0"} {
		if e.distinct && 3*table.Count(e.rows, func(r table.Row) bool { return len(r.Cells) > 2 && r.Cells[len(r.Cells)-1] == padding }) > len(e.rows) &&
			!values(e.rows, 0)[padding] {
			syntax := e.Syntax
			syntax.Padding = padding
			if trimmed := weigh(t, syntax); !trimmed.malformed && trimmed.symmetric() && (trimmed.closed() || !t.Complete) {
				return trimmed
			}
		}
	}
	return e
}

// hasClearMark tells "1: 2" and "a -> b" from names such as GO:0005515, and from a
// mark in a later column, as in "a,b,a->b".
func (e *evidence) hasClearMark(t *table.Table) bool {
	if e.Mark == "" || e.Mark == " " {
		return false
	}
	return table.All(e.rows, func(r table.Row) bool {
		head, list, marked := strings.Cut(r.Text, e.Mark)
		spaced := list == "" || field.StartsWithAny([]byte(list), " \t[")
		oneCell := len(field.SplitText(strings.TrimSpace(head), t.Delimiter)) == 1 && !strings.Contains(strings.TrimSpace(head), " ")
		switch {
		case !marked:
			return len(r.Cells) == 1 && oneCell
		case e.Mark == ":":
			return spaced && (e.known > 0 || field.IsNumber(r.Cells[0]))
		case spaced:
			withSpaces := t.Delimiter == field.Blanks && strings.HasSuffix(head, " ") && !strings.Contains(head, `"`) &&
				!slices.ContainsFunc(strings.Fields(head), field.IsNumber)
			return e.known > 0 || oneCell || withSpaces
		}
		return len(field.SplitText(r.Text, t.Delimiter)) == 1
	})
}

// hasBrackets reports a second cell such as "[2, 3]" in every row.
func (e *evidence) hasBrackets(t *table.Table) bool {
	return e.Inner != 0 && table.All(t.Rows[len(t.Rows)-len(e.rows):], func(r table.Row) bool {
		return strings.HasPrefix(r.Cell(1), "[") && strings.HasSuffix(r.Cell(1), "]") && !strings.HasPrefix(r.Cells[0], "[")
	})
}

// asLists obeys format="adjlist".
func asLists(t *table.Table) Shape {
	e := bestEvidence(t)
	return e.shape(t)
}

func (e *evidence) shape(t *table.Table) Shape {
	s := Shape{Format: AdjList, Table: t, Lists: Lists{Syntax: e.Syntax}}
	if len(e.rows) > 0 && e.titled {
		s.Lists.Start = e.rows[0].Line
	} else if t.Given.Header == table.HeaderPresent {
		s.Lists.Start = t.Rows[0].Line + 1
	}
	return s
}

// findLists recognises an adjacency list.
func findLists(t *table.Table) (s Shape, found bool) {
	e := bestEvidence(t)
	if e.malformed || e.widths == 0 {
		return s, false
	}
	byNetworkx := isByNetworkx(t)
	named := byNetworkx || slices.Contains([]string{".adjlist", ".adj"}, t.In.Extension())
	found = e.isLists(t, named)
	if e.hasCounts() && !(e.closed() && e.symmetric()) && (found || e.widest > 3 && e.distinct && e.closed()) {
		fault.Unclear(e.rows[0].Line, "in rows such as %s, the second number seems to count the neighbours after it; remove that column", e.rows[0].Show())
	}
	if !found {
		return s, false
	}
	s = e.shape(t)
	first := e.rows[0]
	s.Sign = "rows of neighbours such as " + slices.MaxFunc(e.rows, func(a, b table.Row) int { return len(a.Cells) - len(b.Cells) }).Show()
	if named || e.hasClearMark(t) && e.widest <= 2 {
		s.Lists.NeedClosed = byNetworkx
		return s, true
	}
	// A row without a neighbour rules out a table of edges, but not a first line of counts.
	s.Lists.NeedConsistent = true
	s.Lists.NeedClosed = e.lone == 0 || len(first.Cells) <= 2 && field.IsNumber(first.Cells[0]) || e.Delimiter == field.Blanks && field.IsWord(first.Cells[0])
	mentioned := slices.ContainsFunc(e.rows[1:], func(r table.Row) bool { return slices.Contains(r.Cells, first.Cells[0]) })
	if len(first.Cells) == 1 && e.Mark == "" && !mentioned && t.Given.Header == table.HeaderAuto {
		s.Doubt = fault.AtLine(first.Line, "%s was taken for a node without neighbours; pass header=False to confirm that, or skip=%d if it is a title or a count", first.Show(), first.Line)
	}
	return s, true
}

// isByNetworkx reports the comments that networkx writes above an adjacency list.
func isByNetworkx(t *table.Table) bool {
	return slices.ContainsFunc(t.Comments, func(r table.Row) bool { return r.Line <= 3 && strings.HasPrefix(r.Text, "# GMT ") })
}

// isLists judges the evidence. Of a longer file, few neighbours may head a row in the sample.
func (e *evidence) isLists(t *table.Table, named bool) bool {
	mostlyKnown := 4*e.known >= 3*e.links || !t.Complete && e.known > 2
	switch {
	case e.hasClearMark(t):
		return true
	case !e.distinct || e.links == 0 && !named:
		return false
	case e.hasBrackets(t):
		return true
	case e.Mark != "" || e.Inner != 0:
		return e.widest > 2 && e.further > 0 && mostlyKnown
	case named && (e.widths > 1 || e.widest <= 2 || e.further > 0 && mostlyKnown):
		return true
	case e.widest == 2: // edges and nodes on their own, unless an empty cell could be a missing one
		return e.lone > 0 && e.closed() && !isPadded(t.Rows)
	case e.widths == 1: // a regular graph, or edges with attributes
		names := field.IsWord(e.rows[0].Cells[0]) // which no attribute is by chance
		return e.symmetric() && (e.closed() || !t.Complete) || names && e.closed() && e.faults == 0
	case e.closed():
		return true
	case e.titled && !mostlyKnown, e.further == 0 && isPadded(t.Rows): // attributes that some edges lack
		return false
	case !t.Complete:
		return e.widths > 2 && e.known > 0 || e.symmetric()
	}
	namesWithSpaces := e.Delimiter == field.Blanks && field.IsWord(e.rows[0].Cells[0])
	return e.widths > 2 && 4*e.known >= e.links && !namesWithSpaces
}

func isPadded(rows []table.Row) bool {
	return table.All(rows, func(r table.Row) bool { return len(r.Cells) == len(rows[0].Cells) })
}

// hasCounts reports rows of a node, its degree and its neighbours.
func (e *evidence) hasCounts() bool {
	return len(e.rows) > 2 && e.widest > 2 && table.All(e.rows, func(r table.Row) bool { return r.Cell(1) == strconv.Itoa(len(r.Cells)-2) })
}
