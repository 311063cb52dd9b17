package exact

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// GreedyTree returns the tree with the least Wiener index for these degrees
// (Wang 2008; Zhang et al. 2008), in linear time: the nodes fill it breadth
// first, from the largest degree down. Edges are (parent, child), in that order.
func GreedyTree(ctl *task.Control, degrees []int32) (edges []graph.Edge, err error) {
	defer work.Catch(&err)
	requireCycles(degrees, 0, "a tree")
	var scratch arena.Arena
	defer scratch.Release()
	nodes, sorted := rank.ByDegree(ctl, &scratch, degrees)
	tree := arena.Make[graph.Edge](nil, len(nodes)-1)
	parent, free := 0, sorted[0]
	work.Steps(ctl, len(tree), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if free == 0 {
				parent++
				free = sorted[parent] - 1
			}
			tree[i] = graph.Edge{nodes[parent], nodes[i+1]}
			free--
		}
	})
	return tree, nil
}
