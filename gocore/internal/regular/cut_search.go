package regular

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

// maxCoverNodes bounds the square table of a cover.
const maxCoverNodes = 8192

// bestCut builds each cut that the budget allows, refines it briefly, and returns
// the best, or nil.
func (s *search) bestCut(budget *work.Budget) (best *candidate) {
	list := cuts(len(s.degrees), s.meanDegree())
	for i, c := range list {
		cost := c.cost(s.meanDegree()) + s.fitCost()
		if s.done() || best != nil && budget.Used() >= 1 || 2*cost > s.opts.Budget.Left(1) {
			continue
		}
		budget.Spend(cost)
		built := s.offer(budget, c.build(s.ctl, s.stream(), s.degrees))
		if built = s.refine(budget.Part(1/float64(len(list)-i)), built); s.better(built, best) {
			best = built
		}
	}
	return best
}

// refine anneals the cover of a candidate, and returns the better of the two.
func (s *search) refine(budget *work.Budget, c *candidate) *candidate {
	n := int64(len(s.degrees))
	setup := n*n/2 + 2*int64(s.stubs)*int64(s.meanDegree())
	if c == nil || s.done() || n > maxCoverNodes || budget.Left(1) < 2*(setup+s.measureCost()) {
		return c
	}
	return s.improve(budget, c, func(g *network, m *meter, rng *random.Source) bool {
		var memory arena.Arena
		defer memory.Release()
		cover := newCover(&memory, g, m)
		if cover == nil {
			return false
		}
		cover.anneal(m, rng)
		return cover.uncovered == 0
	})
}
