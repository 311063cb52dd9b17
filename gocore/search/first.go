package search

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"dbcm/gocore/construct"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/enumerate"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/portfolio"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A starter makes the first graphs of a search.
type starter struct {
	*problem.Problem
	ctl    *task.Control
	budget *work.Budget
	rng    random.Source
	seed   uint64
	given  Problem
	grows  bool // the user's graph has other degrees

	failure error
	refusal error // the *task.MemoryError, if any, for which a graph is missing
}

// firstGraphs returns the user's graph, which may be nil, and a draw of the paper's model,
// both made to obey the problem and in its numbers. It aborts if it is left with no graph.
func (s *starter) firstGraphs(start []graph.Edge) (first portfolio.First) {
	if s.Rules != nil || s.Demand != nil || s.Directed() {
		first.Few = enumerate.Graphs(s.ctl, s.Problem)
	}
	if first.Few != nil {
		first.Model = firstOf(s.ctl, first.Few)
		if own := s.Imported(start); start != nil && s.qualifies(own) {
			first.Start = own
		}
		return first
	}
	if start != nil {
		first.Start = s.try(func() []graph.Edge { return s.obey(s.adapted(start), true) })
		work.Must(s.refusal) // without the user's graph, the result could be worse than it
	}
	// A model that obeys the rules shows that other constructions can. Under tight rules
	// it would have to change so much that it is better to start from no edges.
	if s.allowsMostPairs() {
		essential := first.Start == nil && !s.Rules.Capped()
		first.Model = s.try(func() []graph.Edge { return s.obey(s.model(), essential) })
		first.Loose = first.Model != nil || s.Rules == nil
	}
	if first.Model == nil && s.Rules.Local() && !s.Rules.Caps(problem.NewEdges) {
		first.Model = s.try(func() []graph.Edge { return s.fromNoEdges(first.Start == nil) })
	}
	if first.Start == nil && first.Model == nil {
		work.Abort(s.failure)
	}
	return first
}

// fromNoEdges lets repair make a whole graph. One that is not essential gets only a part of
// the budget, since the last free slots of a large graph may be far apart.
func (s starter) fromNoEdges(essential bool) []graph.Edge {
	if ctl := s.ctl; !essential {
		s.budget = atLeast(s.budget.Part(tuning.SpareStartShare), tuning.LeastStartUnits)
		s.ctl = &task.Control{Threads: ctl.Workers(), Stop: func() bool { return ctl.Stopped() || s.budget.Used() > 1 }}
	}
	return s.obey(nil, essential)
}

// firstOf returns a graph that qualifies, and aborts if there is none.
func firstOf(ctl *task.Control, few *enumerate.List) []graph.Edge {
	edges, refusal := few.First(ctl)
	if refusal != nil {
		work.Abort(refusal)
	}
	return edges
}

// try returns nil if build aborts, and notes why. After a proof it aborts itself.
func (s *starter) try(build func() []graph.Edge) (edges []graph.Edge) {
	err := work.Try(func() { edges = build() })
	if refusal, refused := errors.AsType[*problem.Refusal](err); refused && refusal.Proven {
		work.Abort(err)
	}
	if _, refused := errors.AsType[*task.MemoryError](err); refused {
		s.refusal = err
	}
	if s.failure = cmp.Or(s.failure, err); errors.Is(err, task.ErrStopped) {
		s.failure = err
	}
	return edges
}

// qualifies reports whether a graph needs no change.
func (s *starter) qualifies(edges []graph.Edge) bool {
	return len(edges) == s.Edges && s.Admits(s.ctl, edges) && s.isConnected(edges)
}

func (s *starter) isConnected(edges []graph.Edge) bool {
	_, count := s.Components(s.ctl, edges)
	return count == 1
}

// allowsMostPairs reports that a construction which knows no rules would keep much of its shape.
func (s *starter) allowsMostPairs() bool {
	if !s.Rules.Local() {
		return true
	}
	const draws = 256
	allowed := 0
	for range draws {
		if u, v := int32(s.rng.Below(s.Nodes())), s.Head(int32(s.rng.Below(s.Nodes()))); !s.Rules.Forbids(u, v) {
			allowed++
		}
	}
	return allowed >= tuning.LooseAllowed*draws
}

func (s *starter) model() (edges []graph.Edge) {
	var err error
	if opts := (construct.Options{P: 1, Simple: true, Connected: true, Seed: s.seed}); s.Directed() {
		edges, err = construct.GenerateDirected(s.ctl, s.given.Degrees, s.given.InDegrees, opts, nil)
	} else {
		edges, err = construct.Generate(s.ctl, s.given.Degrees, opts, nil)
	}
	work.Must(err)
	s.Import(edges)
	return edges
}

// adapted imports the user's graph. With the problem's degrees it is made simple and
// connected. With others, the edges that both ends could spare come last, and so go first.
func (s *starter) adapted(start []graph.Edge) []graph.Edge {
	edges := s.Imported(start)
	degrees, err := graph.Degrees(s.ctl, s.Vertices(), edges)
	work.Must(err)
	if s.grows = !slices.Equal(degrees, s.Degrees); !s.grows {
		if s.Directed() {
			edges = repairedArcs(s.ctl, s.Nodes(), start, s.seed)
		} else {
			edges = repaired(s.ctl, s.Nodes(), start, true, s.seed)
		}
		s.Import(edges)
		return edges
	}
	edges, _, _, err = graph.Simplify(s.ctl, s.Vertices(), edges)
	work.Must(err)
	edges = slices.DeleteFunc(edges, func(e graph.Edge) bool { return !s.IsPair(e[0], e[1]) })
	overfull := func(e graph.Edge) (ends int32) {
		return min(1, max(0, degrees[e[0]]-s.Degrees[e[0]])) + min(1, max(0, degrees[e[1]]-s.Degrees[e[1]]))
	}
	slices.SortStableFunc(edges, func(a, b graph.Edge) int { return int(overfull(a) - overfull(b)) })
	return edges
}

// obey changes a simple graph as little as it can until it has the degrees, is connected and
// obeys the rules, and aborts if it finds no way. For a graph that is not essential it gives up
// soon, and returns nil if that is over a cap.
func (s *starter) obey(edges []graph.Edge, essential bool) []graph.Edge {
	if s.Rules == nil && !s.grows || s.qualifies(edges) {
		return edges
	}
	if !essential && !s.Rules.Affords(s.Rules.UsageOf(s.ctl, edges)) {
		return nil
	}
	g := rewire.New(nil, s.Problem)
	g.Adopt(s.ctl, edges)
	if !essential {
		work.Must(g.Repair(s.ctl, s.budget, &s.rng, tuning.Patience))
	} else {
		budget := atLeast(s.budget.Part(tuning.StartShare), tuning.LeastStartUnits)
		work.Must(g.Insist(s.ctl, budget, &s.rng))
		work.Must(local.Settle(s.ctl, atLeast(budget, tuning.LeastStartUnits/4), g, &s.rng))
	}
	if edges = g.Edges(s.ctl, nil); !s.Rules.Affords(s.Rules.UsageOf(s.ctl, edges)) {
		return nil
	}
	return edges
}

// atLeast returns a budget or, if that has fewer units left, another of the same kind with that many.
func atLeast(budget *work.Budget, units int64) *work.Budget {
	switch {
	case budget.Left(1) >= units:
		return budget.Part(1)
	case budget.IsTimed():
		return work.Timed(time.Duration(units))
	}
	return work.Fixed(units)
}
