package portfolio

import (
	"math"
	"slices"

	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// evaluationUnits is the work of one exact evaluation.
func (s *solver) evaluationUnits() int64 {
	return tuning.MeasureUnits(s.Nodes(), s.Edges, s.Nodes(), int(s.best.cost.Mean)+1)
}

// supportsAnnealing reports that the graph is small enough, and the budget worth the set-up.
func (s *solver) supportsAnnealing() bool {
	return s.canSearch() && isSmall(s.Problem) &&
		(s.Nodes() <= tuning.SmallNodes || s.budget.Left(s.Ctl.Workers()) > tuning.AnnealingSetUp*s.evaluationUnits())
}

func (s *solver) anneal() { s.cool(s.budget.Part(tuning.AnnealingShare), tuning.HotClimbs) }

func (s *solver) supportsWarming() bool { return s.symmetric && s.supportsAnnealing() }

// warmSymmetric anneals a symmetric graph gently: its order would not come back from a melt.
func (s *solver) warmSymmetric() { s.cool(s.budget.Part(tuning.WarmingShare), tuning.WarmClimbs) }

// cool anneals from the best graph with exact distances. The climb share starts at hottest,
// or lower if the budget is too short to recover from that.
func (s *solver) cool(budget *work.Budget, hottest float64) {
	ensemble := s.NewEnsemble(budget, s.best.edges)
	if s.NeedsCycles() {
		s.temper(ensemble, budget, hottest == tuning.HotClimbs)
		return
	}
	perEdge := ensemble.Evaluations(budget) / float64(s.Edges-len(s.Rules.Kept()))
	climbs := min(hottest, max(tuning.WarmClimbs, perEdge/tuning.MeltEvaluations))
	if s.Objective == problem.DiameterFirst {
		s.lowerDiameter(budget, func(budget *work.Budget, limit int) {
			least := 0.0
			if limit < s.best.cost.Diameter {
				least = tuning.DiameterClimbs
			}
			ensemble.Cool(budget, s.best.edges, max(climbs, least), limit)
		})
		return
	}
	trials := int(math.Sqrt(perEdge / tuning.TrialEvaluations))
	trials = min(trials, max(tuning.ManyTrials, trials/tuning.TrialThinning))
	if trials > 1 && climbs > tuning.WarmClimbs {
		shared := budget.Part(tuning.TrialShare)
		for i := 0; i < trials && !s.Done(); i++ {
			heat := tuning.TrialHeats[i%len(tuning.TrialHeats)]
			ensemble.Cool(shared.Part(1/float64(trials-i)), s.best.edges, max(tuning.WarmClimbs, heat*climbs), evaluate.NoLimit)
		}
		climbs = tuning.WarmClimbs
	}
	ensemble.Cool(budget, s.best.edges, climbs, evaluate.NoLimit)
}

// temper is cool for a problem that needs cycles. Several chains melt the graph and freeze
// into different structures, and then the best graph gets a short, cold run.
func (s *solver) temper(ensemble *local.Ensemble, budget *work.Budget, melts bool) {
	search := func(budget *work.Budget, limit int) {
		perEdge := ensemble.Evaluations(budget) * float64(ensemble.Chains) / s.freeEdges()
		hot := tuning.TemperHot * min(1, math.Sqrt(perEdge/tuning.TemperEvaluations))
		warm := min(tuning.TemperWarm, hot/4)
		chains := perEdge / tuning.ChainEvaluations
		if !s.Rules.Capped() {
			chains, hot = chains*tuning.UncappedChains, hot*tuning.UncappedHeat
		}
		if chains := int(min(tuning.MostChains, chains)); melts {
			ensemble.Temper(budget.Part(tuning.MeltShare), s.best.edges, hot, warm, chains, limit)
		}
		ensemble.Temper(budget, s.best.edges, warm, warm*tuning.FreezeRatio, 0, limit)
	}
	if s.Objective == problem.DiameterFirst {
		s.lowerDiameter(budget, search)
	} else {
		search(budget, evaluate.NoLimit)
	}
}

// lowerDiameter searches for a diameter below the best so far for as long as that
// succeeds, and then for the shortest paths at the diameter reached.
func (s *solver) lowerDiameter(budget *work.Budget, search func(budget *work.Budget, limit int)) {
	for s.best.cost.Diameter > s.leastDiameter() && budget.Used() < tuning.DiameterTimeEnd && !s.Done() {
		limit := s.best.cost.Diameter - 1
		search(budget.Part(tuning.DiameterShare), limit)
		if s.best.cost.Diameter > limit {
			break
		}
	}
	search(budget, s.best.cost.Diameter)
}

// leastDiameter returns the Moore bound: the steps in which the smallest node could reach
// all, if every other had the largest degree.
func (s *solver) leastDiameter() int {
	steps, front, onward := 1, int(slices.Min(s.Degrees)), int(slices.Max(s.Degrees))
	if !s.Directed() {
		onward--
	}
	for within := 1 + front; within < s.Nodes(); steps++ {
		front *= onward
		within += front
	}
	return steps
}
