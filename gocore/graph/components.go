package graph

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Components returns each node's connected component and how many there are.
// Components are numbered from 0 in the order of their first nodes.
func Components(ctl *task.Control, n int, edges []Edge) (component []int32, count int, err error) {
	defer work.Catch(&err)
	work.Must(Check(ctl, n, edges))
	work.Reserve(12 * int64(n))
	var scratch arena.Arena
	defer scratch.Release()
	sets := forest.New(&scratch, n)
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for _, e := range edges[lo:hi] {
			sets.Union(e[0], e[1])
		}
	})
	component = arena.Make[int32](nil, n)
	number := arena.Make[int32](&scratch, n) // plus one, at a set's representative
	work.Steps(ctl, n, func(lo, hi int) {
		for v := lo; v < hi; v++ {
			root := sets.Find(int32(v))
			if number[root] == 0 {
				count++
				number[root] = int32(count)
			}
			component[v] = number[root] - 1
		}
	})
	return component, count, nil
}
