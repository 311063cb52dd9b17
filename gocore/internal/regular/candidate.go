package regular

import (
	"dbcm/gocore/distance"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

// A candidate is a connected network of the right degrees, with its measures.
type candidate struct {
	*network
	aspl     float64
	diameter int
	optimal  bool
}

// quickUnits is the most work that may follow a stop.
const quickUnits = 100_000_000

// fitCost returns the budget units of building and mending a network.
func fitCost(n, stubs int) int64 {
	if stubs > 1<<20 {
		return 30*int64(stubs) + 80*int64(n)
	}
	return 12*int64(stubs) + 30*int64(n)
}

func (s *search) fitCost() int64 { return fitCost(len(s.degrees), s.stubs) }

// searchCost returns the budget units of the searches from that many roots.
func (s *search) searchCost(roots int) int64 {
	return newLayout(trivial, len(s.degrees), roots).sweepCost(s.stubs) * int64(s.typical+2)
}

func (s *search) measureCost() int64 {
	if s.roots == 0 {
		return 0
	}
	const batch = 512
	return s.fitCost() + s.searchCost(min(s.roots, batch))*int64((s.roots+batch-1)/batch)
}

// chooseRoots makes all nodes roots if that is cheap, and else as many as are.
func (s *search) chooseRoots() {
	const fewest = 64
	allowance := s.opts.Budget.Left(1) / 20
	s.roots = len(s.degrees)
	for s.roots > fewest && s.measureCost() > min(allowance, quickUnits) {
		s.roots = max(fewest, s.roots/2)
	}
	if s.measureCost() > allowance {
		s.roots = 0
	}
}

// offer measures a network and keeps it if it is the best so far. It returns nil
// if the network is nil or not connected, or cannot be compared with the best.
func (s *search) offer(budget *work.Budget, g *network) *candidate {
	if g == nil {
		return nil
	}
	c := &candidate{network: g}
	if s.roots == 0 || s.ctl.Stopped() && s.measureCost() > quickUnits {
		if s.best != nil || !g.connected(s.lenient) {
			return nil
		}
		s.best = c
		return c
	}
	budget.Spend(s.measureCost())
	ctl, n := s.lenient, g.nodes()
	if s.measureCost() > quickUnits {
		ctl = s.ctl
	}
	result, err := distance.Measure(ctl, n, g.edges(ascending(n)), distance.Options{Samples: s.roots, Seed: s.opts.Seed})
	work.Must(err)
	if !result.Connected() {
		return nil
	}
	_, sum := (&bfs.Tally{Histogram: result.Histogram}).Totals()
	c.aspl, c.diameter = result.Mean(), len(result.Histogram)-1
	c.optimal = result.Exact() && (sum <= 2*s.opts.Bound || c.diameter <= 2)
	if s.better(c, s.best) {
		s.best = c
		if s.opts.Improved != nil {
			s.opts.Improved(c.aspl)
		}
	}
	return c
}

// better reports whether a ranks before b, which may be nil.
func (s *search) better(a, b *candidate) bool {
	switch {
	case a == nil || b == nil:
		return a != nil
	case s.opts.Diameter && a.diameter != b.diameter:
		return a.diameter < b.diameter
	}
	return a.aspl < b.aspl
}

// improve applies a local search to copies of a candidate, offers the results,
// and returns the best of them all. On the clock two copies run side by side.
func (s *search) improve(budget *work.Budget, c *candidate, job func(*network, *meter, *random.Source) (optimal bool)) *candidate {
	copies := []*network{c.clone()}
	if budget.IsTimed() && s.ctl.Workers() > 1 {
		copies = append(copies, c.clone())
	}
	reserve := float64(int64(len(copies))*s.measureCost()) / float64(budget.Left(1)+1)
	s.each(budget.Part(max(0, 1-reserve)), len(copies), func(i int, m *meter, rng *random.Source) bool {
		return job(copies[i], m, rng)
	})
	for _, g := range copies {
		if result := s.offer(budget, g); s.better(result, c) {
			c = result
		}
	}
	return c
}
