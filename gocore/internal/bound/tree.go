package bound

import (
	"dbcm/gocore/internal/wide"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// greedyTreeWiener returns the Wiener index of the greedy tree, which is the
// sum of s·(nodes − s) over its subtrees. From the smallest degree up, each node
// adopts the oldest subtrees in a queue; equal neighbours there share an entry.
func (c degreeCensus) greedyTreeWiener(ctl *task.Control) (wiener wide.Sum) {
	type subtrees struct{ size, count int64 }
	var queue []subtrees
	for i := len(c.classes) - 1; i >= 0; i-- {
		class := c.classes[i]
		if i == 0 {
			class.count-- // the root has no edge above it
		}
		for made := range class.count {
			if made%pollEveryBoundSteps == 0 {
				work.Poll(ctl)
			}
			size := int64(1)
			for wanted := class.degree - 1; wanted > 0; {
				taken := min(wanted, queue[0].count)
				size += taken * queue[0].size
				wanted -= taken
				if queue[0].count -= taken; queue[0].count == 0 {
					queue = queue[1:]
				}
			}
			wiener.Add(size * (c.nodes - size))
			if last := len(queue) - 1; last >= 0 && queue[last].size == size {
				queue[last].count++
			} else {
				queue = append(queue, subtrees{size, 1})
			}
		}
	}
	return wiener
}
