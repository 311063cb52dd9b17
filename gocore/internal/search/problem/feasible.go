package problem

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// checkKept aborts if a kept edge is forbidden, or a node has too many.
func (p *Problem) checkKept(ctl *task.Control) {
	eachEdge(ctl, p.Rules.keep.list, func(u, v int32) {
		switch rule := p.Rules.Against(u, v); {
		case rule == "":
		case p.Adding:
			work.Abort(Impossible(p.BlameEdge(u, v, "are joined by an edge that stays, but %s rules that out", rule),
				"loosen "+rule+", or take the edge out of the graph or of keep"))
		case rule == "forbid":
			work.Abort(Impossible(p.BlameEdge(u, v, "are a pair in both keep and forbid"), "take it out of one"))
		default:
			work.Abort(Impossible(p.BlameEdge(u, v, "are a pair in keep, but %s rules that edge out", rule), "loosen keep or "+rule))
		}
	})
	if surplus := len(p.Rules.keep.list) - p.Edges; p.Adding && surplus > 0 {
		count := p.Edges - p.Rules.sourceEdges
		work.Abort(Impossible(fmt.Errorf("keep has %s that the graph lacks, but count is %d", Count(count+surplus, "edge"), count), "raise count"))
	}
	for v := range int32(p.Vertices()) {
		switch {
		case p.Unkept(v) >= 0:
		case p.Adding:
			work.Abort(Impossible(p.Blame(v, "has room for %d edges, but keep gives it %d", p.Degrees[v], p.Rules.KeptAt(v)), "loosen keep or "+strings.Join(p.limitNames(), " or ")))
		default:
			work.Abort(Impossible(p.Blame(v, "has %s %d, but keep gives it %d edges", p.DegreeName(v), p.Degrees[v], p.Rules.KeptAt(v)), "keep fewer of them"))
		}
	}
}

// checkRules aborts if the rules fail a condition that every solution meets. It takes
// near-linear time. The conditions are not sufficient: with all degrees 2, a solution is
// a Hamiltonian cycle of the allowed pairs.
func (p *Problem) checkRules(ctl *task.Control) {
	var scratch arena.Arena
	defer scratch.Release()
	work.Reserve(12 * int64(p.Vertices()))
	open := p.OpenNodes()
	p.checkSides()
	p.checkPartners(ctl, &scratch, open)
	if p.Directed() {
		p.CheckPaths(ctl)
	} else {
		p.checkConnected(ctl, forest.New(&scratch, p.Nodes()))
	}
	least := Usage{NewEdges: p.leastNewEdges(ctl), Length: p.leastLength(ctl)}
	for entry, limit := range p.Rules.limits {
		if least[entry] > limit {
			work.Abort(p.Exceeded(entry, least, true))
		}
	}
}

// checkConnected is the part of checkRules that is about undirected paths.
func (p *Problem) checkConnected(ctl *task.Control, parts forest.Forest) {
	p.checkCycles(ctl, parts)
	if apart, found := p.Separated(ctl, parts); found {
		work.Abort(Impossible(p.BlameEdge(apart, 0, "cannot be connected, since every path between them needs a forbidden "+
			"pair, or a further edge at a node whose edges are all kept"), p.Loosen(apart)))
	}
	if p.Rules.bridgeless && p.Edges < p.Nodes() && p.Nodes() > 2 && p.Degrees[1] > 1 {
		work.Abort(Impossible(errors.New("these degrees give a tree, in which every edge is a bridge"), "add a link, or drop bridgeless"))
	}
}

// Unkept returns how many of v's edges the search may choose.
func (p *Problem) Unkept(v int32) int { return int(p.Degrees[v] - p.Rules.KeptAt(v)) }

// OpenNodes returns the nodes whose edges are not all kept.
func (p *Problem) OpenNodes() (open []int32) {
	for v := range int32(p.Vertices()) {
		if p.Unkept(v) > 0 {
			open = append(open, v)
		}
	}
	return open
}

// checkSides requires each group to have at most half of the ends of edges.
func (p *Problem) checkSides() {
	ends := map[int32]int{}
	for v, side := range p.Rules.sides {
		ends[side] += int(p.Degrees[v])
	}
	for v, side := range p.Rules.sides {
		if ends[side] > p.Edges {
			work.Abort(Impossible(p.Blame(int32(v), "is in a group of sides whose degrees sum to %d, but those of all other nodes sum to %d",
				ends[side], 2*p.Edges-ends[side]), "change sides or the degrees"))
		}
	}
}

// checkPartners requires each node to have enough open nodes that it may join.
func (p *Problem) checkPartners(ctl *task.Control, scratch *arena.Arena, open []int32) {
	type group struct {
		side  int32
		tails bool
	}
	r, barred, sameSide := p.Rules, arena.Make[int32](scratch, p.Vertices()), map[group]int{}
	for _, pairs := range [][]graph.Edge{r.keep.list, r.forbid.list} {
		eachEdge(ctl, pairs, func(u, v int32) {
			if p.Unkept(u) > 0 && p.Unkept(v) > 0 && (r.sides == nil || r.sides[u] != r.sides[v]) {
				barred[u]++
				barred[v]++
			}
		})
	}
	for _, v := range open {
		if r.sides != nil {
			sameSide[group{r.sides[v], p.IsTail(v)}]++
		}
	}
	var found []int32
	for _, v := range open {
		work.Poll(ctl)
		twin := p.Twin(v)
		own := max(min(1, p.Unkept(twin)), sameSide[group{r.Side(v), p.IsTail(twin)}])
		count, complete := len(p.Across(v, open))-own-int(barred[v]), false
		if found, complete = r.Partners(found[:0], v, 4*int(p.Degrees[v])); complete {
			found = slices.DeleteFunc(found, func(u int32) bool { return !p.MayChoose(u, v) })
			slices.Sort(found)
			count = len(slices.Compact(found))
		}
		if p.Unkept(v) > count {
			work.Abort(Impossible(p.Blame(v, "has %s %d, but the constraints leave it only %s",
				p.DegreeName(v), p.Degrees[v], Count(count+int(r.KeptAt(v)), "possible neighbour")), p.Loosen(v)))
		}
	}
}

// checkCycles joins the kept edges in parts, and requires the other edges to be
// enough to connect those parts.
func (p *Problem) checkCycles(ctl *task.Control, parts forest.Forest) {
	allowed, cycles := p.Edges-p.Nodes()+1, 0
	eachEdge(ctl, p.Rules.keep.list, func(u, v int32) {
		if !parts.Union(u, v) {
			cycles++
		}
		if cycles > allowed {
			tooMany := fmt.Sprintf("since a connected graph with these degrees has %s", Count(allowed, "independent cycle"))
			work.Abort(Impossible(p.BlameEdge(u, v, "are joined by a kept edge that closes one cycle too many, %s", tooMany), "keep fewer edges"))
		}
	})
}

// Separated joins the parts by all pairs that the search may choose, and returns a node
// that is then still apart from node 0. It finds none if that would take long to tell.
func (p *Problem) Separated(ctl *task.Control, parts forest.Forest) (apart int32, found bool) {
	var stack, others []int32
	unreached, reached := p.OpenNodes(), make([]bool, p.Vertices())
	for left, looks := len(unreached), 0; left > 0; looks += len(others) {
		if work.Poll(ctl); looks > tuning.MostLooks {
			return 0, false
		}
		for ; len(stack) == 0; unreached = unreached[1:] {
			if v := unreached[0]; !reached[v] {
				stack, reached[v], left = append(stack, v), true, left-1
			}
		}
		u, complete := stack[len(stack)-1], false
		stack = stack[:len(stack)-1]
		if others, complete = p.Rules.Partners(others[:0], u, left); !complete {
			unreached = slices.DeleteFunc(unreached, func(v int32) bool { return reached[v] })
			others = append(others[:0], unreached...)
		}
		for _, v := range others {
			if !reached[v] && p.MayChoose(u, v) {
				parts.Union(u, v)
				stack, reached[v], left = append(stack, v), true, left-1
			}
		}
	}
	for v := range int32(p.Vertices()) {
		if parts.Find(v) != parts.Find(0) {
			return v, true
		}
	}
	return 0, false
}
