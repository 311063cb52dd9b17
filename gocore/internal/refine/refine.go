package refine

import (
	"cmp"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/score"
	"dbcm/gocore/internal/wiring"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

var (
	firstMargin, lastMargin = 1.5, 2.5
	triesPerEdge            = 0.5
	leastTries              = 2048.0
	longestRace             = 32.0
	churnLimit              = 0.3
	fpc                     = 1.0
	dropMargin              = 0.0
	firstTemperature        = 0.0
	weightShare             = 1.0
	weightSteps             = 32.0
	weightChurn             = 0.05
	tailShare               = 0.02
)

const (
	maxLevels   = 40
	checkpoints = 6
)

type refiner struct {
	ctl     *task.Control
	g       *adjacency.Arrays
	owners  []int32
	churn   []float32 // how often a node's edges were replaced, as a share of them
	reach   *reach
	weigher *weigher
	lanes   []lane
	arms    bandit
	winners []swap
}

// Run improves a simple connected graph, which it does not change, until the
// budget is spent. Now and then, and at the end, it passes its graph to offer,
// which must copy it. It returns at once if the paths are too long, or the graph
// too large for the budget.
func Run(ctl *task.Control, budget *work.Budget, degrees []int32, start []graph.Edge, seed uint64, offer func([]graph.Edge)) {
	var scratch arena.Arena
	defer scratch.Release()
	n, m := len(degrees), len(start)
	rng := random.New(seed, 0)
	g := adjacency.New(&scratch, degrees)
	g.Fill(ctl, start)
	levels := levelsFor(ctl, g, &rng)
	searchUnits, weighUnits := int64(levels)*int64(2*m+6*n), int64(levels-1)*int64(10*m+25*n)
	if levels > maxLevels || budget.Left(ctl.Workers()) < 4*weighUnits {
		return
	}
	work.Reserve(int64(n)*int64(72*levels+200) + 80*int64(m))
	r := &refiner{
		ctl: ctl, g: g, owners: g.Owners(&scratch), churn: arena.Make[float32](&scratch, n),
		reach: newReach(&scratch, n, levels, &rng), weigher: newWeigher(&scratch, n, levels),
	}
	tries := max(int(leastTries), int(triesPerEdge*float64(m)))
	r.lanes = make([]lane, max(2, tries/2048))
	for i := range r.lanes {
		r.lanes[i] = lane{rng: random.New(rng.Uint64(), 0), lo: i * 2 * m / len(r.lanes), hi: (i + 1) * 2 * m / len(r.lanes)}
	}
	edges := arena.Make[graph.Edge](&scratch, m)

	made, weighedAt, offeredAt, offered := 0, 0, 0, 0.0
	for step, used := 0, 0.0; used < 1; step++ {
		r.reach.search(ctl, g, step)
		budget.Spend(searchUnits)
		if step == 0 || float64(made) > weightChurn*float64(n) || step-weighedAt >= int(weightSteps) {
			share := float32(weightShare)
			if step == 0 {
				share = 1
			}
			r.weigher.update(ctl, g, r.reach, share)
			budget.Spend(weighUnits)
			made, weighedAt = 0, step
		}
		judged := r.race(tries, rules{
			margin:      firstMargin + float64((lastMargin-firstMargin)*used),
			temperature: unitWeight * 2 * firstTemperature * max(0, 1-used/0.9),
			maxSteps:    min(r.reach.cycle, int(longestRace)),
			cycle:       r.reach.cycle,
		})
		budget.Spend(int64(judged) * int64(20+12*levels))
		made += r.makeWinners()

		if used = budget.Used(); used >= 1 || used > offered+1.0/checkpoints && step >= offeredAt+16 {
			offered, offeredAt = used, step
			// Swaps made together can, rarely, cut off a few nodes.
			edges = g.Edges(edges[:0])
			wiring.Connect(ctl, n, edges)
			g.Fill(ctl, edges)
			offer(edges)
		}
	}
}

// levelsFor returns the distance within which all but a few pairs lie.
func levelsFor(ctl *task.Control, g *adjacency.Arrays, rng *random.Source) int {
	var scratch arena.Arena
	defer scratch.Release()
	var tally bfs.Tally
	bfs.NewSweeper(&scratch, g, 1).Search(ctl, score.Roots(rng, g.Nodes(), 64), &tally, nil, nil)
	pairs, _ := tally.Totals()
	levels := len(tally.Histogram) - 1
	for beyond := tally.Histogram[levels]; float64(beyond) < tailShare*float64(pairs); beyond += tally.Histogram[levels] {
		levels--
	}
	return max(levels, 3)
}

// race runs one step of all lanes, and returns how many swaps they judged.
func (r *refiner) race(tries int, rules rules) (judged int) {
	r.arms.refresh()
	work.Each(r.ctl, len(r.lanes), func(_, i int) {
		r.lanes[i].propose(r, tries/len(r.lanes))
		r.lanes[i].run(r, rules)
	})
	r.winners = r.winners[:0]
	for i := range r.lanes {
		l := &r.lanes[i]
		judged += l.judged
		r.winners = append(r.winners, l.winners...)
		for arm, count := range l.tried {
			r.arms.tries[arm] += float64(count)
		}
		clear(l.tried[:])
	}
	return judged
}

func (r *refiner) churnOf(s *swap) float32 {
	return r.churn[s.ends[0]] + r.churn[s.ends[1]] + r.churn[s.ends[2]] + r.churn[s.ends[3]]
}

// joined scans the neighbours of the node with fewer.
func (r *refiner) joined(u, v int32) bool { return slices.Contains(r.g.Of(max(u, v)), min(u, v)) }

// makeWinners makes the winning swaps, best first, except those whose ends have
// changed too much since they were first judged. It returns how many it made.
func (r *refiner) makeWinners() (made int) {
	rate := func(s *swap) int64 { return s.gain / int64(s.steps) }
	slices.SortFunc(r.winners, func(x, y swap) int { return cmp.Compare(rate(&y), rate(&x)) })
	for i := range r.winners {
		work.Poll(r.ctl)
		s := &r.winners[i]
		a, b, c, d := s.ends[0], s.ends[1], s.ends[2], s.ends[3]
		if r.churnOf(s)-s.churn > float32(churnLimit) || !r.joined(a, b) || !r.joined(c, d) || r.joined(a, d) || r.joined(c, b) {
			continue
		}
		for end, v := range s.ends {
			r.g.Rewire(v, s.ends[end^1], s.ends[end^3])
			r.churn[v] += 1 / float32(r.g.Degree(v))
		}
		r.arms.gain[s.arm] += float64(max(0, rate(s)))
		made++
	}
	return made
}
