// Package shift builds digraphs in which a step shifts a node's number by one digit, so that
// hardly any two short walks from a node meet. They suit degrees that are alike.
//
// With n nodes of degree d, Imase and Itoh join i to −d·i − r mod n for r from 1 to d. Where n is
// dᵏ + dᵏ⁻¹, that is the Kautz graph. With +d·i it is the generalised de Bruijn graph.
//
// Each deals the heads to the tails in some order, a tail's all at once. Another order
// stretches a small base graph: a node of the base becomes a block of nodes, and each of its
// arcs deals the block that it leads to. With blocks of dᵏ nodes that is the base's k-th line
// digraph, which is about as near to the Moore bound as the base.
package shift

import (
	"cmp"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// ImaseItoh offers that graph, with its loops mended, whatever the budget.
func ImaseItoh(s *local.Search, budget *work.Budget) local.Candidate {
	return submit(s, budget, inRounds(s.Problem, true, 0))
}

// Vary offers the variants of a first graph, which differ in their loops and short cycles.
// It polishes the best where arcs had to be mended.
func Vary(s *local.Search, budget *work.Budget, best local.Candidate) {
	variants := 2 * min(tuning.MostShifts, int(s.MeanDegree())+1)
	for i := 1; i < variants && !s.Done() && budget.Used() < tuning.ShiftsEnd; i++ {
		best = best.Or(submit(s, budget, inRounds(s.Problem, i%2 == 0, i/2)))
	}
	s.Polish(budget, best, evaluate.NoLimit)
}

// inRounds lists each head as often as its degree: falling or rising from an offset.
func inRounds(p *problem.Problem, falling bool, offset int) []int32 {
	heads, dealt := arena.Make[int32](nil, p.Nodes()), arena.Make[int32](nil, p.Edges)[:0]
	for i := range heads {
		heads[i] = p.Head(int32((i + offset) % len(heads)))
	}
	if falling {
		slices.Reverse(heads)
	}
	for round := int32(1); len(heads) > 0; round++ {
		dealt = append(dealt, heads...)
		heads = slices.DeleteFunc(heads, func(head int32) bool { return p.Degrees[head] == round })
	}
	return dealt
}

// submit deals a head for each arc, and offers the graph after repair.
func submit(s *local.Search, budget *work.Budget, heads []int32) local.Candidate {
	edges := arena.Make[graph.Edge](nil, s.Edges)[:0]
	for tail, degree := range s.Degrees[:s.Nodes()] {
		for _, head := range heads[len(edges):][:degree] {
			edges = append(edges, graph.Edge{int32(tail), head})
		}
	}
	openLoops(s.Problem, edges)
	g := rewire.New(nil, s.Problem)
	g.Adopt(s.Finish, edges)
	return s.Submit(budget, g, edges)
}

// openLoops joins the nodes that have loops in a cycle instead. Unlike repair, that never
// takes another arc away.
func openLoops(p *problem.Problem, edges []graph.Edge) {
	var first *graph.Edge
	for i := range edges {
		if e := &edges[i]; e[1] == p.Twin(e[0]) {
			first = cmp.Or(first, e)
			e[1], first[1] = first[1], e[1]
		}
	}
}
