package problem

import (
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// NewDirected is New for the degrees of a simple, strongly connected digraph.
func NewDirected(ctl *task.Control, out, in []int32, arcs int) *Problem {
	work.Reserve(44 * int64(len(out)))
	sums, means := make([]int32, len(out)), make([]int32, len(out))
	for v := range sums {
		sums[v], means[v] = out[v]+in[v], int32(math.Round(math.Sqrt(float64(out[v])*float64(in[v]))))
	}
	bySum, _ := rank.ByDegree(ctl, nil, sums)
	labels, sorted := rank.Among(ctl, nil, bySum, means)
	p := &Problem{HubDegrees: sorted, Edges: arcs, labels: labels}
	p.direct(out, in)
	return p
}

// direct gives each node a tail and a head, with these of the caller's degrees.
func (p *Problem) direct(out, in []int32) {
	p.Degrees = slices.Concat(Reorder(p, out), Reorder(p, in))
	p.heads, p.labels = int32(len(out)), slices.Concat(p.labels, p.labels)
}

// Directed reports whether edges are arcs.
func (p *Problem) Directed() bool { return p.heads > 0 }

// Head returns the vertex at which edges enter a node. They leave it at the vertex that has
// its own number.
func (p *Problem) Head(node int32) int32 { return node + p.heads }

// IsTail reports whether only arcs that leave its node end at a vertex.
func (p *Problem) IsTail(v int32) bool { return v < p.heads }

// Node returns the node of a vertex.
func (p *Problem) Node(v int32) int32 {
	if p.IsTail(v) {
		return v
	}
	return v - p.heads
}

// Twin returns the vertex at which a path goes on that has come to v: the other one of
// its node or, without direction, v.
func (p *Problem) Twin(v int32) int32 {
	if p.IsTail(v) {
		return v + p.heads
	}
	return v - p.heads
}

// Facing returns the vertex of v's node that an edge from u would end at.
func (p *Problem) Facing(u, v int32) int32 {
	if p.IsTail(u) == p.IsTail(v) {
		return p.Twin(v)
	}
	return v
}

// Across returns the part of a sorted list of vertices that an edge from u could end at.
func (p *Problem) Across(u int32, sorted []int32) []int32 {
	split, _ := slices.BinarySearch(sorted, p.heads)
	if p.Directed() && !p.IsTail(u) {
		return sorted[:split]
	}
	return sorted[split:]
}

// IsPair reports whether two vertices make an edge that is no loop.
func (p *Problem) IsPair(u, v int32) bool { return v != p.Twin(u) && v == p.Facing(u, v) }

// Arcs returns the edges of the search as arcs between nodes or, without direction, themselves.
func (p *Problem) Arcs(owner *arena.Arena, edges []graph.Edge) []graph.Edge {
	if !p.Directed() {
		return edges
	}
	arcs := append(arena.Make[graph.Edge](owner, len(edges))[:0], edges...)
	p.ToArcs(arcs)
	return arcs
}

// ToArcs is Arcs in place.
func (p *Problem) ToArcs(edges []graph.Edge) {
	for i := 0; i < len(edges) && p.Directed(); i++ {
		u, v := edges[i][0], edges[i][1]
		edges[i] = graph.Edge{min(u, v), max(u, v) - p.heads}
	}
}

// FromArcs undoes ToArcs.
func (p *Problem) FromArcs(arcs []graph.Edge) {
	for i := 0; i < len(arcs) && p.Directed(); i++ {
		arcs[i][1] += p.heads
	}
}

// Components returns each node's, and their number. With direction they are the strong ones.
func (p *Problem) Components(ctl *task.Control, edges []graph.Edge) (component []int32, count int) {
	var scratch arena.Arena
	defer scratch.Release()
	find := graph.Components
	if p.Directed() {
		find = graph.StrongComponents
	}
	component, count, err := find(ctl, p.Nodes(), p.Arcs(&scratch, edges))
	work.Must(err)
	return component, count
}

// weakParts returns the nodes' components with direction ignored, and their number.
func (p *Problem) weakParts(ctl *task.Control, edges []graph.Edge) (forest.Forest, int) {
	return forest.Of(ctl, p.Nodes(), p.Arcs(nil, edges))
}

// CheckPaths aborts if some node could not reach another, though it had the kept arcs and all
// that the search may choose. It gives up if that would take long to tell.
func (p *Problem) CheckPaths(ctl *task.Control) {
	kept := adjacency.FromEdges(ctl, nil, p.Vertices(), p.Rules.Kept())
	for _, start := range []int32{0, p.Head(0)} {
		if apart, found := p.unreachable(ctl, kept, start); found {
			cause := p.BlameEdge(start, apart, "can have no path from the first to the second, since each "+
				"needs a forbidden arc, or a further arc at a node that has no room")
			work.Abort(Impossible(cause, p.Loosen(apart)))
		}
	}
}

// unreachable returns a vertex across from start to which no such path leads from there.
func (p *Problem) unreachable(ctl *task.Control, kept *adjacency.Arrays, start int32) (apart int32, found bool) {
	var others []int32
	unreached, reached := p.Across(start, p.OpenNodes()), make([]bool, p.Nodes())
	stack, looks := []int32{start}, 0
	reached[p.Node(start)] = true
	isReached := func(v int32) bool { return reached[p.Node(v)] }
	for ; len(stack) > 0; looks += len(others) {
		if work.Poll(ctl); looks > tuning.MostLooks {
			return 0, false
		}
		u, complete := stack[len(stack)-1], true
		stack, others = stack[:len(stack)-1], others[:0]
		if p.Unkept(u) > 0 {
			others, complete = p.Rules.Partners(others, u, len(unreached))
		}
		if !complete {
			unreached = slices.DeleteFunc(unreached, isReached)
			others = append(others[:0], unreached...)
		}
		for i, v := range append(others, kept.Of(u)...) {
			if !isReached(v) && (i >= len(others) || p.MayChoose(u, v)) {
				stack, reached[p.Node(v)] = append(stack, p.Twin(v)), true
			}
		}
	}
	node := int32(slices.Index(reached, false))
	return p.Facing(start, node), node >= 0
}
