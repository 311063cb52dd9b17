package format

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/internal/arena"
)

// checkFirstRow refuses a first row that, with the whole file known, may well
// be a header: the counts of nodes and edges, or two names seen nowhere else.
func (r *edgeList) checkFirstRow(edges []graph.Edge) {
	const wayOut = "pass header=True to skip it, or header=False if it is an edge"
	first, rest := edges[0], edges[1:]
	switch {
	case len(rest) == 0:
	case r.Numbered && r.declaresCounts(first, rest):
		fault.RefuseLine(r.first.Line, "%s could be an edge, or the numbers of nodes (of which only those in an edge are read) and edges; %s", r.first.Text, wayOut)
	case !r.Numbered && r.couldNameColumns() && !slices.ContainsFunc(rest, func(e graph.Edge) bool {
		return e[0] == first[0] || e[0] == first[1] || e[1] == first[0] || e[1] == first[1]
	}):
		fault.RefuseLine(r.first.Line, "%s could be a header, as neither name occurs again; %s", r.first.Text, wayOut)
	}
}

// declaresCounts reports "n m" or "n n m" above m edges between nodes up to n.
func (r *edgeList) declaresCounts(first graph.Edge, rest []graph.Edge) bool {
	count := strconv.Itoa(len(rest))
	declared := r.first.Cell(r.Columns[1]) == count || first[0] == first[1] && r.first.Cell(2) == count
	return declared && len(rest) > 2 && !slices.ContainsFunc(rest, func(e graph.Edge) bool { return max(e[0], e[1]) > first[0] || min(e[0], e[1]) < 0 })
}

// couldNameColumns reports a first row of two words, or pandas's 0 and 1, without a weight.
func (r *edgeList) couldNameColumns() bool {
	for column, cell := range r.first.Cells {
		if column != r.Columns[0] && column != r.Columns[1] && (field.IsNumber(cell) || field.IsMoment(cell)) {
			return false
		}
	}
	if r.HasNumbers(r.first) && r.first.Cell(0) != "0" {
		return false
	}
	return field.IsNumber(r.first.Cell(0)) == field.IsNumber(r.first.Cell(1))
}

// doubtOuterRows warns of a first row that nearly counts the nodes and edges, or
// a last one that marks the end, as in programming contests.
func (r *edgeList) doubtOuterRows(edges []graph.Edge) string {
	const fewest = 6
	if !r.Numbered || len(edges) < fewest {
		return ""
	}
	first, rest := edges[0], edges[1:]
	if r.Unsure && !slices.ContainsFunc(r.first.Cells, field.IsWord) && (nearlyCounts(first[0], first[1], rest) || nearlyCounts(first[1], first[0], rest)) {
		return fault.AtLine(r.first.Line, "%s was read as an edge, but may count the nodes and edges; pass header=True to skip it, or header=False if it is an edge", r.first.Text)
	}
	last, above := edges[len(edges)-1], edges[:len(edges)-1]
	if last[0] == last[1] && last[0] <= 0 && !slices.ContainsFunc(above, func(e graph.Edge) bool { return e[0] == last[0] || e[1] == last[0] }) {
		return "the last row was read as a loop at a node that has no other edge; remove it if it only marks the end"
	}
	return ""
}

// nearlyCounts reports that no node is above n, that n or m is no node at all, and
// that there are about m rows or twice as many.
func nearlyCounts(n, m int32, rest []graph.Edge) bool {
	rows, edges := int64(len(rest)), int64(m)
	near := rows >= edges-2 && rows <= edges+2 || rows == 2*edges
	if m > n+1 {
		near = 2*rows >= edges && rows <= 3*edges
	}
	return near && n > 0 && !slices.ContainsFunc(rest, func(e graph.Edge) bool {
		top := max(e[0], e[1])
		return top > n || top == max(n, m)
	})
}

var (
	placeholders = []string{"NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "None", `\N`}
	ruleLine     = regexp.MustCompile(`^[-=:+]{3,}$`)
)

// doubtPlaceholders warns of a name that is a drawn line, or that seems to stand
// for no node. NA may as well be Namibia.
func doubtPlaceholders(net *collect.Network) string {
	for node, name := range net.Labels.Text {
		missing := len(name) <= len("NULL") && slices.Contains(placeholders, name) && onlyFillsRows(net, int32(node))
		if missing || name != "" && strings.IndexByte("-=:+", name[0]) >= 0 && ruleLine.MatchString(name) {
			return fmt.Sprintf("%s was read as a node; remove its rows if it stands for none, or pass nodetype=str to take names as written", fault.Show(name))
		}
	}
	return ""
}

// onlyFillsRows reports a node that is only ever second, in the one row that starts
// with its partner. That is how a root or an isolated node is listed.
func onlyFillsRows(net *collect.Network, node int32) bool {
	starts := arena.Make[int32](nil, net.Nodes)
	for _, e := range net.Edges {
		starts[e[0]]++
	}
	return starts[node] == 0 && !slices.ContainsFunc(net.Edges, func(e graph.Edge) bool { return e[1] == node && starts[e[0]] > 1 })
}
