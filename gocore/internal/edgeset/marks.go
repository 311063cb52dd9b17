package edgeset

import (
	"math/bits"

	"dbcm/gocore/internal/arena"
)

// Marks holds one bit for each edge of a list.
type Marks []uint64

// NewMarks returns marks for that many edges, none of them set.
func NewMarks(scratch *arena.Arena, edges int) Marks { return arena.Make[uint64](scratch, edges/64+1) }

// Has reports whether edge i is marked.
func (m Marks) Has(i int) bool { return m[i>>6]>>(i&63)&1 != 0 }

// Set marks edge i.
func (m Marks) Set(i int) { m[i>>6] |= 1 << (i & 63) }

// Clear unmarks edge i.
func (m Marks) Clear(i int) { m[i>>6] &^= 1 << (i & 63) }

// Next returns the first marked edge from i on, or -1.
func (m Marks) Next(i int) int {
	for ; i>>6 < len(m); i = i&^63 + 64 {
		if rest := m[i>>6] >> (i & 63); rest != 0 {
			return i + bits.TrailingZeros64(rest)
		}
	}
	return -1
}
