// Package forest is a union-find structure.
package forest

import "dbcm/gocore/internal/arena"

// A Forest partitions nodes into sets. An entry is a node's parent plus one, or
// at a root minus its rank, so that zeroed memory holds only singletons.
type Forest []int32

// New returns n singletons.
func New(scratch *arena.Arena, n int) Forest { return arena.Make[int32](scratch, n) }

// Find returns the representative of v's set.
func (f Forest) Find(v int32) int32 {
	for f[v] > 0 {
		parent := f[v] - 1
		if f[parent] > 0 {
			f[v] = f[parent]
		}
		v = parent
	}
	return v
}

// Union merges the sets of u and v, and reports whether they were two.
func (f Forest) Union(u, v int32) bool {
	u, v = f.Find(u), f.Find(v)
	if u == v {
		return false
	}
	if f[u] > f[v] {
		u, v = v, u
	}
	if f[u] == f[v] {
		f[u]--
	}
	f[v] = u + 1
	return true
}
