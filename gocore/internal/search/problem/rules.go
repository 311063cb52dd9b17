package problem

import (
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/search/space"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Spec states rules in the caller's numbers, which must be in range. Its zero value has none.
type Spec struct {
	Keep, Forbid []graph.Edge
	Source       []graph.Edge // today's edges, on which Allow and MaxLength do not bear
	Allow        []graph.Edge // nil allows all pairs
	Repeats      []graph.Edge // loops and repeats of kept edges, which stay but which the search does not see
	Sides        []int32
	// Ruler takes the caller's number of each vertex's node. MaxLength and TotalLength need it.
	Ruler                  func(rows []int32) *space.Ruler
	MaxLength, TotalLength *float64
	MaxChanges             *int
	Bridgeless             bool
	MaxDegree              bool // the user has set the limits of a problem that adds edges
}

// Rules say which graphs qualify. Their methods take constant time unless they say
// otherwise, and a nil *Rules allows all.
type Rules struct {
	keep, forbid, allow, source pairSet
	keptAt                      []int32 // by node
	sides                       []int32
	ruler                       *space.Ruler // nil unless a length is limited
	maxLength                   float64
	bridgeless                  bool
	bansMore                    bool // than the pairs of forbid

	limits      Usage
	repeats     []graph.Edge
	maxDegree   bool
	sourceEdges int               // with loops and repeats
	sourceLists *adjacency.Arrays // nil unless a rule depends on the source
	partners
}

// A pairSet has each pair once, and no loop. The zero value is empty.
type pairSet struct {
	list []graph.Edge
	set  *edgeset.Set
}

func (s pairSet) has(u, v int32) bool { return s.set != nil && s.set.Has(u, v) }

// rounding is the factor by which a length may exceed its limit, so that a network's own
// total qualifies in whatever order it was summed.
const rounding = 1 + 5e-11

// SetRules gives the problem rules. It aborts where it can tell that no graph obeys them.
func (p *Problem) SetRules(ctl *task.Control, spec Spec) {
	r := &Rules{maxLength: padded(spec.MaxLength), bridgeless: spec.Bridgeless, sourceEdges: len(spec.Source), maxDegree: spec.MaxDegree}
	r.limits = Usage{NewEdges: math.Inf(1), Length: padded(spec.TotalLength)}
	if spec.MaxChanges != nil && *spec.MaxChanges < len(spec.Source) {
		r.limits[NewEdges] = float64(*spec.MaxChanges + p.Edges - len(spec.Source))
	}
	if r.limitsLength() || r.Caps(Length) {
		if r.ruler = spec.Ruler(p.labels); p.Vertices()*p.Vertices() <= tuning.ListedPairs {
			r.ruler.Tabulate()
		}
	}
	r.bansMore = spec.Allow != nil || spec.Sides != nil || r.limitsLength() || r.ruler != nil && !r.ruler.HasPositions()
	if len(spec.Keep)+len(spec.Forbid) == 0 && !r.bansMore && !r.Capped() && !r.bridgeless && !p.Adding {
		return
	}
	r.keep, r.forbid, r.allow = p.importPairs(ctl, spec.Keep), p.importPairs(ctl, spec.Forbid), p.importPairs(ctl, spec.Allow)
	r.keptAt, r.repeats = p.countEnds(ctl, r.keep.list), p.Imported(spec.Repeats)
	r.limits[Length] -= r.UsageOf(ctl, r.repeats)[Length]
	if spec.Allow != nil || r.limitsLength() || r.Caps(NewEdges) {
		r.source = p.importPairs(ctl, spec.Source)
		r.sourceLists = adjacency.FromEdges(ctl, nil, p.Vertices(), r.source.list)
	}
	if spec.Sides != nil {
		r.sides = Reorder(p, spec.Sides)
	}
	p.Rules = r
	p.checkKept(ctl)
	p.findPartners(ctl)
	if !p.Adding {
		p.checkRules(ctl)
	}
}

func padded(limit *float64) float64 {
	if limit == nil {
		return math.Inf(1)
	}
	return float64(*limit * rounding)
}

func (p *Problem) importPairs(ctl *task.Control, pairs []graph.Edge) pairSet {
	if pairs == nil {
		return pairSet{}
	}
	imported := p.Imported(pairs)
	distinct := pairSet{imported[:0], edgeset.NewSet(nil, len(pairs))}
	eachEdge(ctl, imported, func(u, v int32) {
		if p.IsPair(u, v) && distinct.set.Add(u, v) {
			distinct.list = append(distinct.list, graph.Edge{u, v})
		}
	})
	return distinct
}

func (p *Problem) countEnds(ctl *task.Control, edges []graph.Edge) []int32 {
	counts := arena.Make[int32](nil, p.Vertices())
	eachEdge(ctl, edges, func(u, v int32) {
		counts[u]++
		counts[v]++
	})
	return counts
}

func eachEdge(ctl *task.Control, edges []graph.Edge, visit func(u, v int32)) {
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for _, e := range edges[lo:hi] {
			visit(e[0], e[1])
		}
	})
}

// Keeps reports whether u and v must be joined.
func (r *Rules) Keeps(u, v int32) bool { return r != nil && r.keep.has(u, v) }

// Forbids reports whether two different nodes must not be joined.
func (r *Rules) Forbids(u, v int32) bool { return r != nil && r.Against(u, v) != "" }

// Against returns the name of a rule that forbids an edge between u and v, or "".
func (r *Rules) Against(u, v int32) string {
	switch {
	case r.forbid.has(u, v):
		return "forbid"
	case !r.bansMore:
		return ""
	case r.sides != nil && r.sides[u] == r.sides[v]:
		return "sides"
	case r.allow.set != nil && !r.allow.has(u, v) && !r.source.has(u, v):
		return "allow"
	case r.ruler == nil:
		return ""
	}
	length := r.ruler.Length(u, v)
	switch {
	case length > r.maxLength && !r.source.has(u, v):
		return "max_length"
	case length > r.limits[Length] && math.IsInf(length, 1):
		return "total_length"
	}
	return ""
}

func (r *Rules) limitsLength() bool { return !math.IsInf(r.maxLength, 1) }

// Kept returns the edges that must stay.
func (r *Rules) Kept() []graph.Edge {
	if r == nil {
		return nil
	}
	return r.keep.list
}

// KeptAt returns how many of those v has.
func (r *Rules) KeptAt(v int32) int32 {
	if r == nil {
		return 0
	}
	return r.keptAt[v]
}

// Forbidden returns the number of pairs that are forbidden one by one.
func (r *Rules) Forbidden() int {
	if r == nil {
		return 0
	}
	return len(r.forbid.list)
}

// BansMore reports whether a rule other than forbid may rule out a pair.
func (r *Rules) BansMore() bool { return r != nil && r.bansMore }

// NeedsCycles reports that uniformly drawn swaps, judged by plain distances, would not do.
func (p *Problem) NeedsCycles() bool {
	nearlyRing := p.Directed() && p.MeanDegree() < tuning.NearlyRing
	return nearlyRing || p.Demand != nil || p.Rules.Local() || p.Rules.Capped() || p.Rules.Bridgeless()
}

// Rotation is that of the ruler, or nil if no length is limited.
func (r *Rules) Rotation(quarters int) []int32 {
	if r == nil || r.ruler == nil {
		return nil
	}
	return r.ruler.Rotation(quarters)
}

// Side returns v's group, which is 0 without sides.
func (r *Rules) Side(v int32) int32 {
	if r == nil || r.sides == nil {
		return 0
	}
	return r.sides[v]
}

// Bridgeless reports whether only the edge of a leaf may be a bridge.
func (r *Rules) Bridgeless() bool { return r != nil && r.bridgeless }

// Admits reports whether a graph has the degrees, is simple and obeys the rules. It
// takes linear time. Whether the graph is connected shows in its Cost.
func (p *Problem) Admits(ctl *task.Control, edges []graph.Edge) bool {
	degrees, err := graph.Degrees(ctl, p.Vertices(), edges)
	work.Must(err)
	simple, err := graph.IsSimple(ctl, p.Vertices(), edges)
	work.Must(err)
	simple = simple && !slices.ContainsFunc(edges, func(e graph.Edge) bool { return !p.IsPair(e[0], e[1]) })
	within := slices.EqualFunc(degrees, p.Degrees, func(own, most int32) bool { return own <= most })
	return simple && within && len(edges) == p.Edges && p.Obeys(ctl, edges)
}

// Obeys reports, in linear time, whether a simple connected graph obeys the rules.
func (p *Problem) Obeys(ctl *task.Control, edges []graph.Edge) bool {
	r := p.Rules
	if r == nil {
		return true
	}
	kept, forbidden := 0, 0
	eachEdge(ctl, edges, func(u, v int32) {
		if r.Keeps(u, v) {
			kept++
		} else if r.Forbids(u, v) {
			forbidden++
		}
	})
	return kept == len(r.keep.list) && forbidden == 0 && r.Affords(r.UsageOf(ctl, edges)) &&
		(!r.bridgeless || len(p.WeakEdges(ctl, edges)) == 0)
}

// WithRepeats returns a graph with the loops and repeats that the search does not see.
func (r *Rules) WithRepeats(edges []graph.Edge) []graph.Edge {
	if r == nil || len(r.repeats) == 0 {
		return edges
	}
	return slices.Concat(edges, r.repeats)
}

// WeakEdges returns the bridges of a graph, but for the edges of leaves.
func (p *Problem) WeakEdges(ctl *task.Control, edges []graph.Edge) (weak []graph.Edge) {
	edges = p.Rules.WithRepeats(edges)
	isBridge, err := graph.Bridges(ctl, p.Vertices(), edges)
	work.Must(err)
	degrees := p.countEnds(ctl, edges)
	for i, e := range edges {
		if isBridge[i] && degrees[e[0]] > 1 && degrees[e[1]] > 1 {
			weak = append(weak, e)
		}
	}
	return weak
}
