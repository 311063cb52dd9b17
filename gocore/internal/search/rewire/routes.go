package rewire

import (
	"math"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
)

// Routes tells whether a move leaves a graph connected, or bridgeless. It searches from
// both ends of each lost edge, and so mostly sees only a small part of the graph.
type Routes struct {
	graph  *Graph
	marks  []int32 // by node: stamp or stamp+1, for the end that has reached it
	stamp  int32
	from   []int32 // by node: whence it was reached
	onward []int32 // by node: the next of the first route, plus one
	route  []int32
	queues [2][]int32

	Arcs int // that were looked at; the caller may reset it
}

// NewRoutes returns the Routes of g.
func NewRoutes(g *Graph) *Routes {
	work.Reserve(24 * int64(g.Vertices()))
	array := func() []int32 { return arena.Make[int32](nil, g.Vertices()) }
	return &Routes{graph: g, marks: array(), from: array(), onward: array()}
}

// Survive reports whether the ends of each edge that a cycle takes would still be joined:
// by one route, or with two by routes that share no edge; with direction, from tail to
// head. Only those pairs can fall on both sides of a new cut.
// A leaf merely needs a neighbour that is no leaf.
func (r *Routes) Survive(c Cycle, two bool) bool {
	g := r.graph
	g.Turn(c)
	defer g.TurnBack(c)
	for end := 1; end < len(c); end += 2 {
		if g.isLeaf(c[end]) && g.isLeaf(c.New(end)) {
			return false
		}
	}
	for end := 0; end < len(c); end += 2 {
		if u, v := c[end], c[end+1]; !g.isLeaf(u) && !g.isLeaf(v) && !r.joined(u, v, two) {
			return false
		}
	}
	return true
}

// joined is the method of augmenting paths: the second route may not take a step of the first.
func (r *Routes) joined(u, v int32, two bool) bool {
	near, far, found := r.search(u, v)
	if !found || !two {
		return found
	}
	r.route = append(r.route[:0], near)
	r.onward[near] = far + 1
	for ; near != u; near = r.from[near] {
		r.onward[r.from[near]] = near + 1
		r.route = append(r.route, r.from[near])
	}
	for ; far != v; far = r.from[far] {
		r.onward[far] = r.from[far] + 1
		r.route = append(r.route, far)
	}
	_, _, found = r.search(u, v)
	for _, w := range r.route {
		r.onward[w] = 0
	}
	return found
}

// search returns the edge at which searches from u and from v meet. The one that has
// seen fewer nodes goes next, so a failure takes time in proportion to the smaller part.
func (r *Routes) search(u, v int32) (near, far int32, found bool) {
	if r.stamp > math.MaxInt32-4 {
		clear(r.marks)
		r.stamp = 0
	}
	r.stamp += 2
	var heads [2]int
	for side, end := range [2]int32{u, v} {
		r.queues[side], r.marks[end] = append(r.queues[side][:0], end), r.stamp+int32(side)
	}
	for {
		side := 0
		if len(r.queues[1]) < len(r.queues[0]) {
			side = 1
		}
		if heads[0] == len(r.queues[0]) || heads[1] == len(r.queues[1]) {
			return 0, 0, false
		}
		x, own := r.queues[side][heads[side]], r.stamp+int32(side)
		heads[side]++
		r.Arcs += len(r.graph.Of(x))
		for _, y := range r.graph.Of(x) {
			near, far = x, y
			if side == 1 {
				near, far = y, x
			}
			switch next := r.graph.Problem.Twin(y); {
			case r.marks[y] == own^1 && r.onward[near] != far+1:
				return near, far, true
			case r.marks[next] != own && r.onward[near] != far+1:
				r.marks[next], r.from[next] = own, x
				r.queues[side] = append(r.queues[side], next)
			}
		}
	}
}
