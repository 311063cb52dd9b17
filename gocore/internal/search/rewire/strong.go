package rewire

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

// mergeStrong is mergeComponents for strong components. A cycle that keeps all paths and takes
// arcs within two of them joins the two. Once one has all the arcs that lie within any, it has
// all the nodes.
func (r *repair) mergeStrong() *components {
	c, j := r.findStrong(), r.newJoiner(false)
	j.parts = c.sets
	isBetween := func(e graph.Edge) bool { return !c.together(e[0], e[1]) }
	inner := slices.DeleteFunc(r.movableEdges(), isBetween)
	for i, e := range slices.DeleteFunc(r.stranded(c), isBetween) {
		if i%64 == 0 {
			work.Poll(r.ctl)
		}
		if r.Joined(e[0], e[1]) && !j.trySwap(e, random.Pick(r.rng, inner)) {
			j.tryDrawn(e, 6)
		}
	}
	return r.findStrong()
}

// findStrong is findComponents for those, and lists no edges.
func (r *repair) findStrong() *components {
	component, count := r.Problem.Components(r.ctl, r.Edges(r.ctl, nil))
	c, members := &components{sets: forest.New(nil, r.Vertices()), count: count}, make([]int32, count)
	for v, own := range component {
		members[own] = int32(v)
	}
	for v := range int32(r.Vertices()) {
		c.sets.Union(members[component[r.Problem.Node(v)]], v)
	}
	r.tries += int64(r.Problem.Edges)
	return c
}
