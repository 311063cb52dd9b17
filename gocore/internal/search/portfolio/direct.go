package portfolio

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

func (s *solver) supportsDirectLinks() bool { return s.HasPairDemand() && s.canSearch() }

// linkDirectly joins the pairs that have most demand, and keeps the edges of the best graph
// that still have room. It tries ever fewer pairs: all suit a sparse demand, and only the
// heaviest suit a dense one, or a cap.
func (s *solver) linkDirectly() {
	budget, base, g := s.budget.Part(tuning.DirectShare), s.best.edges, rewire.New(nil, s.Problem)
	pairs := s.HeaviestPairs(s.Ctl, int(min(float64(2*s.Edges), max(1, s.Rules.Limits()[problem.NewEdges]/2))))
	for ; len(pairs) > 0 && budget.Used() < 1 && !s.Done(); pairs = pairs[:len(pairs)/2] {
		edges, _, _, err := graph.Simplify(s.Ctl, s.Vertices(), slices.Concat(pairs, base))
		work.Must(err)
		g.Load(s.Ctl, edges)
		s.Submit(budget, g, nil)
	}
}
