package wiring

import (
	"iter"
	"math/bits"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// An arcMatrix is a simple digraph that still lacks some arcs, as the bipartite graph of N tails
// and N heads. Node v is v as a tail and N + v as a head.
//
// Each has a row of bits over the other side, with the steps that an augmenting path may take:
// from a tail to the heads that it could be joined to, and from a head to the tails that it could
// be parted from. A loop or an arc of the backbone is in neither row.
type arcMatrix struct {
	ctl     *task.Control
	n       int32
	words   int // of a row
	bits    []uint64
	all     edgeset.Marks // a row with N bits set
	lacking []int32       // the free stubs of each tail and head
}

func newArcMatrix(ctl *task.Control, scratch *arena.Arena, outFree, inFree []int32, backbone []graph.Edge) *arcMatrix {
	n := len(outFree)
	m := &arcMatrix{ctl: ctl, n: int32(n), all: edgeset.NewMarks(nil, n), lacking: slices.Concat(outFree, inFree)}
	m.words = len(m.all)
	m.bits = arena.Make[uint64](scratch, 2*n*m.words)
	for v := range n {
		m.all.Set(v)
	}
	for u := range m.n {
		work.Poll(ctl)
		copy(m.row(u), m.all)
		m.row(u).Clear(int(u))
	}
	for _, e := range backbone {
		m.row(e[0]).Clear(int(e[1]))
	}
	return m
}

func (m *arcMatrix) row(v int32) edgeset.Marks { return m.bits[int(v)*m.words:][:m.words] }

// barred yields the nodes to which u can get no further arc.
func (m *arcMatrix) barred(u int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for w, open := range m.row(u) {
			for word := m.all[w] &^ open; word != 0; word &= word - 1 {
				if !yield(int32(64*w + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// flip adds the arc from u to v, or removes it.
func (m *arcMatrix) flip(u, v int32) {
	m.bits[int(u)*m.words+int(v>>6)] ^= 1 << (v & 63)
	m.bits[int(m.n+v)*m.words+int(u>>6)] ^= 1 << (u & 63)
}

func (m *arcMatrix) addAll(arcs []graph.Edge) {
	for _, e := range arcs {
		m.flip(e[0], e[1])
		m.lacking[e[0]]--
		m.lacking[m.n+e[1]]--
	}
}

// complete places the free stubs, and writes the digraph to arcs, which starts with the backbone.
// It reports whether that could stay as it is.
func (m *arcMatrix) complete(rng *random.Source, arcs []graph.Edge, backbone int) (intact bool) {
	if intact = augment(m, rng); !intact {
		for _, e := range arcs[:backbone] {
			m.row(m.n + e[1]).Set(int(e[0]))
		}
		if !augment(m, rng) {
			panic(notDigraphical)
		}
		kept := slices.DeleteFunc(arcs[:backbone], func(e graph.Edge) bool { return m.row(e[0]).Has(int(e[1])) })
		for _, e := range kept {
			m.row(m.n + e[1]).Clear(int(e[0]))
		}
		backbone = len(kept)
	}
	at := backbone
	for v := range m.n {
		work.Poll(m.ctl)
		for w, word := range m.row(m.n + v) {
			for ; word != 0; word &= word - 1 {
				arcs[at] = graph.Edge{int32(64*w + bits.TrailingZeros64(word)), v}
				at++
			}
		}
	}
	return intact
}
