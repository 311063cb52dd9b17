package search

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// paperSwaps makes uniformly random two-edge swaps in a graph.
type paperSwaps struct {
	ctl     *task.Control
	rng     random.Source
	movable []graph.Edge // the part of the graph's edge list that can change
	joined  *edgeset.Set // nil for a multigraph

	first, second int           // where the last swap was
	replaced      [2]graph.Edge // and what was there before
}

// newPaperSwaps may reorder the edges.
func newPaperSwaps(ctl *task.Control, scratch *arena.Arena, degrees []int32, edges []graph.Edge, multigraph bool, seed uint64) *paperSwaps {
	s := &paperSwaps{ctl: ctl, rng: random.New(seed, 0), movable: edges}
	if multigraph {
		return s
	}
	// A draw that includes a forced edge always fails. Leaving those out changes
	// no probability, but nearly complete graphs would spend all their time there.
	isForced := paperForcedEdges(ctl, scratch, degrees)
	s.joined = edgeset.NewSet(scratch, len(edges))
	movable := 0
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			s.joined.Add(edges[i][0], edges[i][1])
			if !isForced(edges[i]) {
				edges[i], edges[movable] = edges[movable], edges[i]
				movable++
			}
		}
	})
	s.movable = edges[:movable]
	return s
}

// possible reports whether a swap exists that keeps the graph connected. A simple
// graph with an edge that is not forced has an induced path or cycle of four
// nodes, or two edges with none between them, and each of those allows one.
func (s *paperSwaps) possible() bool { return len(s.movable) >= 2 }

// propose makes a swap, which may disconnect the graph.
func (s *paperSwaps) propose() {
	for tries := 0; ; tries++ {
		if tries%1024 == 0 {
			work.Poll(s.ctl)
		}
		s.first, s.second = s.rng.Below(len(s.movable)), s.rng.Below(len(s.movable))
		a, b := s.movable[s.first], s.movable[s.second]
		end := s.rng.Below(2)
		c, d := graph.Edge{a[0], b[end]}, graph.Edge{a[1], b[1-end]}
		if s.first != s.second && s.isAllowed(c) && s.isAllowed(d) {
			s.replaced = [2]graph.Edge{a, b}
			s.place(c, d)
			return
		}
	}
}

// undo takes the last swap back.
func (s *paperSwaps) undo() { s.place(s.replaced[0], s.replaced[1]) }

func (s *paperSwaps) isAllowed(e graph.Edge) bool {
	return s.joined == nil || e[0] != e[1] && !s.joined.Has(e[0], e[1])
}

func (s *paperSwaps) place(first, second graph.Edge) {
	if s.joined != nil {
		s.joined.Remove(s.movable[s.first][0], s.movable[s.first][1])
		s.joined.Remove(s.movable[s.second][0], s.movable[s.second][1])
		s.joined.Add(first[0], first[1])
		s.joined.Add(second[0], second[1])
	}
	s.movable[s.first], s.movable[s.second] = first, second
}

// paperForcedEdges returns a test for edges that every simple graph with these
// degrees has. Where the r largest degrees meet the Erdős–Gallai condition with
// equality, those nodes are joined to each other and to all of degree r or more.
func paperForcedEdges(ctl *task.Control, scratch *arena.Arena, degrees []int32) func(graph.Edge) bool {
	nodes, sorted := rank.ByDegree(ctl, scratch, degrees)
	smallestTight := arena.Make[int32](scratch, len(degrees)) // by node: the least such r that includes it, or 0
	slack, atLeast, marked := 0, len(sorted), 0
	for r := 1; r <= len(sorted) && int(sorted[r-1]) >= r; r++ {
		for int(sorted[atLeast-1]) < r {
			atLeast--
		}
		slack += atLeast - 1 - int(sorted[r-1])
		for ; slack == 0 && marked < r; marked++ {
			smallestTight[nodes[marked]] = int32(r)
		}
	}
	forces := func(u, v int32) bool { return smallestTight[u] > 0 && degrees[v] >= smallestTight[u] }
	return func(e graph.Edge) bool { return forces(e[0], e[1]) || forces(e[1], e[0]) }
}
