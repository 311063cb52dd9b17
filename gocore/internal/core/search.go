package core

import (
	"cmp"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/score"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	generation = 4       // plans tried side by side, whatever the thread count
	maxTrials  = 800     // the space of plans is small: more finds only noise
	sharedSize = 1 << 23 // above this many edges the workers share one construction
)

// A Trial is a construction that can be repeated, and its score.
type Trial struct {
	Plan  Plan
	Seed  uint64
	Score score.Score
}

// family groups plans that lead to the same kind of graph.
func (t Trial) family() [3]int {
	size := 0
	for h := t.Plan.Hubs; h >= 6; h /= 6 {
		size++
	}
	return [3]int{int(t.Plan.Shape), size, min(2, int(t.Plan.Turn+0.5))}
}

// Search tries plans until the budget is spent: the openings, then mutations of
// the leaders. It returns the best trial of each family, best first. Whenever
// a trial leads, it passes the graph to improved, which must copy it.
func Search(ctl *task.Control, budget *work.Budget, degrees []int32, m int, seed uint64, improved func([]graph.Edge)) (leaders []Trial) {
	var scratch arena.Arena
	defer scratch.Release()
	rng, plans := random.New(seed, 0), newSpace(&scratch, degrees)
	roots := score.Roots(&rng, len(degrees), trialRoots(m))
	width := generation
	if m > sharedSize {
		width = 1
	}
	builders := make([]*Builder, width)
	for i := range builders {
		builders[i] = NewBuilder(&scratch, degrees, m)
	}
	scorers := make([]*score.Scorer, min(width, ctl.Workers()))
	for i := range scorers {
		scorers[i] = score.New(&scratch, degrees, roots)
	}
	inner := work.Silent(ctl, max(1, ctl.Workers()/len(scorers)))

	waiting := plans.openings()
	for tried := 0; tried == 0 || tried < maxTrials && budget.Used() < 1; tried += width {
		trials, graphs := make([]Trial, width), make([][]graph.Edge, width)
		for i := range trials {
			if trials[i].Seed = rng.Uint64(); len(waiting) > 0 {
				trials[i].Plan, waiting = waiting[0], waiting[1:]
			} else if len(leaders) == 0 {
				trials[i].Plan = trials[0].Plan
			} else {
				// Mostly the very best, and the more so the later it gets.
				pick := min(len(leaders)-1, int(rng.Exponential()*(1.8-float64(1.2*min(1, budget.Used())))))
				trials[i].Plan = plans.mutate(leaders[pick].Plan, &rng)
			}
		}
		work.Each(ctl, width, func(worker, i int) {
			graphs[i] = builders[i].Build(inner, budget, trials[i].Plan, trials[i].Seed)
			trials[i].Score = scorers[worker].Of(inner, budget, graphs[i])
		})
		lead := -1
		for i, trial := range trials {
			if leaders = enter(leaders, trial); leaders[0] == trial {
				lead = i
			}
		}
		if lead >= 0 {
			improved(graphs[lead])
		}
	}
	return leaders
}

func trialRoots(m int) int {
	switch {
	case m > 1<<22:
		return 64
	case m > 1<<18:
		return 256
	}
	return 512
}

// enter adds a trial to the leaders, unless one of its family is as good.
func enter(leaders []Trial, trial Trial) []Trial {
	i := slices.IndexFunc(leaders, func(t Trial) bool { return t.family() == trial.family() })
	if i < 0 {
		leaders = append(leaders, trial)
	} else if trial.Score.Mean < leaders[i].Score.Mean {
		leaders[i] = trial
	}
	slices.SortStableFunc(leaders, func(a, b Trial) int { return cmp.Compare(a.Score.Mean, b.Score.Mean) })
	return leaders
}
