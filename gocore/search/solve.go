package search

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"dbcm/gocore/degree"
	"dbcm/gocore/distance"
	"dbcm/gocore/exact"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/portfolio"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Problem says which graphs qualify: the simple connected ones in which node i has
// degree Degrees[i], and that obey the constraints. Later releases add fields.
type Problem struct {
	Degrees []int32
	// InDegrees, if not nil, makes the problem directed: Degrees are the out-degrees, the graph
	// must be strongly connected, and every pair of nodes leads from its first to its second.
	InDegrees   []int32
	Constraints Constraints
	// Source, if not nil, is the network as it is today, which may have other degrees and
	// fewer nodes. The search starts from it, unless there is an Options.Start. Without
	// it, that start is the source.
	Source []graph.Edge
	// Demand, if not nil, weighs the pairs in the mean that is minimised.
	Demand *distance.Demand
}

// Options steer a search. The zero value is a sensible default.
type Options struct {
	// Start, if not nil, is a graph with the same degrees to improve on. If it is
	// not simple and connected, or breaks a constraint, a copy is repaired first.
	Start []graph.Edge
	// Effort scales a fixed amount of work, so that a seed repeats the result on
	// any machine. 0 means 1: about 2 s on two cores at 100 nodes.
	Effort float64
	// TimeLimit, if positive, replaces Effort.
	TimeLimit time.Duration
	// Diameter ranks graphs by diameter first and average path length second.
	Diameter bool
	Seed     uint64
}

// A Result is the best graph that a search found.
type Result struct {
	Edges []graph.Edge
	// Method is "greedy_tree", "weighted_tree" or "unicyclic" where those solvers gave the
	// graph, and else "optimize" or "add_edges".
	Method string
	// Optimal reports a proof that no simple graph with these degrees, under the
	// constraints or not, has a lower average path length, or mean by the demand.
	Optimal bool
}

// Optimize is Solve without constraints, and without the reason for the end.
func Optimize(ctl *task.Control, degrees []int32, opts Options) (Result, error) {
	solution, err := Solve(ctl, Problem{Degrees: degrees}, opts)
	return solution.Result, err
}

// Solve returns the best graph of the problem that it finds. That is no worse than a Start
// which qualifies: exactly where measuring is cheap, and else by four standard errors of a
// sample. Without constraints it is also no worse, as far as a sample can tell, than
// construct.Generate with P = 1 and the same seed.
//
// If it finds no graph that obeys the constraints, the error says whether none exists, and
// which rule is in the way; where that is about a node, it wraps a *degree.NodeError. With
// task.ErrStopped, the solution holds a graph at least as good as the last one reported.
func Solve(ctl *task.Control, given Problem, opts Options) (solution Solution, err error) {
	defer work.Catch(&err)
	edges := given.countEdges(ctl)
	opts.check()
	began := time.Now()
	work.Reserve(32*int64(edges) + 32*int64(len(given.Degrees)))
	checkStart(ctl, given.Degrees, given.InDegrees, opts.Start)
	start, source := opts.Start, given.Source
	if start == nil {
		start = source
	} else if source == nil {
		source = start
	}
	var p *problem.Problem
	if given.InDegrees != nil {
		p = problem.NewDirected(ctl, given.Degrees, given.InDegrees, edges)
	} else {
		p = problem.New(ctl, given.Degrees, edges)
	}
	p.Objective = objectiveOf(opts)
	p.SetRules(ctl, given.Constraints.spec(ctl, p, source))
	p.SetDemand(ctl, given.Demand)
	budget := budgetFor(p, opts, began)
	s := starter{Problem: p, ctl: work.Silent(ctl, ctl.Workers()), budget: budget, rng: random.New(opts.Seed, 2), seed: opts.Seed, given: given}
	tree := bestTree(ctl, p)
	if tree.Optimal {
		if own := p.Imported(start); start != nil && s.qualifies(own) && evaluate.Ties(ctl, p.Nodes(), own, tree.Edges, p.Weights()) {
			tree.Edges = own // it is as good, so nothing need change
		}
		p.Export(tree.Edges)
		return Solution{Result: tree, Stopped: StoppedOptimal}, nil
	}
	first := s.firstGraphs(start)
	first.Tree = tree.Edges
	outcome := portfolio.Solve(ctl, p, budget, opts.Seed, first)
	outcome.Refusal = cmp.Or(outcome.Refusal, s.refusal)
	p.Export(outcome.Edges)
	return solutionOf(ctl, outcome)
}

// bestTree returns the exact solver's graph if the degrees are a tree's and that obeys the
// rules. Under demand it is only a good start, unless the weights are degree-monotone.
func bestTree(ctl *task.Control, p *problem.Problem) (tree Result) {
	var err error
	switch {
	case p.Edges != p.Nodes()-1:
		return Result{}
	case p.Directed(): // a single node
		return Result{Edges: []graph.Edge{}, Method: "optimize", Optimal: true}
	case p.Demand == nil: // the greedy tree also has the most pairs within every distance
		tree = Result{Method: "greedy_tree", Optimal: true}
		tree.Edges, err = exact.GreedyTree(ctl, p.Degrees)
	default:
		var inversion *exact.Inversion
		weights := p.Demand.Weights()
		if weights == nil {
			weights = p.Demand.Shares()
		}
		tree.Edges, inversion, err = exact.WeightedTree(ctl, p.Degrees, weights)
		tree.Method, tree.Optimal = "weighted_tree", inversion == nil && p.Demand.Weights() != nil && p.Objective == problem.MeanOnly
	}
	if work.Must(err); !p.Obeys(ctl, tree.Edges) {
		return Result{}
	}
	return tree
}

// countEdges aborts unless a simple connected graph has the degrees.
func (p Problem) countEdges(ctl *task.Control) int {
	check := func(strict bool) (int, error) {
		if p.InDegrees != nil {
			return degree.CheckDirected(ctl, p.Degrees, p.InDegrees, strict, strict)
		}
		return degree.Check(p.Degrees, strict, strict)
	}
	edges, err := check(true)
	if err != nil {
		if _, anyGraph := check(false); anyGraph == nil && !errors.Is(err, task.ErrStopped) {
			err = fmt.Errorf("%w (with generate: optimize builds only simple, connected graphs)", err)
		}
		work.Abort(err)
	}
	return edges
}

func objectiveOf(opts Options) problem.Objective {
	if opts.Diameter {
		return problem.DiameterFirst
	}
	return problem.MeanOnly
}

func (opts Options) check() {
	if !(opts.Effort >= 0) || math.IsInf(opts.Effort, 0) || opts.TimeLimit < 0 {
		work.Abort(fmt.Errorf("effort and the time limit must be positive and finite, not %v and %v", opts.Effort, opts.TimeLimit))
	}
}

// budgetFor returns the budget of a call that began then.
func budgetFor(p *problem.Problem, opts Options, began time.Time) *work.Budget {
	if opts.TimeLimit > 0 {
		return work.Timed(max(1, opts.TimeLimit-time.Since(began)))
	}
	size := float64(p.Nodes()) / tuning.DefaultNodes
	scale := portable.Pow(size, tuning.DefaultGrowth)
	if size < 1 {
		scale = size * min(1, float64(p.Nodes())/tuning.TinyNodes)
	}
	if p.Adding {
		scale *= tuning.AdditionEffort
	} else if size < 1 && !p.NeedsCycles() {
		scale *= size
	}
	return work.Fixed(int64(min(tuning.DefaultUnits*scale*cmp.Or(opts.Effort, 1), 1<<60)))
}
