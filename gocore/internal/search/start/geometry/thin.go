package geometry

import (
	"slices"

	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A thinner removes edges from a graph without 4-cycles. It prefers edges of
// triangles, for two reasons: only they waste paths of two steps, and the ends of
// any other edge would be left four steps apart.
type thinner struct {
	*rewire.Graph
	ctl    *task.Control
	rng    *random.Source
	wanted []int32
	near   []int32 // holds stamp at the neighbours of the node last visited
	stamp  int32
}

// thin removes edges until no node has more than its wanted degree, and leaves as
// few as it can with less.
func thin(ctl *task.Control, rng *random.Source, g *rewire.Graph, wanted []int32) {
	t := thinner{Graph: g, ctl: ctl, rng: rng, wanted: wanted, near: make([]int32, g.Vertices())}
	order := random.Permutation(rng, g.Vertices())
	for _, u := range order {
		work.Poll(ctl)
		random.Shuffle(rng, g.Of(u))
	}
	t.breakTriangles(slices.Clone(order))
	failures := 0
	for _, u := range order {
		work.Poll(ctl)
		if t.over(u) && failures < tuning.ThinPatience {
			failures++
			for t.over(u) && t.shed(u, true) {
				failures = 0
			}
		}
		for t.over(u) {
			t.shed(u, false)
		}
	}
}

func (t *thinner) over(u int32) bool { return len(t.Of(u)) > int(t.wanted[u]) }

func (t *thinner) visit(u int32) {
	t.stamp++
	for _, v := range t.Of(u) {
		t.near[v] = t.stamp
	}
}

// closesTriangle reports whether v shares a neighbour with the node last visited.
func (t *thinner) closesTriangle(v int32) bool {
	return slices.ContainsFunc(t.Of(v), func(w int32) bool { return t.near[w] == t.stamp })
}

// breakTriangles removes edges of triangles whose ends both have too many. The
// nodes take turns, so that none runs out of partners early.
func (t *thinner) breakTriangles(active []int32) {
	tried := make([]int, t.Vertices()) // leading neighbours that will not do
	for len(active) > 0 {
		active = slices.DeleteFunc(active, func(u int32) (finished bool) {
			if !t.over(u) {
				return true
			}
			work.Poll(t.ctl)
			t.visit(u)
			for list := t.Of(u); tried[u] < len(list); tried[u]++ {
				if v := list[tried[u]]; t.over(v) && t.closesTriangle(v) {
					t.Unlink(u, v)
					return false
				}
			}
			return true
		})
	}
}

// shed lowers the degree of u by one. If no neighbour has an edge to spare, one
// makes up for its loss with an edge that was removed earlier, which passes the
// surplus on to that edge's other end. It reports false if this walk did not end
// in time, and left a node short.
func (t *thinner) shed(u int32, trianglesOnly bool) bool {
	steps := tuning.ShedSteps
	if trianglesOnly {
		steps = tuning.TriangleShedSteps
	}
	removable := func(v int32) bool { return !trianglesOnly || t.closesTriangle(v) }
	for range steps {
		t.visit(u)
		list := t.Of(u)
		if at := slices.IndexFunc(list, func(v int32) bool { return t.over(v) && removable(v) }); at >= 0 {
			t.Unlink(u, list[at])
			return true
		}
		v := random.Pick(t.rng, list)
		removed := t.removed(v)
		if len(removed) == 0 {
			continue
		}
		if w := random.Pick(t.rng, removed); t.near[w] == t.stamp || removable(v) {
			t.relink(v, w)
			t.Unlink(u, v)
			u = w
			if !t.over(u) {
				return true
			}
		}
	}
	t.Unlink(u, t.Of(u)[0])
	return false
}

// removed lists the neighbours that u has lost to Unlink.
func (t *thinner) removed(u int32) []int32 { return t.Arrays.Of(u)[len(t.Of(u)):] }

// relink restores an edge that was removed.
func (t *thinner) relink(u, v int32) {
	for _, end := range [...][2]int32{{u, v}, {v, u}} {
		removed := t.removed(end[0])
		removed[slices.Index(removed, end[1])] = removed[0] // whose slot Link takes
	}
	t.Link(u, v)
}
