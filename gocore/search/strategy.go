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
	ctl     *task.Control
	budget  *work.Budget
	degrees []int32
	rng     random.Source
	best    incumbent
	// symmetric is set once a symmetric graph has been the best.
	symmetric bool
}

func newStrategy(ctl *task.Control, budget *work.Budget, shown *progress, degrees []int32, opts Options) *strategy {
	labels, sorted := rank.ByDegree(&task.Control{Threads: ctl.Workers()}, nil, degrees)
	return &strategy{
		ctl: ctl, budget: budget, degrees: sorted, rng: random.New(opts.Seed, 1),
		best: incumbent{ctl: ctl, progress: shown, budget: budget, labels: labels, diameter: opts.Diameter, score: score.Worst, method: "optimize"},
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

const (
	smallNodes       = 128  // up to here exact annealing does nearly all the work
	finalists        = 4    // constructions that get a short refinement before one is chosen
	finalGap         = 1.02 // how far behind the best a finalist may be
	ampleUnits       = 1e5  // per edge: with less, refinement has too little time to race finalists
	setUpEvaluations = 300  // what starting and ending the annealer costs
	fewEvaluations   = 100  // per edge: with fewer, estimates do better than exact annealing
)

// nearlyRegular reports that no node has the degree to be a hub.
func (s *strategy) nearlyRegular() bool { return s.degrees[0]-s.degrees[len(s.degrees)-1] <= 1 }

// unitsPerEdge measures what is left of the budget against the graph's size.
func (s *strategy) unitsPerEdge() float64 {
	return float64(s.budget.Left(s.ctl.Workers())) / float64(score.Slowed(len(s.degrees), int64(len(s.best.edges))))
}

// evaluationUnits is the work of one exact evaluation.
func (s *strategy) evaluationUnits() int64 {
	n := len(s.degrees)
	return score.Units(n, len(s.best.edges), n, int(s.best.score.Mean)+1)
}

// canAnneal reports whether the graph is small enough, and the budget large
// enough to be worth the annealer's set-up.
func (s *strategy) canAnneal() bool {
	n := len(s.degrees)
	return anneal.Fits(n, len(s.best.edges)) && (n <= smallNodes || s.budget.Left(s.ctl.Workers()) > setUpEvaluations*s.evaluationUnits())
}

func (s *strategy) searchSymmetric() {
	share := 0.15
	switch n := len(s.degrees); {
	case !regular.Applies(s.degrees):
		return
	case s.nearlyRegular() && n > smallNodes:
		share = 0.9
	case s.nearlyRegular():
		share = 0.5
	case s.unitsPerEdge() < ampleUnits: // cores and refinement make more of so little
		return
	}
	edges := regular.Search(s.ctl, s.degrees, regular.Options{
		Budget: s.budget.Part(share), Diameter: s.best.diameter, Seed: s.rng.Uint64(), Bound: s.best.bound, Improved: s.best.report,
	})
	if edges == nil {
		return
	}
	// Ordinary annealing would melt the graph's order, and not find it again.
	if s.symmetric = s.best.offer(edges) == s.best.score.Mean; s.symmetric && s.canAnneal() {
		s.anneal(s.budget.Part(0.2), true)
	}
}

// searchCores tries constructions. The best one is not always the best after
// refinement, so where the budget allows, the leaders are refined for a while.
func (s *strategy) searchCores() {
	m, ample := len(s.best.edges), s.unitsPerEdge() >= ampleUnits
	share := 0.2
	if len(s.degrees) <= smallNodes || s.nearlyRegular() {
		share = 0.03
	} else if !ample {
		share = 0.4
	}
	leaders := core.Search(s.ctl, s.budget.Part(share), s.degrees, m, s.rng.Uint64(), func(edges []graph.Edge) { s.best.offer(edges) })
	pace := s.best.score.Mean
	if s.symmetric && !s.nearlyRegular() { // it is polished already, and the cores are not
		pace = leaders[0].Score.Mean
	}
	leaders = slices.DeleteFunc(leaders[:min(len(leaders), finalists)], func(t core.Trial) bool {
		return t.Score.Mean > finalGap*pace
	})
	if len(s.degrees) <= smallNodes || len(leaders) < 2 || !ample {
		return
	}
	var scratch arena.Arena
	defer scratch.Release()
	builder, heats := core.NewBuilder(&scratch, s.degrees, m), s.budget.Part(0.25)
	for i, leader := range leaders {
		s.refine(heats.Part(1/float64(len(leaders)-i)), builder.Build(s.ctl, heats, leader.Plan, leader.Seed))
	}
}

// searchLocally spends the rest: on estimated swaps, and on exact ones if the
// graph is small enough.
func (s *strategy) searchLocally() {
	if !s.canAnneal() {
		s.refine(s.budget.Part(0.98), s.best.edges)
		return
	}
	if s.unitsPerEdge() < fewEvaluations*float64(s.evaluationUnits()) {
		s.refine(s.budget.Part(0.6), s.best.edges)
	}
	s.anneal(s.budget.Part(0.99), false)
}

func (s *strategy) refine(budget *work.Budget, start []graph.Edge) {
	if !s.best.optimal {
		refine.Run(s.ctl, budget, s.degrees, start, s.rng.Uint64(), s.best.offer)
	}
}

func (s *strategy) anneal(budget *work.Budget, polish bool) {
	if !s.best.optimal {
		s.best.offer(anneal.Run(s.ctl, budget, s.degrees, s.best.edges, anneal.Options{
			Seed: s.rng.Uint64(), Diameter: s.best.diameter, Polish: polish, Bound: s.best.bound, Improved: s.best.report,
		}))
	}
}
