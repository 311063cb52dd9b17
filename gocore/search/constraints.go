package search

import (
	"errors"
	"fmt"
	"math"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/space"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Constraints are rules that the result must obey, in any combination. The zero value has
// none, and later releases add fields. Repeats do not matter, nor does the order within a pair
// unless the problem is directed.
//
// The source is the graph that a search is given as today's. Without one, every edge is new.
// A length may exceed its limit by the rounding error of a sum.
type Constraints struct {
	Keep   []graph.Edge // edges that the graph must have
	Forbid []graph.Edge // pairs that it must not join
	Allow  []graph.Edge // unless nil, the only pairs that may be joined if the source does not
	Sides  []int32      // unless nil, a group for each node; no edge lies within one

	// An edge has its length from Positions, which holds the same number of coordinates for
	// each node in turn; or from Lengths, a matrix by rows that is symmetric unless the
	// problem is directed.
	Positions []float64
	Metric    Metric
	Lengths   []float64

	MaxLength   *float64 // of an edge that the source lacks
	TotalLength *float64 // of all edges
	MaxChanges  *int     // how many of the source's edges the graph may lack
	Bridgeless  bool     // only the edge of a leaf may be a bridge; refused with direction
}

// A Metric turns two positions into a length.
type Metric int

// The metrics.
const (
	Euclidean = Metric(space.Euclidean)
	Manhattan = Metric(space.Manhattan)
	// Haversine takes longitude and latitude in degrees, and gives kilometres on a sphere
	// of radius 6371.
	Haversine = Metric(space.Haversine)
)

// spec checks the constraints for a problem. source is nil if there is none.
func (c Constraints) spec(ctl *task.Control, p *problem.Problem, source []graph.Edge) problem.Spec {
	n := p.Nodes()
	for i, pairs := range [][]graph.Edge{c.Keep, c.Forbid, c.Allow, source} {
		if err := graph.Check(ctl, n, pairs); err != nil {
			work.Abort(fmt.Errorf("%s: %w", [...]string{"keep", "forbid", "allow", "source"}[i], err))
		}
	}
	for _, e := range c.Keep {
		if e[0] == e[1] {
			work.Abort(&degree.NodeError{Node: int(e[0]), Problem: "has a loop in keep, but the result is a simple graph; leave that pair out"})
		}
	}
	switch {
	case c.Bridgeless && p.Directed():
		work.Abort(errors.New("bridgeless is a rule for undirected networks, but this one is directed; leave it out, or ignore direction"))
	case c.Sides != nil && len(c.Sides) != n:
		work.Abort(fmt.Errorf("sides must have a group for each of the %d nodes, but it has %d", n, len(c.Sides)))
	case c.MaxChanges != nil && source == nil:
		work.Abort(errors.New("max_changes counts changes to a graph, but there is none; start from a graph, not from degrees"))
	case c.MaxChanges != nil && *c.MaxChanges < 0:
		work.Abort(fmt.Errorf("max_changes must not be negative, but it is %d", *c.MaxChanges))
	}
	return problem.Spec{
		Keep: c.Keep, Forbid: c.Forbid, Source: source, Allow: c.Allow, Sides: c.Sides, Ruler: c.ruler(ctl, n, p.Directed()),
		MaxLength: c.MaxLength, TotalLength: c.TotalLength, MaxChanges: c.MaxChanges, Bridgeless: c.Bridgeless,
	}
}

// ruler returns nil if no length is limited.
func (c Constraints) ruler(ctl *task.Control, n int, directed bool) func(rows []int32) *space.Ruler {
	for _, limit := range []*float64{c.MaxLength, c.TotalLength} {
		if limit != nil && !(*limit >= 0) {
			work.Abort(fmt.Errorf("max_length and total_length must not be negative, but one is %v", *limit))
		}
	}
	switch {
	case c.Positions != nil && c.Lengths != nil:
		work.Abort(errors.New("give positions or lengths, not both"))
	case c.MaxLength == nil && c.TotalLength == nil:
		return nil
	case c.Lengths != nil:
		checkLengths(ctl, n, c.Lengths, directed)
		return func(rows []int32) *space.Ruler { return space.FromMatrix(c.Lengths, rows) }
	case c.Positions == nil:
		work.Abort(errors.New("max_length and total_length need positions or lengths"))
	}
	checkPositions(n, c.Positions, c.Metric)
	return func(rows []int32) *space.Ruler {
		return space.FromPositions(c.Positions, len(c.Positions)/n, space.Metric(c.Metric), rows)
	}
}

// farthest keeps squares of coordinates, and sums of lengths, finite.
const farthest = 1e150

func checkPositions(n int, positions []float64, metric Metric) {
	dims := len(positions) / n
	switch {
	case metric < Euclidean || metric > Haversine:
		work.Abort(fmt.Errorf("there is no metric %d", metric))
	case dims == 0 || dims*n != len(positions) || metric == Haversine && dims != 2:
		work.Abort(fmt.Errorf("positions must have as many coordinates for each of the %d nodes, two for haversine, but it has %d in all", n, len(positions)))
	}
	for i, x := range positions {
		if !(math.Abs(x) <= farthest) {
			work.Abort(&degree.NodeError{Node: i / dims, Problem: fmt.Sprintf("has the coordinate %v, but positions must be finite and within %v", x, farthest)})
		}
		if metric == Haversine && i%2 == 1 && math.Abs(x) > 90 {
			work.Abort(&degree.NodeError{Node: i / dims, Problem: fmt.Sprintf("has latitude %v, which is beyond 90°; give the longitude first", x)})
		}
	}
}

func checkLengths(ctl *task.Control, n int, lengths []float64, directed bool) {
	if len(lengths) != n*n {
		work.Abort(fmt.Errorf("lengths must have %d × %d entries, but it has %d", n, n, len(lengths)))
	}
	for u := range n {
		work.Poll(ctl)
		for v, length := range lengths[u*n:][:u] {
			if back := lengths[v*n+u]; !(min(length, back) >= 0) || length != back && !directed {
				const rule = "but lengths must not be negative, and without direction must be symmetric"
				work.Abort(&degree.NodeError{Node: u, Problem: fmt.Sprintf("and node %d have the lengths %v and %v, %s", v, length, back, rule)})
			}
		}
	}
}
