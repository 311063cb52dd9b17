package portfolio

import (
	"math"

	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/start/geometry"
	"dbcm/gocore/internal/search/start/rotation"
	"dbcm/gocore/internal/search/start/voltage"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

func (s *solver) supportsSymmetry() bool {
	return s.canSearch() && s.Loose && s.Demand == nil && !s.Directed() && (s.nearlyRegular() || s.unitsPerEdge() >= tuning.AmpleUnits) && favoursSymmetry(s.Problem)
}

// favoursSymmetry reports whether a symmetric graph is likely to beat annealing: rules
// are few, the degrees are close to each other or take few values, and the graph is neither
// nearly a tree nor so dense that its diameter is always 2.
func favoursSymmetry(p *problem.Problem) bool {
	n, distinct, squares := p.Nodes(), 0, int64(0)
	for v, k := range p.Degrees {
		squares += int64(k) * int64(k)
		if v == 0 || k != p.Degrees[v-1] {
			distinct++
		}
	}
	low, high, mean := int(p.Degrees[n-1]), int(p.Degrees[0]), p.MeanDegree()
	spread := math.Sqrt(max(0, float64(squares)/float64(2*p.Edges)/mean-1))
	switch {
	case float64(len(p.Rules.Kept())) > tuning.MostKept*float64(p.Edges),
		float64(p.Rules.Forbidden()) > tuning.MostForbidden*float64(n*(n-1)/2),
		p.Rules.BansMore(), n < tuning.LeastSymmetricNodes, mean < tuning.LeastMeanDegree, 2*low >= n-1:
		return false
	case float64(high-1) <= tuning.NarrowRatio*float64(low),
		spread <= tuning.NarrowSpread && n <= tuning.NarrowNodes,
		spread <= tuning.GeometrySpread && n >= tuning.GeometryNodes && geometry.Fits(p):
		return true
	}
	return distinct <= tuning.FewDegrees && voltage.Fits(p)
}

// symmetryShare returns the share of the budget for graphs with a structure.
func (s *solver) symmetryShare() float64 {
	switch {
	case !s.nearlyRegular():
		return tuning.SymmetryShare
	case s.Nodes() > tuning.SmallNodes:
		return tuning.RegularShare
	}
	return tuning.SmallRegularShare
}

func (s *solver) searchSymmetric() {
	budget, before := s.budget.Part(s.symmetryShare()), s.best.cost
	if s.Objective == problem.MeanOnly {
		s.constructSymmetric(budget)
	} else {
		s.constructSymmetric(budget.Part(tuning.BeforeDiameterShare))
		s.lowerDiameter(budget, func(budget *work.Budget, limit int) { voltage.Search(&s.Search, budget, limit) })
	}
	s.symmetric = s.best.cost != before
}

// constructSymmetric divides a budget between finite geometries and voltage graphs.
func (s *solver) constructSymmetric(budget *work.Budget) {
	cut := geometry.Search(&s.Search, budget)
	if cut == local.None {
		voltage.Search(&s.Search, budget, evaluate.NoLimit)
		return
	}
	lift := voltage.Search(&s.Search, budget.Part(tuning.ShortHalvingShare), evaluate.NoLimit)
	if lift.Cost.Mean < tuning.HalvingGap*cut.Cost.Mean {
		voltage.Search(&s.Search, budget.Part(tuning.LongHalvingShare), evaluate.NoLimit)
	}
	s.AnnealTwoStep(budget, cut.Graph)
}

func (s *solver) supportsRotation() bool {
	return s.Rules.Confines() && !s.Directed() && s.supportsAnnealing()
}

func (s *solver) searchRotations() {
	before := s.best.cost
	if symmetry := rotation.Find(s.Problem); symmetry != nil {
		symmetry.Search(&s.Search, s.budget.Part(tuning.RotationShare))
	}
	s.symmetric = s.symmetric || s.best.cost != before
}
