package graphio

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/work"
)

// An edgeStore gathers an unknown number of edges in blocks of scratch memory,
// so that growing copies nothing.
type edgeStore struct {
	in     *input
	full   [][]graph.Edge
	stored int // in the full blocks
	last   []graph.Edge
	streak int // rows that the fast path has taken without a break
}

func (s *edgeStore) len() int { return s.stored + len(s.last) }

func (s *edgeStore) add(u, v int32) {
	if len(s.last) == cap(s.last) {
		s.grow(1)
	}
	s.last = append(s.last, graph.Edge{u, v})
}

// grow starts a block with room for at least that many edges.
func (s *edgeStore) grow(room int) {
	s.full, s.stored = append(s.full, s.last), s.len()
	if s.stored+room > graph.MaxEdges {
		s.in.refuse("there are more edges than the limit of %d", graph.MaxEdges)
	}
	size := min(max(room, min(256+3*s.stored, 2<<20)), graph.MaxEdges-s.stored)
	s.last = arena.Make[graph.Edge](&s.in.scratch, size)[:0]
}

// finish returns the edges in one slice, and empties the scratch memory.
func (s *edgeStore) finish() []graph.Edge {
	var edges []graph.Edge
	if allocate := s.in.opts.Allocate; allocate == nil {
		edges = arena.Make[graph.Edge](nil, s.len())
	} else {
		var err error
		edges, err = allocate(s.len())
		work.Must(err)
	}
	blocks := append(s.full, s.last)
	starts := make([]int, len(blocks))
	for i := 1; i < len(blocks); i++ {
		starts[i] = starts[i-1] + len(blocks[i-1])
	}
	// The page faults cost more than the copying, and overlap well.
	work.Each(s.in.ctl, len(blocks), func(_, i int) { copy(edges[starts[i]:], blocks[i]) })
	*s = edgeStore{in: s.in}
	s.in.scratch.Release()
	return edges
}

// renumber replaces each end of each edge by its entry in the table.
func (in *input) renumber(edges []graph.Edge, table []int32) {
	work.Ranges(in.ctl, len(edges), 1<<18, func(_, lo, hi int) {
		nodes := flat.Ends(edges[lo:hi])
		for i, node := range nodes {
			nodes[i] = table[node]
		}
	})
}
