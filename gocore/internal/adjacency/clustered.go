package adjacency

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// clusterNodes is small enough for a search within one cluster to stay in the cache.
const clusterNodes = 256

// Clustered returns the nodes in an order that keeps neighbours together: in clusters that
// are grown breadth first, each from the rim of a recent one.
func (g *Arrays) Clustered(ctl *task.Control) []int32 {
	work.Reserve(9*int64(g.Nodes()) + 4*int64(len(g.Neighbours)))
	order, placed := arena.Make[int32](nil, g.Nodes())[:0], make([]bool, g.Nodes())
	for first := range int32(g.Nodes()) {
		for seeds := []int32{first}; len(seeds) > 0; {
			seed := seeds[len(seeds)-1]
			if seeds = seeds[:len(seeds)-1]; placed[seed] {
				continue
			}
			work.Poll(ctl)
			head, full := len(order), len(order)+clusterNodes
			for order, placed[seed] = append(order, seed), true; head < len(order); head++ {
				for _, v := range g.Of(order[head]) {
					if !placed[v] && len(order) < full {
						order, placed[v] = append(order, v), true
					} else if !placed[v] {
						seeds = append(seeds, v)
					}
				}
			}
		}
	}
	return order
}
