package regular

import (
	"slices"

	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// thin removes edges until no node has more than its wanted degree, and leaves as
// few as it can with less. Edges of triangles go first: in a graph without
// 4-cycles they are the only ones that waste paths of two steps.
func (g *network) thin(ctl *task.Control, rng *random.Source, wanted []int32) {
	over := func(u int32) bool { return g.size[u] > wanted[u] }
	order := shuffled(rng, g.nodes())
	for _, u := range order {
		random.Shuffle(rng, g.neighbours(u))
	}
	g.breakTriangles(ctl, order, over)
	for _, u := range order {
		work.Poll(ctl)
		for over(u) {
			g.shed(rng, u, over)
		}
	}
}

// breakTriangles removes edges of triangles whose ends both have too many. The
// nodes take turns, so that none runs out of partners early.
func (g *network) breakTriangles(ctl *task.Control, order []int32, over func(int32) bool) {
	near := make([]bool, g.nodes())
	tried := make([]int, g.nodes()) // leading neighbours that will not do
	for active := slices.Clone(order); len(active) > 0; {
		work.Poll(ctl)
		active = slices.DeleteFunc(active, func(u int32) bool {
			if !over(u) {
				return true
			}
			list := g.neighbours(u)
			for _, v := range list {
				near[v] = true
			}
			for ; tried[u] < len(list); tried[u]++ {
				if v := list[tried[u]]; over(v) && slices.ContainsFunc(g.neighbours(v), func(w int32) bool { return near[w] }) {
					g.unlink(u, v)
					break
				}
			}
			for _, v := range list {
				near[v] = false
			}
			return tried[u] >= len(list)
		})
	}
}

// shed lowers the degree of u by one. If no neighbour has an edge to spare, one
// makes up for its loss with an edge that was removed earlier, which passes the
// surplus on to that edge's other end.
func (g *network) shed(rng *random.Source, u int32, over func(int32) bool) {
	for steps := 0; ; steps++ {
		list := g.neighbours(u)
		if at := slices.IndexFunc(list, over); at >= 0 {
			g.unlink(u, list[at])
			return
		}
		v := list[rng.Below(len(list))]
		removed := g.slots[g.first[v]+g.size[v] : g.first[v+1]]
		if len(removed) == 0 || steps == 64 {
			g.unlink(u, v)
			return
		}
		w := removed[rng.Below(len(removed))]
		g.unlink(u, v)
		g.relink(v, w)
		if u = w; !over(u) {
			return
		}
	}
}

// relink restores an edge that unlink removed.
func (g *network) relink(u, v int32) {
	for _, end := range [...][2]int32{{u, v}, {v, u}} {
		removed := g.slots[g.first[end[0]]+g.size[end[0]] : g.first[end[0]+1]]
		at := slices.Index(removed, end[1])
		removed[0], removed[at] = removed[at], removed[0]
		g.size[end[0]]++
	}
}
