package shape

import (
	"slices"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
)

// countTitles counts the rows at the top that are neither header nor edges.
func countTitles(t *table.Table, ends pair) (titles int) {
	const patience = 8 // rows of names that fit the table, after which no title is expected
	top := titleJudge{Table: t, ends: ends, numbered: table.Most(table.LaterHalf(t.Rows), ends.hasNumbers)}
	for i, r := range t.Rows[:min(len(t.Rows)-1, table.MaxTitleRows)] {
		if top.isEdge(i) {
			break
		}
		top.refuseMisalignedHeader(i)
		if top.isTitle(i, i == titles) {
			titles = i + 1
		}
		if !top.numbered && top.fits(r) && !r.Gap && i > titles+patience {
			break
		}
	}
	return titles
}

// A titleJudge knows what the rows further down a table look like.
type titleJudge struct {
	*table.Table
	ends     pair
	numbered bool
}

func (j *titleJudge) fits(r table.Row) bool { return r.Filled() == j.Full }

// isEdge reports a row of numbers, or one whose nodes recur.
func (j *titleJudge) isEdge(i int) bool {
	r := j.Rows[i]
	onlyNumbers := !slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" && !field.IsNumber(cell) })
	if onlyNumbers || j.numbered && j.ends.hasNumbers(r) {
		return true
	}
	return (j.fits(r) || !j.numbered) && j.ends.recurs(r, j.Rows[i+1:])
}

// isTitle judges a row that is no edge. One that fits the table may be its header,
// and among names any row may be an edge, so more has to speak for a title there.
func (j *titleJudge) isTitle(i int, onlyTitlesAbove bool) bool {
	r, next := j.Rows[i], j.Rows[i+1]
	switch {
	case !j.numbered:
		oneCell := r.Filled() == 1 && j.Delimiter != field.Blanks
		return !j.fits(r) && (r.Gap || oneCell && onlyTitlesAbove)
	case !j.fits(r):
		return true
	}
	sentence := j.Delimiter == field.Blanks && !table.IsAttribute(r.Cells[0])
	aboveHeader := !field.IsNumber(next.Cell(j.ends[0])) && !field.IsNumber(next.Cell(j.ends[1]))
	return r.Gap && (sentence || aboveHeader)
}

// refuseMisalignedHeader recognises "time source node target node" above three
// columns, which would pass for a title.
func (j *titleJudge) refuseMisalignedHeader(i int) {
	r := j.Rows[i]
	rightAbove := !r.Gap && j.ends.hasNumbers(j.Rows[i+1])
	if j.numbered && rightAbove && j.Full > 2 && r.Filled() > j.Full && table.IsAttribute(r.Cells[0]) && len(j.Given.Columns) == 0 {
		fault.Unclear(r.Line, "the header %s does not line up with the %d columns below; %s", r.Show(), j.Full, adviseColumns(j.Rows[i+1:]))
	}
}
