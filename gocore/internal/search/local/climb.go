package local

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/screen"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// Climb makes the drawn cycles that a sample of roots finds better, within the caps. It is
// for the graphs that nothing faster can judge. It offers its graph after each round,
// which takes new roots so that the graph does not come to suit them, and after a stop.
func (s *Search) Climb(budget *work.Budget, start []graph.Edge, mean float64) {
	g := rewire.New(nil, s.Problem)
	g.Load(s.Ctl, start)
	evaluator, edgeEnergy := evaluate.NewSampled(s.Ctl, g), mean*float64(s.Nodes())*float64(s.Nodes())/float64(s.Edges)
	w := newCycler(g, evaluator, edgeEnergy, nil)
	w.stayWithin()
	walk := w.walk
	if levels := screen.Levels(s.Ctl, s.Problem, start, &s.Rng); levels <= tuning.MostLevels {
		walk = w.screened(screen.New(s.Ctl, nil, g, levels, &s.Rng), 1)
	}
	for round := 0; round < tuning.Checkpoints && !s.Done(); round++ {
		part, chain := budget.Part(1/float64(tuning.Checkpoints-round)), Chain{Best: problem.Worst}
		stop := work.Try(func() {
			w.reset(s.Ctl)
			w.setPace(tuning.DescentPace / tuning.Checkpoints)
			evaluator.Reset(part, evaluate.SampleOf(s.Problem, &s.Rng, s.climbRoots(budget, mean)))
			chain.Anneal(work.NewMeter(part, s.Done), &s.Rng, Schedule{Target: func(float64) float64 { return 0 }}, walk)
		})
		if chain.Best != problem.Worst {
			s.Submit(budget, g, nil)
		}
		work.Must(stop)
	}
}

// climbRoots returns the most roots that leave the budget enough moves.
func (s *Search) climbRoots(budget *work.Budget, mean float64) int {
	roots := tuning.FewestClimbRoots
	for roots < tuning.MostClimbRoots && tuning.ClimbMoves*tuning.MeasureUnits(s.Nodes(), s.Edges, 2*roots, int(2*mean)) < budget.Left(s.Ctl.Workers()) {
		roots *= 2
	}
	return roots
}
