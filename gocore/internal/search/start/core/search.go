package core

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Trial is a construction that can be repeated, and its cost from the roots of one Search.
type Trial struct {
	Plan Plan
	Seed uint64
	Cost problem.Cost
}

// family groups plans that lead to the same kind of graph.
func (t Trial) family() [3]int {
	size := int(portable.Log(float64(t.Plan.Hubs)+0.5) / portable.Log(tuning.FamilyRatio))
	return [3]int{int(t.Plan.Shape), size, min(2, int(t.Plan.Turn+0.5))}
}

// Search tries plans until the budget is spent or it stalls: the openings, then mutations of the
// leaders. It offers each graph that takes the lead, and returns the best trial of each
// family, best first.
func Search(s *local.Search, budget *work.Budget) (leaders []Trial) {
	var scratch arena.Arena
	defer scratch.Release()
	builders := make([]*Builder, tuning.Generation)
	if s.Edges > tuning.SharedEdges {
		builders = builders[:1]
	}
	for i := range builders {
		builders[i] = NewBuilder(&scratch, s.Problem)
	}
	sample := evaluate.NewSample(s.Problem, &s.Rng, tuning.TrialRoots(s.Edges))
	sweepers := make([]func(*task.Control, *work.Budget, []graph.Edge) problem.Cost, min(len(builders), s.Ctl.Workers()))
	for i := range sweepers {
		sweepers[i] = sample.Sweeper(&scratch)
	}
	inner := work.Silent(s.Ctl, max(1, s.Ctl.Workers()/len(sweepers)))

	plans := newSpace(&scratch, s.Problem)
	waiting := plans.openings()
	trials, graphs := make([]Trial, len(builders)), make([][]graph.Edge, len(builders))
	stall, patience := s.NewStall(problem.Worst.Mean), 0
	goesOn := func(tried int) bool {
		return tried < tuning.MostTrials && budget.Used() < 1 && !s.Done() && (tried < patience || !stall.Reached())
	}
	for tried := 0; tried == 0 || goesOn(tried); tried += len(trials) {
		for i := range trials {
			trials[i] = Trial{Plan: trials[0].Plan, Seed: s.Rng.Uint64(), Cost: problem.Worst}
			if len(waiting) > 0 {
				trials[i].Plan, waiting = waiting[0], waiting[1:]
			} else if len(leaders) > 0 {
				trials[i].Plan = plans.mutate(parent(leaders, &s.Rng, budget.Used()), &s.Rng)
			}
		}
		work.Each(s.Ctl, len(trials), func(worker, i int) {
			graphs[i] = builders[i].Build(inner, budget, trials[i].Plan, trials[i].Seed)
			if graphs[i] != nil {
				trials[i].Cost = sweepers[worker](inner, budget, graphs[i])
			}
		})
		for _, trial := range trials {
			leaders = enter(leaders, trial)
		}
		if len(leaders) > 0 && stall.Note(leaders[0].Cost.Mean) || len(waiting) > 0 {
			patience = tried + len(trials) + tuning.StallTrials
		}
		if len(leaders) > 0 && slices.Contains(trials, leaders[0]) {
			s.Best.Offer(budget, graphs[slices.Index(trials, leaders[0])])
		}
	}
	return leaders
}

// parent draws a leader's plan: mostly the very best, and the more so the later it gets.
func parent(leaders []Trial, rng *random.Source, progress float64) Plan {
	variety := tuning.FirstVariety + float64((tuning.LastVariety-tuning.FirstVariety)*min(1, progress))
	return leaders[min(len(leaders)-1, int(variety*rng.Exponential()))].Plan
}

// enter adds a trial to the leaders, unless it failed or one of its family is as good.
func enter(leaders []Trial, trial Trial) []Trial {
	rival := slices.IndexFunc(leaders, func(t Trial) bool { return t.family() == trial.family() })
	if rival < 0 && trial.Cost != problem.Worst {
		leaders = append(leaders, trial)
	} else if rival >= 0 && problem.MeanOnly.Better(trial.Cost, leaders[rival].Cost) {
		leaders[rival] = trial
	}
	slices.SortStableFunc(leaders, func(a, b Trial) int { return problem.MeanOnly.Compare(a.Cost, b.Cost) })
	return leaders
}
