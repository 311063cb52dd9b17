package rewire

import (
	"slices"

	"dbcm/gocore/internal/search/problem"
)

// MostEnds is the length of the longest Cycle.
const MostEnds = 8

// A Cycle is a Move of two or more edges. Ends 0 and 1 lose their edge, 1 and 2 gain one,
// 2 and 3 lose one, and so on back to end 0. A node may be several of the ends.
type Cycle []int32

// Old returns the node that an end leaves.
func (c Cycle) Old(end int) int32 { return c[end^1] }

// New returns the node that an end joins.
func (c Cycle) New(end int) int32 {
	next := end - 1 + 2*(end&1)
	if next < 0 {
		return c[len(c)-1]
	}
	if next == len(c) {
		return c[0]
	}
	return c[next]
}

// Usage returns by how much the cycle raises a graph's.
func (c Cycle) Usage(rules *problem.Rules) problem.Usage {
	var novelty, length float64 // an array would not stay in registers
	for end := 1; end < len(c) && rules.Caps(problem.NewEdges); end += 2 {
		novelty += rules.Novelty(c[end], c.New(end)) - rules.Novelty(c[end], c.Old(end))
	}
	for end := 1; end < len(c) && rules.Caps(problem.Length); end += 2 {
		length += rules.Length(c[end], c.New(end)) - rules.Length(c[end], c.Old(end))
	}
	return problem.Usage{problem.NewEdges: novelty, problem.Length: length}
}

// CanTurn reports whether a cycle of existing edges takes none of them twice, and its new
// edges would be simple and allowed.
func (g *Graph) CanTurn(c Cycle) bool {
	for end := 1; end < len(c); end += 2 {
		for other := range end - 1 {
			if c[other] == c[end] && (c.Old(other) == c.Old(end) || c.New(other) == c.New(end)) {
				return false
			}
		}
		if !g.CanLink(c[end], c.New(end)) {
			return false
		}
	}
	return true
}

// Turn makes the changes of a cycle, as Make does.
func (g *Graph) Turn(c Cycle) {
	for end, v := range c {
		slots := g.Arrays.Of(v)
		slots[slices.Index(slots, c.Old(end))] = c.New(end)
	}
}

// TurnBack undoes Turn.
func (g *Graph) TurnBack(c Cycle) {
	for end, v := range c {
		slots := g.Arrays.Of(v)
		slots[slices.Index(slots, c.New(end))] = c.Old(end)
	}
}
