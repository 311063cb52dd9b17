package distance

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/task"
)

const (
	// layoutRoots is the number of roots from which their sweeps repay a copy of the
	// graph in a better order. The rows of that many nodes take 6 MiB.
	layoutRoots = 192 * bfs.MaxRoots
	// nearNodes is a number of rows that the second-level cache holds with ease.
	nearNodes = 1 << 12
)

// needsLayout reports whether that many roots are better swept in the order of layout.
// It is false if most neighbours' rows are in the cache anyway: near the node's own, as
// in a lattice, or among the first, as in a star.
func (s *survey) needsLayout(roots int) bool {
	if roots < layoutRoots || s.tooDeep(roots) {
		return false
	}
	var near, all int
	for v := nearNodes; v < s.g.Nodes(); v += 61 { // a sample, by a stride that lattices seldom share
		for _, u := range s.g.Of(int32(v)) {
			if all++; min(int(u), max(int(u)-v, v-int(u))) < nearNodes {
				near++
			}
		}
	}
	return 2*near < all
}

// fromHub returns the nodes of g by their distance to the first hub, and then those
// that do not reach it.
func (s *survey) fromHub() []int32 {
	var scratch arena.Arena
	defer scratch.Release()
	return bfs.NewQueue(&scratch, s.g.Incoming()).Order(s.ctl, 0)
}

// layout returns the nodes of g by falling degree, and those of one degree in the
// order of fromHub. Nodes that share a neighbour then follow each other, so a sweep
// reads the rows along the edges of that search's tree nearly in order.
func (s *survey) layout() []int32 {
	degrees := arena.Make[int32](nil, s.g.Nodes())
	for v := range degrees {
		degrees[v] = s.g.Incoming().Degree(int32(v))
	}
	nodes, _ := rank.Among(s.ctl, nil, s.fromHub(), degrees)
	return nodes
}

// laidOut returns a survey of a copy of g in the order of layout, and the roots as its
// nodes. If that would not pay, or memory is short, it returns s and the roots.
func (s *survey) laidOut(owner *arena.Arena, roots []int32) (*survey, []int32) {
	n := s.g.Nodes()
	rows := bfs.SweeperBytes(n, bfs.MaxWords)
	if rows <= privateRowBytes {
		rows *= int64(s.ctl.Workers())
	}
	if !s.needsLayout(len(roots)) || task.CheckMemory(s.g.RenumberedBytes()+32*int64(n)+rows) != nil {
		return s, roots
	}
	g, number := s.g.Renumbered(s.ctl, owner, s.layout())
	return &survey{s.ctl, g, lookUp(number, s.number), s.depth}, lookUp(number, roots)
}

// lookUp returns the entry of a table for each node.
func lookUp(table, nodes []int32) []int32 {
	entries := arena.Make[int32](nil, len(nodes))
	for i, v := range nodes {
		entries[i] = table[v]
	}
	return entries
}
