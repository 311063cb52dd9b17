package search

import (
	"slices"

	"dbcm/gocore/distance"
	"dbcm/gocore/exact"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/anneal"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/core"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/refine"
	"dbcm/gocore/internal/regular"
	"dbcm/gocore/internal/score"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A strategy divides the budget between the methods. All of them number the
// nodes by falling degree, and offer their graphs to one incumbent.
type strategy struct {
	ctl     *task.Control // reports nothing: the incumbent does
	budget  *work.Budget
	degrees []int32
	rng     random.Source
	best    incumbent
	// symmetric is set if the incumbent came from the search with symmetry, whose
	// order annealing would melt and not find again.
	symmetric bool
}

func newStrategy(ctl *task.Control, budget *work.Budget, degrees []int32, opts Options) *strategy {
	labels, sorted := rank.ByDegree(&task.Control{Threads: ctl.Workers()}, nil, degrees)
	return &strategy{
		ctl: work.Silent(ctl, ctl.Workers()), budget: budget, degrees: sorted, rng: random.New(opts.Seed, 1),
		best: incumbent{ctl: ctl, budget: budget, labels: labels, diameter: opts.Diameter, score: score.Worst, method: "optimize"},
	}
}

// run takes over both graphs; start may be nil. Even if it fails, the incumbent
// holds a graph afterwards.
func (s *strategy) run(start, generated []graph.Edge) (err error) {
	defer work.Catch(&err)
	number := make([]int32, len(s.degrees))
	for i, v := range s.best.labels {
		number[v] = int32(i)
	}
	renumber(start, number)
	renumber(generated, number)
	if s.best.edges = start; start == nil {
		s.best.edges = generated
	}
	bound, err := distance.WienerBound(s.ctl, s.degrees)
	work.Must(err)
	s.best.setBound(bound)
	if len(generated) == len(s.degrees) {
		s.solveUnicyclic(start, generated)
		if !s.best.diameter {
			return nil
		}
	} else {
		s.begin(start, generated)
	}
	for _, stage := range []func(){s.searchSymmetric, s.searchCores, s.searchLocally} {
		if !s.best.optimal && s.budget.Used() < 1 {
			stage()
		}
	}
	return nil
}

// begin sets the comparisons up, and offers the graphs that are not nil.
func (s *strategy) begin(graphs ...[]graph.Edge) {
	s.best.chooseRoots(graphs[len(graphs)-1], &s.rng)
	for _, edges := range graphs {
		if edges != nil {
			s.best.offer(edges)
		}
	}
}

func (s *strategy) solveUnicyclic(start, generated []graph.Edge) {
	edges, proven, err := exact.Unicyclic(s.ctl, s.degrees, 0)
	work.Must(err)
	s.best.edges, s.best.method = edges, "unicyclic"
	if s.best.optimal = proven && !s.best.diameter; !s.best.optimal {
		s.begin(edges, start, generated)
	}
}

func (s *strategy) searchSymmetric() {
	if !regular.Applies(s.degrees) {
		return
	}
	edges := regular.Search(s.ctl, s.degrees, regular.Options{
		Budget: s.budget.Part(0.85), Diameter: s.best.diameter, Seed: s.rng.Uint64(), Bound: s.best.bound, Improved: s.best.report,
	})
	if edges != nil {
		s.symmetric = s.best.offer(edges)
	}
}

const (
	smallNodes     = 128  // up to here exact annealing does nearly all the work
	finalists      = 4    // constructions that get a short refinement before one is chosen
	fewEvaluations = 100  // per edge: below this, estimates do better than exact annealing
	finalGap       = 1.02 // how far behind the best a finalist may be
)

// searchCores tries constructions. The best one is not always the best after
// refinement, so where the budget allows, the leaders are refined for a while.
func (s *strategy) searchCores() {
	m := len(s.best.edges)
	share := 0.25
	if len(s.degrees) <= smallNodes {
		share = 0.03
	}
	leaders := core.Search(s.ctl, s.budget.Part(share), s.degrees, m, s.rng.Uint64(), func(edges []graph.Edge) { s.best.offer(edges) })
	leaders = slices.DeleteFunc(leaders[:min(len(leaders), finalists)], func(t core.Trial) bool { return t.Score.Mean > finalGap*s.best.score.Mean })
	if len(s.degrees) <= smallNodes || len(leaders) < 2 || s.budget.Left(s.ctl.Workers()) < 50000*int64(m) {
		return
	}
	var scratch arena.Arena
	defer scratch.Release()
	builder, heats := core.NewBuilder(&scratch, s.degrees, m), s.budget.Part(0.25)
	for i, leader := range leaders {
		if !s.best.optimal {
			s.refine(heats.Part(1/float64(len(leaders)-i)), builder.Build(s.ctl, heats, leader.Plan, leader.Seed))
		}
	}
}

// exactEvaluations returns how many the budget pays for, per edge.
func (s *strategy) exactEvaluations() int64 {
	n, m := len(s.degrees), len(s.best.edges)
	return s.budget.Left(s.ctl.Workers()) / score.Units(n, m, n, int(s.best.score.Mean)+1) / int64(m)
}

func (s *strategy) refine(budget *work.Budget, start []graph.Edge) {
	refine.Run(s.ctl, budget, s.degrees, start, s.rng.Uint64(), func(edges []graph.Edge) { s.best.offer(edges) })
}

// searchLocally spends the rest: on estimated swaps, and on exact ones if the
// graph is small enough.
func (s *strategy) searchLocally() {
	n := len(s.degrees)
	if m := len(s.best.edges); !anneal.Fits(n, m) {
		s.refine(s.budget.Part(0.98), s.best.edges)
		return
	}
	if n > smallNodes {
		share := 0.1
		if s.exactEvaluations() < fewEvaluations {
			share = 0.7
		}
		s.refine(s.budget.Part(share), s.best.edges)
	}
	if !s.best.optimal {
		s.best.offer(anneal.Run(s.ctl, s.budget.Part(0.99), s.degrees, s.best.edges, anneal.Options{
			Seed: s.rng.Uint64(), Diameter: s.best.diameter, Polish: s.symmetric, Bound: s.best.bound, Improved: s.best.report,
		}))
	}
}
