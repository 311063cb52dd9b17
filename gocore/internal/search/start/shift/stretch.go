package shift

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// A Solver returns the arcs of a good digraph on n nodes whose degrees are all d.
type Solver func(budget *work.Budget, n int, d int32) []graph.Edge

// Stretch offers stretched bases for a problem whose degrees are all the same. It tries each
// size of base, and then the better half with more time, and so on.
func Stretch(s *local.Search, budget *work.Budget, solve Solver) {
	type entrant struct {
		size int
		cost problem.Cost
	}
	var entrants []entrant
	for _, size := range baseSizes(s.Nodes(), int(s.Degrees[0])) {
		entrants = append(entrants, entrant{size, problem.Worst})
	}
	for rounds := tuning.StretchRounds; rounds > 0 && len(entrants) > 0; rounds-- {
		round := budget.Part(1 / float64(rounds))
		for i := range entrants {
			e, part := &entrants[i], round.Part(1/float64(len(entrants)-i))
			for tries := 0; tries < tuning.MostBases && part.Used() < 1 && !s.Done(); tries++ {
				units := min(tuning.BaseUnits(e.size, int(s.Degrees[0]), tuning.StretchRounds-rounds), part.Left(s.Ctl.Workers()))
				base := solve(part.Part(float64(units)/float64(1+part.Left(s.Ctl.Workers()))), e.size, s.Degrees[0])
				if cost := submit(s, part, stretched(s.Problem, base)).Cost; s.Objective.Better(cost, e.cost) {
					e.cost = cost
				}
			}
		}
		slices.SortStableFunc(entrants, func(a, b entrant) int { return s.Objective.Compare(a.cost, b.cost) })
		entrants = entrants[:(len(entrants)+1)/2]
	}
}

// baseSizes returns, smallest first, those whose blocks have about a power of d nodes.
func baseSizes(n, d int) (sizes []int) {
	for block := d; n/block >= d && d > 1; block *= d {
		sizes = append(sizes, n/block, (n+block-1)/block)
	}
	slices.Sort(sizes)
	return slices.DeleteFunc(slices.Compact(sizes), func(size int) bool { return size <= d || size > tuning.MostBaseNodes })
}

// stretched lists the heads for a base, whose arcs it sorts.
func stretched(p *problem.Problem, base []graph.Edge) []int32 {
	slices.SortStableFunc(base, func(a, b graph.Edge) int { return int(a[0] - b[0]) })
	heads, blocks := arena.Make[int32](nil, p.Edges)[:0], len(base)/int(p.Degrees[0])
	for _, arc := range base {
		for v := int(arc[1]) * p.Nodes() / blocks; v < int(arc[1]+1)*p.Nodes()/blocks; v++ {
			heads = append(heads, p.Head(int32(v)))
		}
	}
	return heads
}
