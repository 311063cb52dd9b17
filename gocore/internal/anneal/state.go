package anneal

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
)

// state is a simple graph, as neighbour arrays and as a bit matrix.
type state struct {
	g       *adjacency.Arrays
	n       int
	words   int
	batches []batch
}

// A batch holds the columns of up to 512 nodes of the reach matrices.
type batch struct {
	full bfs.Mask
	near []uint64    // within one step
	two  []uint64    // within two, as of the last settle
	far  [2][]uint64 // within more steps, by turns
}

func newState(degrees []int32) *state {
	n := len(degrees)
	s := &state{g: adjacency.New(nil, degrees), n: n, words: bfs.WordsFor(n)}
	rows := func() []uint64 { return arena.Aligned(nil, n*s.words) }
	for left := n; left > 0; left -= bfs.MaxRoots {
		s.batches = append(s.batches, batch{bfs.MaskOf(min(left, bfs.MaxRoots)), rows(), rows(), [2][]uint64{rows(), rows()}})
	}
	return s
}

func (s *state) load(edges []graph.Edge) {
	s.g.Fill(nil, edges)
	for i := range s.batches {
		clear(s.batches[i].near)
	}
	for v := range int32(s.n) {
		s.flip(v, v)
		for _, u := range s.g.Of(v) {
			s.flip(v, u)
		}
	}
}

// locate returns the batch, word and bit of column u in row v.
func (s *state) locate(v, u int32) (b *batch, word int, bit uint64) {
	column := uint32(u)
	return &s.batches[column/bfs.MaxRoots], int(v)*s.words + int(column%bfs.MaxRoots/64), 1 << (column % 64)
}

func (s *state) flip(v, u int32) {
	b, word, bit := s.locate(v, u)
	b.near[word] ^= bit
}

// near reports whether u is v or its neighbour.
func (s *state) near(v, u int32) bool {
	b, word, bit := s.locate(v, u)
	return b.near[word]&bit != 0
}

// swap replaces the edges a–b and c–d by a–d and c–b.
func (s *state) swap(a, b, c, d int32) {
	for _, move := range [4][3]int32{{a, b, d}, {b, a, c}, {c, d, b}, {d, c, a}} {
		s.g.Rewire(move[0], move[1], move[2])
		s.flip(move[0], move[1])
		s.flip(move[0], move[2])
	}
}

// beyond returns the number of ordered pairs that are more than distance apart.
// It must be called for the distances 2, 3, … in turn.
func (s *state) beyond(distance int) int64 {
	pairs := int64(s.n) * int64(s.n)
	for i := range s.batches {
		b := &s.batches[i]
		src := b.far[distance&1^1]
		if distance == 2 {
			src = b.near
		}
		pairs -= bfs.Pull(s.g, s.words, b.far[distance&1], src, &b.full, 0, s.n)
	}
	return pairs
}
