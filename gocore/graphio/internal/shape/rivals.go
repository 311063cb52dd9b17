package shape

import (
	"fmt"
	"slices"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// A profile is what a sample's column holds.
type profile struct {
	values map[string]bool
	words  bool
	node   bool // it could hold nodes: words or whole numbers, and no times
	sorted bool // equal values are together
}

func profileOf(rows []table.Row, column int) profile {
	const enough = 64
	start := rows[:min(len(rows), enough)]
	p := profile{values: values(rows, column), words: table.Most(start, func(r table.Row) bool { return field.IsWord(r.Cell(column)) })}
	p.node = !slices.ContainsFunc(start, func(r table.Row) bool { return field.IsFraction(r.Cell(column)) || field.IsMoment(r.Cell(column)) })
	runs := 1
	for i := 1; i < len(rows); i++ {
		runs += boolToInt(rows[i].Cell(column) != rows[i-1].Cell(column))
	}
	p.sorted = runs <= len(p.values)
	return p
}

// rivalColumns doubts the chosen columns if they make a poor graph and two others
// a good one, as when a layer, a relation or an id stands among the nodes.
func rivalColumns(t *table.Table, l *Edges, data []table.Row) string {
	const fewestRows = 8
	width := min(l.Usual, widestEdges)
	if width < 3 || len(data) < fewestRows || max(l.Columns[0], l.Columns[1]) >= width {
		return ""
	}
	profiles := make([]profile, width)
	for column := range profiles {
		profiles[column] = profileOf(data, column)
	}
	for a := range width {
		for b := a + 1; b < width; b++ {
			rival := pair{a, b}
			if rival == l.Columns || rival == (pair{l.Columns[1], l.Columns[0]}) {
				continue
			}
			if flaw := flawBeside(rival, l.Columns, profiles, data, t.Complete); flaw != "" {
				return fault.AtLine(data[0].Line, "columns %d and %d (from 0) were read as the nodes, but %s; pass %s if those hold them, or else %s", l.Columns[0], l.Columns[1], flaw, rival, l.Columns)
			}
		}
	}
	return ""
}

// flawBeside says what is wrong with the chosen columns, if the rival ones hold
// many values of one kind, share some, and are free of that flaw.
func flawBeside(rival, chosen pair, profiles []profile, data []table.Row, complete bool) string {
	a, b := profiles[rival[0]], profiles[rival[1]]
	smaller := profiles[chosen[0]]
	if other := profiles[chosen[1]]; len(other.values) < len(smaller.values) {
		smaller = other
	}
	fewest, n := min(len(a.values), len(b.values)), len(data)
	tiny := 3*len(smaller.values) <= fewest
	apart := a.words || len(smaller.values) > 3 && len(profiles) > 3
	if !a.node || !b.node || a.words != b.words || fewest <= 4 || !tiny && !apart {
		return ""
	}
	shared := table.Count(data, func(r table.Row) bool {
		return a.values[field.Key(r.Cell(rival[1]))] && r.Cell(rival[0]) != r.Cell(rival[1])
	})
	if shared < 3 || complete && 5*shared < n {
		return ""
	}
	chosenFaults, faults := chosen.faults(data), rival.faults(data)
	switch {
	case tiny && (10*(chosenFaults-faults) > n || !complete && !smaller.sorted && 20*len(smaller.values) <= fewest):
		return fmt.Sprintf("one has only %d different values", len(smaller.values))
	case chosen.shared(data) > 0 || 2*faults > n:
	case n-chosenFaults == len(profiles[chosen[0]].values) && n-chosenFaults == len(profiles[chosen[1]].values) && chosenFaults > faults:
		return "each value in one always goes with the same in the other, like a name and its id"
	case a.words && profiles[chosen[0]].words != profiles[chosen[1]].words:
		return "they share no value, unlike two columns of names"
	}
	return ""
}

// misleadingHeader doubts familiar names such as from and to if they head dates,
// or come after other columns that may be the nodes.
func misleadingHeader(_ *table.Table, l *Edges, data []table.Row) string {
	first, names := pair{0, 1}, l.Header.Cells
	if len(names) < 3 || max(l.Columns[0], l.Columns[1]) < 2 {
		return ""
	}
	if ends, found := table.FindEnds(names); found && isNumbered(names, ends) && names[0] != "" && len(values(data, 0)) == len(data) && l.Columns[0] > 0 ||
		len(data) > 3 && headsTheOthers(data, l.Columns[:]...) {
		return fault.AtLine(l.Header.Line, `under %s, the columns %s and %s were read as the ends of an edge; pass format="adjlist" if they are neighbours of the first, or else %s`,
			l.Header.Show(), fault.Show(l.Header.Cell(l.Columns[0])), fault.Show(l.Header.Cell(l.Columns[1])), l.Columns)
	}
	_, familiar := table.FindEnds(names[:2])
	dates := table.Most(data, func(r table.Row) bool { return field.IsMoment(r.Cell(l.Columns[0])) })
	tiny := func() bool {
		own := len(values(data, 0))
		return own < len(data) && 3*min(len(values(data, l.Columns[0])), len(values(data, l.Columns[1]))) <= own && l.Columns.shared(data) == 0
	}
	if familiar || !table.IsAttribute(names[0]) && !table.IsAttribute(names[1]) && (dates || tiny()) {
		return fault.AtLine(l.Header.Line, "under %s, the columns %s and %s were read as the nodes; pass %s if the first two hold them, or else %s",
			l.Header.Show(), fault.Show(l.Header.Cell(l.Columns[0])), fault.Show(l.Header.Cell(l.Columns[1])), first, l.Columns)
	}
	return ""
}

// isNumbered reports that names such as friend1 and friend2 go on with friend3.
func isNumbered(names []string, ends table.Ends) bool {
	return ends.Marked && ends.Stem != "v" && slices.ContainsFunc(names, func(name string) bool { return table.HeaderKey(name) == ends.Stem+"3" })
}

// headsTheOthers reports distinct names in the first column, which the given columns mostly repeat.
func headsTheOthers(data []table.Row, columns ...int) bool {
	if len(data) == 0 || !field.IsWord(data[0].Cell(0)) || slices.Contains(columns, 0) {
		return false
	}
	heads := values(data, 0)
	return len(heads) == len(data) && !slices.ContainsFunc(columns, func(column int) bool {
		named := values(data, column)
		known := 0
		for name := range named {
			known += boolToInt(heads[name])
		}
		return 2*known <= len(named)
	})
}
