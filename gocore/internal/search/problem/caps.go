package problem

import (
	"math"

	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

// A Usage is how much some edges take of each thing whose total a rule can cap.
type Usage [2]float64

// The entries of a Usage. With the number of edges fixed, a cap on the changes is one on
// the edges that the source lacks.
const (
	NewEdges = iota
	Length
)

// Plus returns the sum.
func (a Usage) Plus(b Usage) Usage { return Usage{a[0] + b[0], a[1] + b[1]} }

// Dot returns the cost of a usage at some prices.
func (a Usage) Dot(prices Usage) float64 { return float64(a[0]*prices[0]) + float64(a[1]*prices[1]) }

// Caps reports whether that entry of a Usage has a limit.
func (r *Rules) Caps(entry int) bool { return r != nil && r.limits[entry] <= math.MaxFloat64 }

// Capped reports whether any has.
func (r *Rules) Capped() bool { return r.Caps(NewEdges) || r.Caps(Length) }

// Limits returns the caps, with +Inf for none.
func (r *Rules) Limits() Usage {
	if r == nil {
		return Usage{math.Inf(1), math.Inf(1)}
	}
	return r.limits
}

// Affords reports whether a graph's usage is within the caps.
func (r *Rules) Affords(total Usage) bool {
	return r == nil || total[NewEdges] <= r.limits[NewEdges] && total[Length] <= r.limits[Length]
}

// Use returns the usage of one edge, with 0 for what has no cap.
func (r *Rules) Use(u, v int32) Usage { return Usage{r.Novelty(u, v), r.Length(u, v)} }

// Novelty is the entry NewEdges of that.
func (r *Rules) Novelty(u, v int32) float64 {
	if r.IsNew(u, v) {
		return 1
	}
	return 0
}

// Length is the entry Length.
func (r *Rules) Length(u, v int32) float64 {
	if !r.Caps(Length) {
		return 0
	}
	return r.ruler.Length(u, v)
}

// IsNew reports whether changes are capped, and the source lacks that edge.
func (r *Rules) IsNew(u, v int32) bool { return r.Caps(NewEdges) && !r.source.has(u, v) }

// SourceNeighbours returns the nodes that the source joins to v, if a rule depends on them.
func (r *Rules) SourceNeighbours(v int32) []int32 {
	if r == nil || r.sourceLists == nil {
		return nil
	}
	return r.sourceLists.Of(v)
}

// UsageOf sums the usage of edges.
func (r *Rules) UsageOf(ctl *task.Control, edges []graph.Edge) (total Usage) {
	if r.Capped() {
		eachEdge(ctl, edges, func(u, v int32) { total = total.Plus(r.Use(u, v)) })
	}
	return total
}

// TypicalUse returns what one edge takes of each cap: the scale of a move's usage.
func (p *Problem) TypicalUse() Usage {
	typical := Usage{1, 1}
	if limit := p.Rules.Limits()[Length]; p.Rules.Caps(Length) && limit > 0 {
		typical[Length] = limit / float64(p.Edges)
	}
	return typical
}

// Changes returns how many of the source's edges a graph with that usage lacks.
func (p *Problem) Changes(total Usage) int {
	return int(total[NewEdges]) + p.Rules.sourceEdges - p.Edges
}
