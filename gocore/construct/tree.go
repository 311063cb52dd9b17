package construct

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// growTree runs the model's first phase on nodes sorted by falling degree. It
// writes the tree's edges to out, takes them off free, and returns their number.
//
// The paper's heap is the unread part of nodes, since its keys never change.
// Its queue is the accepted nodes in the same order, so one cursor serves.
func growTree(ctl *task.Control, nodes, free []int32, opts Options, seed uint64, out []graph.Edge) (size int) {
	rng := random.New(seed, 0)
	var rejected []uint64
	if opts.P < 1 {
		rejected = make([]uint64, len(nodes)/64+1)
	}
	parent, tries := 0, free[0]
	for child := 1; child < len(nodes) && free[child] > 0; child++ {
		if child%(1<<20) == 0 {
			work.Poll(ctl)
		}
		for tries == 0 {
			if parent++; parent == child {
				return size
			}
			if rejected == nil || rejected[parent/64]>>(parent%64)&1 == 0 {
				tries = free[parent]
			}
		}
		if rejected != nil && rng.Float() >= opts.P {
			rejected[child/64] |= 1 << (child % 64)
			if !opts.Retry {
				tries--
			}
			continue
		}
		out[size] = graph.Edge{nodes[parent], nodes[child]}
		size++
		tries--
		free[parent]--
		free[child]--
	}
	return size
}
