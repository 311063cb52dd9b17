package shape

import (
	"slices"
	"strings"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// findRTable recognises what R's write.table makes: each row starts with its
// name, and the header, if any, has no cell above those.
func findRTable(t *table.Table) (s Shape, found bool) {
	first, data := t.Rows[0], t.Rows[1:]
	if len(data) == 0 || len(t.Given.Columns) > 0 && !t.Given.AnyNamed() || len(data[0].Cells) < 3 || !isPadded(data) {
		return s, false
	}
	quoted := func(r table.Row) bool { return strings.HasPrefix(r.Text, `"`) }
	if !hasShortHeader(t) {
		found = quoted(first) && len(data) > 1 && countsUp(t.Rows, 0) && first.Cells[0] == "1" &&
			(!strings.Contains(first.Text[len(`"1"`):], `"`) || table.All(t.Rows, pair{1, 2}.hasWords))
	} else if _, familiar := table.FindEnds(first.Cells); len(values(data, 0)) == len(data) {
		found = quoted(first) && table.All(data, quoted) || (familiar || t.Given.AnyNamed()) && countsUp(data, 0)
	}
	if !found {
		return s, false
	}
	s = asRTable(t)
	if s.Sign = "its first two rows"; !quoted(data[0]) && s.Edges.Numbered {
		s.Doubt = fault.AtLine(data[0].Line, `%s has one cell more than the header, so its first was taken for a row name; pass format="rtable" to confirm that`, data[0].Show())
	}
	return s, true
}

func hasShortHeader(t *table.Table) bool {
	return len(t.Rows) > 1 && len(t.Rows[0].Cells) == len(t.Rows[1].Cells)-1 && t.Given.Header != table.HeaderAbsent &&
		!slices.ContainsFunc(t.Rows[0].Cells, field.IsNumber)
}

// asRTable obeys format="rtable". Positions in columns= count the row names too.
func asRTable(t *table.Table) Shape {
	if hasShortHeader(t) {
		t.Rows[0].Cells, t.Given.Header = slices.Insert(t.Rows[0].Cells, 0, ""), table.HeaderPresent
	} else if len(t.Given.Columns) == 0 && !hasFamiliarHeader(t) {
		t.Given.Columns = []table.Column{{Position: 1}, {Position: 2}}
	}
	s := edgeTable(t)
	s.Format = RTable
	return s
}
