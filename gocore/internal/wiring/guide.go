package wiring

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// guideGraph returns a simple graph with the degrees of edges that starts with
// as long a part of the backbone as a few bisection steps can find.
func guideGraph(ctl *task.Control, n int, edges []graph.Edge, backbone int) []graph.Edge {
	guide := arena.Make[graph.Edge](nil, len(edges))
	fits, fails := 0, backbone+1
	for try := backbone; fails-fits > 1+backbone/256; try = (fits + fails) / 2 {
		if havelHakimi(ctl, n, edges, try, guide) {
			fits = try
		} else {
			fails = try
		}
	}
	if (fits < backbone || backbone == 0) && !havelHakimi(ctl, n, edges, fits, guide) {
		panic("wiring: the degrees are not graphical")
	}
	return guide
}

// havelHakimi copies the first kept edges to out, and rebuilds the others: the
// node with the most free stubs joins the nodes with the next most that it is
// not joined to yet. With kept = 0 this succeeds whenever a simple graph exists.
func havelHakimi(ctl *task.Control, n int, edges []graph.Edge, kept int, out []graph.Edge) bool {
	var scratch arena.Arena
	defer scratch.Release()
	out = append(out[:0], edges[:kept]...)
	taken := edgeset.NewSet(&scratch, kept)
	free := arena.Make[int32](&scratch, n)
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
