package screen

import (
	"slices"

	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// findHeavy lists the arcs whose ends have the largest product of weights, such as the links
// between hubs. They are few, yet a swap of two can gain as much as thousands of others.
func (s *Screen) findHeavy() {
	p, count := s.graph.Problem, s.arcs.Len()
	load := func(arc int) int64 {
		u, v := s.arcs.At(arc)
		return s.weigher.total(p.Twin(u)) * s.weigher.total(p.Twin(v))
	}
	var sample []int64
	for arc := 0; arc < count; arc += 1 + count/tuning.HeavySample {
		sample = append(sample, load(arc))
	}
	slices.Sort(sample)
	least := sample[int((1-tuning.HeavyShare)*float64(len(sample)))]
	work.Steps(s.ctl, count, func(lo, hi int) {
		for arc := lo; arc < hi; arc++ {
			if load(arc) >= least {
				s.heavy = append(s.heavy, int32(arc))
			}
		}
	})
}

// drawHeavy enters up to count swaps of a heavy arc: every second one with another such arc.
func (b *batch) drawHeavy(s *Screen, count int) {
	for i := range count {
		at := b.rng.Below(len(s.heavy))
		first := int(s.heavy[at])
		var second int
		if i%2 == 0 {
			second = int(s.heavy[b.rng.Near(at, window(len(s.heavy), b.rng.Below(tuning.HeavyWindows)), len(s.heavy))])
		} else {
			second = s.arcs.Near(&b.rng, first, window(s.arcs.Len(), b.rng.Below(tuning.Windows)))
		}
		u, v := s.arcs.At(first)
		x, y := s.arcs.At(second)
		// Many hubs are joined already, and a long test of such a swap would be wasted.
		if move := (rewire.Move{u, v, x, y}); s.graph.CanMake(move) {
			b.testing = append(b.testing, swap{ends: move})
		}
	}
}
