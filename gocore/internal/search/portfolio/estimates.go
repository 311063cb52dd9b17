package portfolio

import (
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
)

// needsEstimates reports that exact annealing is impossible, or would make too few moves.
func (s *solver) needsEstimates() bool {
	return s.canSearch() && (!s.supportsAnnealing() || s.unitsPerEdge()*float64(s.Edges)/s.freeEdges() < tuning.FewEvaluations*float64(s.evaluationUnits()))
}

// freeEdges returns about how many edges annealing has to place.
func (s *solver) freeEdges() float64 {
	if !s.NeedsCycles() {
		return float64(s.Edges)
	}
	return min(float64(s.Edges-len(s.Rules.Kept())), float64(2*s.Rules.Limits()[problem.NewEdges])+1)
}

// estimatesShare returns the share of the budget for a stage that annealing may follow.
func (s *solver) estimatesShare() float64 {
	if s.supportsAnnealing() {
		return tuning.EarlyDescent
	}
	return tuning.DescentShare
}

// checksMoves reports that a descent would misjudge too many moves, and that there are few
// enough to check each: a descent takes demand between pairs for a product, and cannot
// tell that two new edges are good for the same paths.
func (s *solver) checksMoves() bool {
	if s.HasPairDemand() {
		return true
	}
	checks := float64(s.budget.Left(s.Ctl.Workers())) / float64(tuning.MeasureUnits(s.Nodes(), s.Edges, tuning.LeastRoots, s.best.cost.Diameter))
	return s.Rules.Capped() && checks > tuning.ChecksPerEdge*s.freeEdges() && s.best.cost.Mean > tuning.LongPaths
}

// supportsShortcuts reports a cap on a large graph with long paths.
func (s *solver) supportsShortcuts() bool {
	return s.Rules.Capped() && !s.HasPairDemand() && s.Nodes() > tuning.SmallNodes && s.best.cost.Mean > tuning.LongPaths && s.needsEstimates()
}

func (s *solver) addShortcuts() { s.Shortcuts(s.budget.Part(tuning.ShortcutsShare), s.best.edges) }

func (s *solver) descend() {
	share := s.estimatesShare()
	if s.climbs = s.checksMoves(); s.climbs {
		share *= tuning.DescentBeforeClimb
	}
	end := s.Descend(s.budget.Part(share), s.best.edges)
	s.climbs = s.climbs || end == local.TooDeep && s.NeedsCycles()
	s.stalled = end == local.Stalled || end == local.TooDeep && !isSmall(s.Problem) && !s.climbs
}

func (s *solver) supportsClimbing() bool { return s.climbs && s.canSearch() }

func (s *solver) climb() { s.Climb(s.budget.Part(s.estimatesShare()), s.best.edges, s.best.cost.Mean) }
