package problem

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/space"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// partners finds the nodes that a node may join, where a random one would be forbidden
// or too long. It has lists or a tree, or neither if the rules are not local.
type partners struct {
	lists [][]int32 // of open nodes, without kept edges; nearest first if lengths count
	most  int       // a list of this length lacks the farther nodes
	tree  *space.Tree
}

// Local reports whether the rules confine edges to listed pairs, or to short ones.
func (r *Rules) Local() bool { return r != nil && (r.lists != nil || r.tree != nil) }

// Confines reports that a node may join only some of the others, listed or near.
func (r *Rules) Confines() bool { return r != nil && (r.allow.set != nil || r.limitsLength()) }

func (p *Problem) findPartners(ctl *task.Control) {
	r, n := p.Rules, p.Vertices()
	switch {
	case r.allow.set != nil:
		p.listAllowed(ctl)
	case r.ruler == nil:
	case r.ruler.HasPositions() && n*n > tuning.ListedPairs:
		r.tree = space.NewTree(ctl, r.ruler)
	default:
		r.lists, r.most = make([][]int32, n), max(tuning.LeastListed, tuning.ListedPairs/n)
		work.Reserve(4 * int64(n) * int64(min(n, r.most)))
		open := p.OpenNodes()
		work.Each(ctl, len(open), func(_, i int) { r.lists[open[i]] = p.nearest(open[i], p.Across(open[i], open)) })
	}
}

func (p *Problem) listAllowed(ctl *task.Control) {
	r := p.Rules
	work.Reserve(24*int64(p.Vertices()) + 24*int64(len(r.allow.list)+len(r.source.list)))
	r.lists, r.most = make([][]int32, p.Vertices()), math.MaxInt32
	enter := func(u, v int32) {
		if p.MayChoose(u, v) {
			r.lists[u], r.lists[v] = append(r.lists[u], v), append(r.lists[v], u)
		}
	}
	eachEdge(ctl, r.allow.list, enter)
	eachEdge(ctl, r.source.list, func(u, v int32) {
		if !r.allow.has(u, v) {
			enter(u, v)
		}
	})
	if r.ruler != nil {
		work.Each(ctl, p.Vertices(), func(_, u int) { r.lists[u] = p.nearest(int32(u), r.lists[u]) })
	}
}

// MayChoose reports whether the search is free to join u and v or not.
func (p *Problem) MayChoose(u, v int32) bool {
	return p.IsPair(u, v) && p.Unkept(u) > 0 && p.Unkept(v) > 0 && !p.Rules.Forbids(u, v) && !p.Rules.Keeps(u, v)
}

// nearest returns u's list: the nearest of the nodes that it may choose, in order.
func (p *Problem) nearest(u int32, nodes []int32) []int32 {
	type partner struct {
		length float64
		node   int32
	}
	var found []partner
	most, farthest := p.Rules.most, math.Inf(1)
	trim := func() {
		slices.SortFunc(found, func(a, b partner) int { return cmp.Or(cmp.Compare(a.length, b.length), cmp.Compare(a.node, b.node)) })
		found = found[:min(len(found), most)]
	}
	for i := range nodes {
		v := nodes[(i+int(u))%len(nodes)] // of equal lengths, nodes should not all list the same
		if length := p.Rules.ruler.Length(u, v); (length < farthest || len(found) < most) && p.MayChoose(u, v) {
			found = append(found, partner{length, v})
		}
		if len(found)/2 >= most {
			trim()
			farthest = found[most-1].length
		}
	}
	trim()
	list := make([]int32, len(found))
	for i := range found {
		list[i] = found[i].node
	}
	return list
}

// Partners appends to found all nodes that u may choose, and perhaps others or repeats.
// It reports false instead if the rules are not local, or there are more than most.
func (r *Rules) Partners(found []int32, u int32, most int) (_ []int32, complete bool) {
	switch {
	case !r.Local():
		return found, false
	case r.tree == nil:
		if len(r.lists[u]) >= r.most || len(r.lists[u]) > most {
			return found, false
		}
		return append(found, r.lists[u]...), true
	case !r.limitsLength():
		return found, false
	}
	return r.tree.Within(append(found, r.SourceNeighbours(u)...), u, r.maxLength, most)
}

// DrawPartner draws a node that u is likely to be allowed to join. Under a cap on the
// length, each doubling of the number of nearer nodes is about as likely.
func (p *Problem) DrawPartner(rng *random.Source, u int32) int32 {
	return p.DrawNear(rng, u, p.Vertices())
}

// DrawNear is DrawPartner, but under a cap on the length only among about that many nearest.
func (p *Problem) DrawNear(rng *random.Source, u int32, nearest int) int32 {
	return p.Facing(u, p.drawNear(rng, u, nearest))
}

func (p *Problem) drawNear(rng *random.Source, u int32, nearest int) int32 {
	r, count := p.Rules, p.Vertices()
	if !r.Local() {
		return int32(rng.Below(count))
	}
	if r.tree == nil && len(r.lists[u]) < r.most {
		count = len(r.lists[u])
	}
	if r.Caps(Length) && count > tuning.NearestPartners {
		count = min(count, nearest)
		count >>= rng.Below(bits.Len(uint(count / tuning.NearestPartners)))
	}
	switch {
	case r.tree != nil:
		return r.tree.Near(rng, u, count, r.maxLength)
	case count == 0:
		return u
	case count > len(r.lists[u]):
		return int32(rng.Below(p.Vertices()))
	}
	return r.lists[u][rng.Below(count)]
}

// Choices returns the pairs that the search may choose, or false if there are more than
// most or they would take long to find.
func (p *Problem) Choices(ctl *task.Control, most int) (pairs []graph.Edge, complete bool) {
	var found []int32
	open, looks := p.OpenNodes(), 0
	for i, u := range open {
		work.Poll(ctl)
		others := p.Across(u, open[:i])
		if found, complete = p.Rules.Partners(found[:0], u, len(others)); complete {
			slices.Sort(found)
			others = slices.Compact(found)
		}
		for _, v := range others {
			if v < u && p.MayChoose(u, v) {
				pairs = append(pairs, graph.Edge{v, u})
			}
		}
		if looks += len(others); len(pairs) > most || looks > tuning.MostLooks {
			return nil, false
		}
	}
	return pairs, true
}
