package portfolio

import (
	"slices"

	"dbcm/gocore/exact"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bound"
	"dbcm/gocore/internal/search/augment"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/start/core"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// A stage is one method. It runs if it supports the problem and what is left of the budget.
type stage struct {
	supports func(*solver) bool
	run      func(*solver)
}

// stagesOf returns the stages that run in order, until the best graph is optimal or the
// search has stalled.
func stagesOf(p *problem.Problem) []stage {
	if p.Adding {
		return []stage{
			{always, (*solver).offerFirstGraphs},
			{(*solver).supportsEnumeration, (*solver).offerEveryGraph},
			{(*solver).canSearch, (*solver).addEdges},
		}
	}
	return []stage{
		{(*solver).hasOneCycle, (*solver).solveUnicyclic},
		{(*solver).isRing, (*solver).keepRing},
		{always, (*solver).offerFirstGraphs},
		{(*solver).supportsEnumeration, (*solver).offerEveryGraph},
		{(*solver).supportsSymmetry, (*solver).searchSymmetric},
		{(*solver).supportsShifts, (*solver).searchShifts},
		{(*solver).supportsRotation, (*solver).searchRotations},
		{(*solver).supportsWarming, (*solver).warmSymmetric},
		{(*solver).supportsCores, (*solver).searchCores},
		{(*solver).supportsRelabelling, (*solver).relabel},
		{(*solver).supportsDirectLinks, (*solver).linkDirectly},
		{(*solver).supportsShortcuts, (*solver).addShortcuts},
		{(*solver).needsEstimates, (*solver).descend},
		{(*solver).supportsClimbing, (*solver).climb},
		{(*solver).supportsAnnealing, (*solver).anneal},
	}
}

func always(*solver) bool { return true }

func (s *solver) hasOneCycle() bool { return s.Edges == s.Nodes() && !s.Directed() }

// isRing reports that every graph of the problem is one directed cycle, and as good as the next.
func (s *solver) isRing() bool { return s.Edges <= s.Nodes() && s.Directed() && s.Demand == nil }

func (s *solver) keepRing() { s.best.optimal = true }

// solveUnicyclic runs the exact solver, which knows no rules and no demand: its graph counts
// if it obeys them.
func (s *solver) solveUnicyclic() {
	edges, proven, err := exact.Unicyclic(s.Ctl, s.Degrees, 0)
	work.Must(err)
	if !s.Obeys(s.Finish, edges) {
		return
	}
	if s.Start != nil && s.Objective == problem.MeanOnly && s.Demand == nil && evaluate.Ties(s.Finish, s.Nodes(), s.Start, edges, nil) {
		edges = s.Start // it is as good, so nothing need change
	}
	s.unicyclic = edges
	s.best.optimal = proven && s.Objective == problem.MeanOnly && s.Demand == nil
	if s.best.optimal || s.Start == nil {
		s.best.edges = edges
	}
}

// firstGraphs lists the graphs that no search made, the one to keep at a tie first.
func (s *solver) firstGraphs() [][]graph.Edge {
	return slices.DeleteFunc([][]graph.Edge{s.Start, s.unicyclic, s.Tree, s.Model}, func(edges []graph.Edge) bool { return edges == nil })
}

// offerFirstGraphs sets the incumbent up.
func (s *solver) offerFirstGraphs() {
	s.Floor = s.floor()
	graphs := s.firstGraphs()
	s.best.chooseRoots(s.budget, graphs[len(graphs)-1], &s.Rng)
	if s.Start != nil && !s.Adding {
		s.protect(s.Start)
	}
	for _, edges := range graphs {
		s.best.Offer(s.budget, edges)
	}
	s.Model = nil // frees its memory

	// The solver for one cycle has done its own local search.
	solved := s.unicyclic != nil && s.Objective == problem.MeanOnly && s.Demand == nil
	s.stalled = solved || s.isFrozen()
}

// protect lets only a clearly better graph take the place of this one, where costs are estimates.
func (s *solver) protect(edges []graph.Edge) {
	if s.best.sample.Exact() {
		return
	}
	offers := max(tuning.RootGrowth, tuning.ConfirmShare*float64(s.budget.Left(s.Ctl.Workers()))/float64(s.best.offerUnits))
	s.best.baseline = &baseline{problem: s.Problem, edges: edges, seed: s.Rng.Uint64(), mostRoots: int(offers * float64(len(s.best.sample.Roots)))}
}

// floor returns a mean that no graph of the problem is below.
func (s *solver) floor() float64 {
	if s.Demand != nil {
		return 0
	}
	if pairs := s.Nodes() * (s.Nodes() - 1); s.Adding { // all pairs but the edges are two steps apart
		return float64(2*pairs-2*s.Edges*s.Nodes()/s.Vertices()) / float64(max(1, pairs))
	}
	var floor float64
	var err error
	if s.Directed() {
		floor, err = bound.MeanDirected(s.best.ctl, s.Degrees[:s.Nodes()], s.Degrees[s.Nodes():])
	} else {
		floor, err = bound.Mean(s.best.ctl, s.Degrees, bound.Quick)
	}
	work.Must(err)
	return floor
}

// isFrozen reports that the rules leave no move.
func (s *solver) isFrozen() bool {
	free := s.Edges - len(s.Rules.Kept())
	if s.Adding {
		return free == 0
	}
	unchanged := s.Rules.Limits()[problem.NewEdges] < 2 && s.Changes(problem.Usage{}) == 0
	return free < 2 || unchanged && s.Rules.UsageOf(s.best.ctl, s.best.edges)[problem.NewEdges] == 0
}

func (s *solver) supportsEnumeration() bool {
	return s.Few != nil && s.best.cost != problem.Worst && s.best.sample.Exact() &&
		int64(s.Few.Len())*(s.best.offerUnits+tuning.EnumerationOfferUnits) <= max(tuning.LeastEnumerationUnits, s.budget.Left(1))
}

func (s *solver) offerEveryGraph() {
	for i := 0; i < s.Few.Len() && !s.best.optimal; i++ {
		if edges := s.Few.Graph(i); s.Rules.Affords(s.Rules.UsageOf(s.best.ctl, edges)) {
			s.best.Offer(s.budget, edges)
		}
	}
	s.stalled, s.exhausted = true, true
	s.best.optimal = s.best.optimal || s.Rules == nil && s.Demand == nil && s.Objective == problem.MeanOnly
}

func (s *solver) addEdges() { augment.Search(&s.Search, &s.best, s.budget, s.best.edges) }

// canSearch reports that the incumbent is set up, and that there is budget left.
func (s *solver) canSearch() bool {
	return s.best.cost != problem.Worst && s.budget.Used() < 1 && !s.Done()
}

// nearlyRegular reports that no node has the degree to be a hub.
func (s *solver) nearlyRegular() bool { return slices.Max(s.Degrees)-slices.Min(s.Degrees) <= 1 }

// unitsPerEdge measures what is left of the budget against the graph's size.
func (s *solver) unitsPerEdge() float64 {
	return float64(s.budget.Left(s.Ctl.Workers())) / float64(tuning.Slowed(s.Nodes(), int64(s.Edges)))
}

func (s *solver) supportsCores() bool { return s.canSearch() && s.Loose }

// searchCores tries constructions. The best one is not always the best after a descent, so
// where the budget allows, the leaders each get a short one.
func (s *solver) searchCores() {
	small, share := s.Nodes() <= tuning.SmallNodes, tuning.CoreShare
	if small || s.nearlyRegular() {
		share = tuning.TokenCoreShare
	} else if s.unitsPerEdge() < tuning.SettledUnits {
		share = tuning.ShortCoreShare
	}
	leaders := core.Search(&s.Search, s.budget.Part(share))
	if small || s.unitsPerEdge() < tuning.FinalistUnits || len(leaders) == 0 || s.Demand != nil {
		return
	}
	pace := s.best.cost.Mean
	if s.symmetric && !s.nearlyRegular() { // that graph is polished already, and the cores are not
		pace = leaders[0].Cost.Mean
	}
	finalists := slices.DeleteFunc(leaders[:min(len(leaders), tuning.CoreFinalists)], func(t core.Trial) bool {
		return t.Cost.Mean > tuning.FinalistGap*pace
	})
	if len(finalists) < 2 {
		return
	}
	var scratch arena.Arena
	defer scratch.Release()
	builder, budget := core.NewBuilder(&scratch, s.Problem), s.budget.Part(tuning.FinalistShare)
	for i := 0; i < len(finalists) && !s.Done(); i++ {
		edges := builder.Build(s.Ctl, budget, finalists[i].Plan, finalists[i].Seed)
		s.Descend(budget.Part(1/float64(len(finalists)-i)), edges)
	}
}
