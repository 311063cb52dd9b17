package evaluate

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Sampled is the CycleEvaluator that measures the whole graph from a sample for each move.
// It is slow, but takes any size, depth and demand in linear memory.
type Sampled struct {
	ctl     *task.Control
	graph   *rewire.Graph
	sample  Sample
	edges   []graph.Edge
	cost    problem.Cost
	sweeper *bfs.Sweeper // on the graph's own arrays; nil where a sweep would not do
}

// NewSampled returns an evaluator of g, which is ready after Reset.
func NewSampled(ctl *task.Control, g *rewire.Graph) *Sampled { return &Sampled{ctl: ctl, graph: g} }

// Reset measures the graph from other roots.
func (s *Sampled) Reset(budget *work.Budget, sample Sample) {
	s.sample, s.sweeper = sample, nil
	s.cost = s.measure(budget)
	if roots := len(sample.Roots); sample.Demand == nil && !sample.Directed() && 0 < roots && s.cost.Diameter < 2*roots && roots <= bfs.MaxRoots {
		work.Reserve(bfs.SweeperBytes(sample.Nodes(), bfs.WordsFor(roots)))
		s.sweeper = bfs.NewSweeper(nil, s.graph.Arrays, bfs.WordsFor(roots))
	}
}

func (s *Sampled) measure(budget *work.Budget) problem.Cost {
	if s.sweeper != nil {
		return sweep(s.ctl, budget, s.sweeper, s.graph.Arrays, s.sample.Roots)
	}
	s.edges = s.graph.Edges(s.ctl, s.edges)
	cost, _ := s.sample.Measure(s.ctl, budget, s.edges)
	return cost
}

// Cost implements CycleEvaluator.
func (s *Sampled) Cost() problem.Cost { return s.cost }

// TryCycle implements CycleEvaluator, for a cycle that leaves the graph connected. The energy
// is the mean times the ordered pairs.
func (s *Sampled) TryCycle(meter *work.Meter, c rewire.Cycle, allowance float64) (rise int64, made bool) {
	s.graph.Turn(c)
	defer func() { // also after a stop
		if !made {
			s.graph.TurnBack(c)
		}
	}()
	spent := work.Fixed(1 << 62)
	cost := s.measure(spent)
	meter.Add(1<<62 - spent.Left(1))
	change := (cost.Mean - s.cost.Mean) * float64(s.sample.Nodes()) * float64(s.sample.Nodes()-1)
	if change > allowance || s.graph.Problem.Objective == problem.DiameterFirst && cost.Diameter > s.cost.Diameter {
		return 0, false
	}
	s.cost = cost
	return int64(change), true
}
