package wiring

import (
	"math/bits"
	"slices"

	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

// augment places as many free stubs as the matrix allows, and reports whether that is all. Each
// takes a path that adds and removes arcs in turn, from a tail to a head that both lack one.
//
// It is Dinitz's method for a maximum flow. A phase costs O(N²/64), and O(N/64) for each arc flipped.
func augment(m *arcMatrix, rng *random.Source) (complete bool) {
	for {
		starts := edgeset.NewMarks(nil, int(m.n))
		for u, k := range m.lacking[:m.n] {
			if k > 0 {
				starts.Set(u)
			}
		}
		if starts.Next(0) < 0 {
			return true
		}
		levels, placed := m.levelsFrom(starts), false
		for u := range m.n {
			for m.lacking[u] > 0 && m.push(rng, u, levels) {
				m.lacking[u]--
				placed = true
			}
		}
		if !placed {
			return false
		}
	}
}

// levelsFrom returns the heads one step from these tails, the tails two steps from them, and so
// on. The last level is empty.
func (m *arcMatrix) levelsFrom(tails edgeset.Marks) (levels []edgeset.Marks) {
	seen := [2]edgeset.Marks{slices.Clone(tails), edgeset.NewMarks(nil, int(m.n))}
	for last, side := tails, int32(0); last.Next(0) >= 0; side ^= 1 {
		next := edgeset.NewMarks(nil, int(m.n))
		for v := last.Next(0); v >= 0; v = last.Next(v + 1) {
			work.Poll(m.ctl)
			for w, word := range m.row(side*m.n + int32(v)) {
				next[w] |= word
			}
		}
		for w, known := range seen[side^1] {
			seen[side^1][w] |= next[w]
			next[w] &^= known
		}
		levels, last = append(levels, next), next
	}
	return levels
}

// push flips the arcs of a random path from v through the levels to a head that lacks an arc, and
// reports whether there is one. It drops the nodes without such a path from their levels.
func (m *arcMatrix) push(rng *random.Source, v int32, levels []edgeset.Marks) bool {
	if v >= m.n && m.lacking[v] > 0 {
		m.lacking[v]--
		return true
	}
	for {
		work.Poll(m.ctl)
		next := firstCommon(m.row(v), levels[0], rng.Below(int(m.n)))
		switch {
		case next < 0:
			return false
		case v < m.n && m.push(rng, m.n+next, levels[1:]):
			m.flip(v, next)
			return true
		case v >= m.n && m.push(rng, next, levels[1:]):
			m.flip(next, v-m.n)
			return true
		}
		levels[0].Clear(int(next))
	}
}

// firstCommon returns the first bit of both rows, counting from start and wrapping round, or -1.
func firstCommon(a, b edgeset.Marks, start int) int32 {
	w, mask := start/64, ^uint64(0)<<(start%64)
	for range len(a) + 1 {
		if word := a[w] & b[w] & mask; word != 0 {
			return int32(64*w + bits.TrailingZeros64(word))
		}
		if w, mask = w+1, ^uint64(0); w == len(a) {
			w = 0
		}
	}
	return -1
}
