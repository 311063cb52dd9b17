package bound

import (
	"slices"

	"dbcm/gocore/internal/wide"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// boundByChains bounds the sum of all distances, which it does well if most nodes have out-degree
// 1. The balls must be complete. Such a node has one path, of t steps, to the first node with a
// choice, and beyond that at best the balls of the largest hub. That sum grows with t, and the
// nodes within t steps are tails of arcs into a node with a choice or into one within t − 1.
func (d *direction) boundByChains(ctl *task.Control) (total wide.Sum) {
	split := slices.IndexFunc(d.joint, func(class jointClass) bool { return class.out == 1 })
	if split <= 0 {
		return total
	}
	var room int64 // for nodes at the next depth
	for _, class := range d.joint[:split] {
		room += class.count * class.in
	}
	others, balls := d.nodes-1, d.hubBalls
	var sum int64 // of the distances from a node at this depth
	for _, ball := range balls {
		sum += others - int64(ball)
	}
	total.AddProduct(d.classes[len(d.classes)-1].above, sum)
	for depth, waiting := int64(0), slices.Clone(d.joint[split:]); len(waiting) > 0; depth++ {
		if depth%pollEveryBoundSteps == 0 {
			work.Poll(ctl)
		}
		// One step deeper, all nodes off the path move a step away, and the farthest one joins it.
		for len(balls) > 0 && int64(balls[len(balls)-1]) >= others-depth {
			balls = balls[:len(balls)-1]
		}
		sum += others - depth - int64(len(balls))
		places := room
		for room = 0; places > 0 && len(waiting) > 0; {
			taken := min(places, waiting[0].count)
			total.AddProduct(taken, sum)
			places, room = places-taken, room+taken*waiting[0].in
			if waiting[0].count -= taken; waiting[0].count == 0 {
				waiting = waiting[1:]
			}
		}
	}
	return total
}
