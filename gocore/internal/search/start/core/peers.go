package core

import (
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/wiring"
	"dbcm/gocore/task"
)

// holdForPeers sets the plan's share of each node's onward stubs aside. The node keeps one
// for a parent and one for a child, and the hubs keep all.
func (b *Builder) holdForPeers(plan Plan, rng *random.Source) {
	for v := plan.Hubs; v < len(b.nodes); v++ {
		b.held[v] = max(0, min(b.free[v]-2, int32(float64(plan.Peers*float64(b.free[v]-1))+rng.Float())))
		b.free[v] -= b.held[v]
	}
}

// pairPeers pairs the stubs that were set aside at random, within bands of similar degree.
func (b *Builder) pairPeers(ctl *task.Control, hubs int, rng *random.Source) {
	for lo, hi := hubs, 0; lo < len(b.nodes); lo = hi {
		hi = min(len(b.nodes), tuning.BandRatio*max(lo, int(b.held[lo])))
		stubs := 0
		for _, k := range b.held[lo:hi] {
			stubs += int(k)
		}
		for v := lo; stubs%2 == 1; v++ {
			if b.held[v] > 0 {
				b.held[v], b.free[v], stubs = b.held[v]-1, b.free[v]+1, stubs-1
			}
		}
		first := len(b.edges)
		b.edges = b.edges[:first+stubs/2]
		wiring.Pair(ctl, b.nodes[lo:hi], b.held[lo:hi], b.edges[first:], rng.Uint64())
	}
}
