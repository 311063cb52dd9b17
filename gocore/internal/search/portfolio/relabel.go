package portfolio

import (
	"cmp"
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
)

func (s *solver) supportsRelabelling() bool { return s.canSearch() && s.Demand != nil && s.Loose }

// relabel lets nodes of one degree trade places in the best graph, so that those with most
// demand get the places that are nearest to it. The constructions know nothing of demand.
func (s *solver) relabel() {
	shares := s.Demand.Shares()
	places := slices.DeleteFunc(s.OpenNodes(), func(v int32) bool { return v != s.Node(v) || s.Rules.KeptAt(v)+s.Rules.KeptAt(s.Head(v)) > 0 })
	sortBy := func(nodes []int32, within func(u, v int32) int) {
		slices.SortFunc(nodes, func(u, v int32) int {
			return cmp.Or(cmp.Compare(s.Degrees[v], s.Degrees[u]), cmp.Compare(s.Degrees[s.Head(v)], s.Degrees[s.Head(u)]),
				cmp.Compare(s.Rules.Side(u), s.Rules.Side(v)), within(u, v), cmp.Compare(u, v))
		})
	}
	byDemand := slices.Clone(places)
	sortBy(byDemand, func(u, v int32) int { return cmp.Compare(shares[v], shares[u]) })
	budget, g := s.budget.Part(tuning.RelabelShare), rewire.New(nil, s.Problem)
	for pass := 0; pass < tuning.RelabelPasses && budget.Used() < 1 && !s.Done(); pass++ {
		before, sums := s.best.cost, s.remoteness()
		sortBy(places, func(u, v int32) int { return cmp.Compare(sums[u], sums[v]) })
		tenant := arena.Make[int32](nil, s.Vertices())
		for v := range tenant {
			tenant[v] = int32(v)
		}
		for i, place := range places {
			tenant[place], tenant[s.Head(place)] = byDemand[i], s.Head(byDemand[i])
		}
		edges := slices.Clone(s.best.edges)
		flat.Renumber(edges, tenant)
		g.Load(s.Ctl, edges)
		if s.Submit(budget, g, edges); s.best.cost == before {
			return
		}
	}
}

// remoteness returns each node's distances, in sum, from roots that are drawn by demand.
func (s *solver) remoteness() []int64 {
	var scratch arena.Arena
	defer scratch.Release()
	batches := min(tuning.RelabelBatches, 1+2*s.best.offerUnits/tuning.RemotenessUnits(s.Nodes(), s.Edges, tuning.LeastRoots))
	roots := random.Systematic(&s.Rng, s.Demand.Shares(), int(batches)*tuning.LeastRoots)
	return evaluate.Remoteness(s.Ctl, s.budget, evaluate.Paths(s.Ctl, &scratch, s.Problem, s.best.edges), roots)
}
