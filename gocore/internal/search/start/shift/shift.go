// Package shift builds digraphs in which a step shifts a node's number by one digit, so that
// hardly any two short walks from a node meet. They suit degrees that are alike.
//
// With n nodes of degree d, Imase and Itoh join i to −d·i − r mod n for r from 1 to d. Where n is
// dᵏ + dᵏ⁻¹, that is the Kautz graph. With +d·i it is the generalised de Bruijn graph.
package shift

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Search offers the Imase–Itoh graph whatever the budget, and then its variants, which differ
// in their loops and short cycles. It polishes the best where loops had to be mended.
func Search(s *local.Search, budget *work.Budget) {
	best, variants := local.None, 2*min(tuning.MostShifts, int(s.MeanDegree())+1)
	for i := 0; i == 0 || i < variants && !s.Done() && budget.Used() < tuning.ShiftsEnd; i++ {
		g := rewire.New(nil, s.Problem)
		g.Adopt(s.Finish, arcs(s.Finish, s.Problem, i%2 == 0, i/2))
		best = best.Or(s.Submit(budget, g, nil))
	}
	s.Polish(budget, best, evaluate.NoLimit)
}

// arcs deals the heads to the tails, a tail's all at once and the heads in rounds: falling or
// rising, and less an offset. That gives any degrees, but may give loops and repeats.
func arcs(ctl *task.Control, p *problem.Problem, falling bool, offset int) []graph.Edge {
	work.Reserve(8*int64(p.Edges) + 4*int64(p.Nodes()))
	heads := make([]int32, p.Nodes())
	for i := range heads {
		heads[i] = p.Head(int32((i + offset) % len(heads)))
	}
	if falling {
		slices.Reverse(heads)
	}
	edges, tail, sent := arena.Make[graph.Edge](nil, p.Edges)[:0], int32(0), int32(0)
	for round := int32(1); len(heads) > 0; round++ {
		work.Poll(ctl)
		for _, head := range heads {
			if sent == p.Degrees[tail] {
				tail, sent = tail+1, 0
			}
			edges, sent = append(edges, graph.Edge{tail, head}), sent+1
		}
		heads = slices.DeleteFunc(heads, func(head int32) bool { return p.Degrees[head] == round })
	}
	return edges
}
