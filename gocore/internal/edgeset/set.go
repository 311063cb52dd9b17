// Package edgeset answers whether a pair of nodes is already joined, exactly
// (Set) or with rare false alarms in an eighth of the memory (Filter). Loops
// are never stored.
package edgeset

import (
	"math/bits"

	"dbcm/gocore/internal/arena"
)

// hash maps unordered pairs one-to-one to words; only (0, 0) gives 0.
func hash(u, v int32) uint64 {
	// Go would compile min and max to a branch here, mispredicted half of the time.
	excess := (u - v) & ((u - v) >> 31)
	x := (uint64(v+excess)<<32 | uint64(u-excess)) * 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>32
}

// A Set is a hash table with linear probing. It stores the hashes themselves,
// and grows when it is three quarters full.
type Set struct {
	slots   []uint64
	size    int
	scratch *arena.Arena
}

// NewSet returns an empty set with room for that many edges.
func NewSet(scratch *arena.Arena, edges int) *Set {
	return &Set{slots: arena.Make[uint64](scratch, 2*edges+8), scratch: scratch}
}

func (s *Set) home(h uint64) int {
	slot, _ := bits.Mul64(h, uint64(len(s.slots)))
	return int(slot)
}

func (s *Set) after(slot int) int {
	if slot+1 == len(s.slots) {
		return 0
	}
	return slot + 1
}

// find returns the slot that holds h, or the empty one where it belongs.
func (s *Set) find(h uint64) int {
	slot := s.home(h)
	for s.slots[slot] != h && s.slots[slot] != 0 {
		slot = s.after(slot)
	}
	return slot
}

// Has reports whether u and v are joined.
func (s *Set) Has(u, v int32) bool { return s.slots[s.find(hash(u, v))] != 0 }

// Add joins u and v, and reports whether that is new.
func (s *Set) Add(u, v int32) bool {
	h := hash(u, v)
	slot := s.find(h)
	if s.slots[slot] != 0 {
		return false
	}
	s.slots[slot] = h
	if s.size++; 4*s.size > 3*len(s.slots) {
		old := s.slots
		s.slots = arena.Make[uint64](s.scratch, 2*len(old))
		for _, h := range old {
			if h != 0 {
				s.slots[s.find(h)] = h
			}
		}
	}
	return true
}

// Remove parts u and v, which must be joined.
func (s *Set) Remove(u, v int32) {
	hole := s.find(hash(u, v))
	// Later entries of the run move back, unless that would pass their home.
	for slot := s.after(hole); s.slots[slot] != 0; slot = s.after(slot) {
		if uint(slot-s.home(s.slots[slot])) >= uint(slot-hole) {
			s.slots[hole], hole = s.slots[slot], slot
		}
	}
	s.slots[hole] = 0
	s.size--
}
