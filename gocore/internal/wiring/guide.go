package wiring

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// guide returns a simple graph with the same degrees that starts with as long a
// part of the backbone as a few bisection steps can find.
func (r *rewirer) guide(n int) []graph.Edge {
	rebuild := havelHakimi
	if r.tails > 0 {
		rebuild = rebuildArcs
	}
	guide := arena.Make[graph.Edge](nil, len(r.edges))
	longestFit(r.backbone, func(kept int) bool { return rebuild(r.ctl, n, r.edges, kept, guide) })
	return guide
}

const notGraphical = "wiring: the degrees are not graphical"

// longestFit returns how many edges of a backbone build can keep: all, or as many as a few
// bisection steps find. The last call of build is for that number. It must succeed for 0.
func longestFit(backbone int, build func(kept int) bool) int {
	if build(backbone) {
		return backbone
	}
	fits, fails := 0, backbone
	for fails-fits > 1+backbone/256 {
		if try := (fits + fails) / 2; build(try) {
			fits = try
		} else {
			fails = try
		}
	}
	if !build(fits) {
		panic(notGraphical)
	}
	return fits
}

// keepFirst returns the set of the first kept edges, and each node's stubs in the others.
func keepFirst(ctl *task.Control, scratch *arena.Arena, n int, edges []graph.Edge, kept int) (taken *edgeset.Set, free []int32) {
	taken, free = edgeset.NewSet(scratch, kept), arena.Make[int32](scratch, n)
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if e := edges[i]; i < kept {
				taken.Add(e[0], e[1])
			} else {
				free[e[0]]++
				free[e[1]]++
			}
		}
	})
	return taken, free
}

// rebuildArcs is havelHakimi for a digraph that is split into n/2 tails and n/2 heads.
func rebuildArcs(ctl *task.Control, n int, edges []graph.Edge, kept int, out []graph.Edge) bool {
	var scratch arena.Arena
	defer scratch.Release()
	copy(out, edges[:kept])
	taken, free := keepFirst(ctl, &scratch, n, edges, kept)
	tails := int32(n / 2)
	if !kleitmanWang(ctl, free[:tails], free[tails:], out[kept:], func(tail, head int32) bool { return taken.Has(tail, tails+head) }) {
		return false
	}
	bipartition(tails).split(ctl, out[kept:], nil) // there is no loop to mark
	return true
}

// havelHakimi copies the first kept edges to out, and rebuilds the others: the
// node with the most free stubs joins the nodes with the next most that it is
// not joined to yet. With kept = 0 this succeeds whenever a simple graph exists.
func havelHakimi(ctl *task.Control, n int, edges []graph.Edge, kept int, out []graph.Edge) bool {
	var scratch arena.Arena
	defer scratch.Release()
	out = append(out[:0], edges[:kept]...)
	taken, free := keepFirst(ctl, &scratch, n, edges, kept)
	// nodes stays sorted by free stubs; those with k of them end before end[k].
	nodes, sorted := rank.ByDegree(ctl, &scratch, free)
	place, end := arena.Make[int32](&scratch, n), arena.Make[int32](&scratch, int(sorted[0])+1)
	for i, v := range nodes {
		place[v] = int32(i)
		end[sorted[i]] = int32(i + 1)
	}
	for k := len(end) - 2; k >= 0; k-- {
		end[k] = max(end[k], end[k+1])
	}
	for i := 0; i < n && free[nodes[i]] > 0; i++ {
		work.Poll(ctl)
		u, first := nodes[i], len(out)
		for j := i + 1; len(out)-first < int(free[u]); j++ {
			if j == n || free[nodes[j]] == 0 {
				return false
			}
			if !taken.Has(u, nodes[j]) {
				out = append(out, graph.Edge{u, nodes[j]})
			}
		}
		for _, e := range out[first:] { // each moves to the end of its group, and leaves it
			v := e[1]
			end[free[v]]--
			last := end[free[v]]
			other := nodes[last]
			nodes[place[v]], nodes[last] = other, v
			place[other], place[v] = place[v], last
			free[v]--
		}
	}
	return true
}
