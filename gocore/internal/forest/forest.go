// Package forest is a union-find structure.
package forest

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Forest partitions nodes into sets. An entry is a node's parent plus one, or
// at a root minus its rank, so that zeroed memory holds only singletons.
type Forest []int32

// New returns n singletons.
func New(scratch *arena.Arena, n int) Forest { return arena.Make[int32](scratch, n) }

// Of returns the components of a graph on n nodes, and their number.
func Of[Edge ~[2]int32](ctl *task.Control, n int, edges []Edge) (f Forest, count int) {
	f, count = New(nil, n), n
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for _, e := range edges[lo:hi] {
			if f.Union(e[0], e[1]) {
				count--
			}
		}
	})
	return f, count
}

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
