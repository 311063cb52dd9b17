package refine

import (
	"cmp"
	"slices"
	"sort"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/score"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	triesPerEdge = 0.5 // new swaps in a step; judging them then costs a few searches
	leastTries   = 1024
	laneTries    = 2048
	// churnLimit is by how much a swap's ends may have changed since it entered,
	// as the sum of the shares of their edges that were replaced.
	churnLimit = 0.45
	// The weights are renewed after that many steps, or swaps per node.
	weightSteps, weightChurn = 32, 0.15
	tailShare                = 0.02 // of the pairs may lie beyond the last level
	echoLevels               = 6    // from which echoes are filtered
	maxLevels                = 40
)

// A Racer holds a graph and the swaps that are racing on it.
type Racer struct {
	ctl       *task.Control
	g         *adjacency.Arrays
	owners    []int32
	churn     []float32 // how often a node's edges were replaced, as a share of them
	reach     *reach
	echoes    *echoFilter // nil where paths are too short for it to matter
	weigher   *weigher
	lanes     []lane
	arms      bandit
	winners   []swap
	firstLeaf int32
	// Tries is the number of new swaps in a step.
	Tries int

	step, weighedAt int // weighedAt is negative before the first weighing
	made            int // swaps since then
}

// An Approver has the last word on a swap of the edges a–b and c–d for a–d and
// c–b, which may lengthen the paths of ordered pairs by allowance in all.
type Approver func(a, b, c, d int32, allowance float64) bool

// NewRacer starts from a simple connected graph. It returns nil if the paths are
// too long, or if that many units would not pay for a few steps.
func NewRacer(ctl *task.Control, owner *arena.Arena, degrees []int32, start []graph.Edge, seed uint64, units int64) *Racer {
	n, m := len(degrees), len(start)
	if units < score.Slowed(n, 3*weighUnits(n, m, 3)) {
		return nil
	}
	rng := random.New(seed, 0)
	r := &Racer{ctl: ctl, g: adjacency.New(owner, degrees)}
	r.Load(start)
	levels := levelsFor(ctl, r.g, &rng)
	if levels > maxLevels || units < score.Slowed(n, 3*weighUnits(n, m, levels)) {
		return nil
	}
	work.Reserve(int64(n)*int64(72*levels+360) + 100*int64(m))
	r.owners, r.churn = r.g.Owners(owner), arena.Make[float32](owner, n)
	r.reach, r.weigher = newReach(owner, n, levels, &rng), newWeigher(owner, n, levels)
	if levels >= echoLevels {
		r.echoes = newEchoFilter(owner, n)
	}
	r.firstLeaf = int32(sort.Search(n, func(v int) bool { return degrees[v] < 2 }))
	r.Tries = max(leastTries, int(triesPerEdge*float64(m)))
	r.lanes = make([]lane, max(2, r.Tries/laneTries))
	for i := range r.lanes {
		r.lanes[i] = lane{rng: random.New(seed, uint64(i+1)), lo: i * 2 * m / len(r.lanes), hi: (i + 1) * 2 * m / len(r.lanes)}
	}
	return r
}

func weighUnits(n, m, levels int) int64 { return int64(levels-1) * int64(10*m+25*n) }

// Load replaces the graph by another with the same degrees.
func (r *Racer) Load(edges []graph.Edge) {
	r.g.Fill(r.ctl, edges)
	r.weighedAt = -1
	for i := range r.lanes {
		r.lanes[i].racing = r.lanes[i].racing[:0]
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

// Step takes fresh roots and swaps, and makes the swaps that win, if approve is
// nil or agrees. It returns the units of work done.
func (r *Racer) Step(rules Rules, approve Approver) (units int64) {
	n, m, levels := r.g.Nodes(), len(r.owners)/2, r.reach.levels
	r.reach.search(r.ctl, r.g, r.step)
	units = int64(levels) * int64(2*m+6*n)
	if r.echoes != nil {
		r.echoes.apply(r.ctl, r.g, r.reach)
		units += int64(levels) * int64(2*m+12*n)
	}
	if r.weighedAt < 0 || float64(r.made) > max(16, weightChurn*float64(n)) || r.step-r.weighedAt >= weightSteps {
		r.weigher.update(r.ctl, r.g, r.reach)
		units += weighUnits(n, m, levels)
		r.made, r.weighedAt = 0, r.step
	}
	r.step++

	r.arms.refresh()
	work.Each(r.ctl, len(r.lanes), func(_, i int) {
		r.lanes[i].propose(r, r.Tries/len(r.lanes), rules.Temperature)
		r.lanes[i].run(r, rules)
	})
	r.winners = r.winners[:0]
	for i := range r.lanes {
		l := &r.lanes[i]
		units += int64(l.judged) * int64(25+12*levels)
		r.winners = append(r.winners, l.winners...)
		for arm, count := range l.tried {
			r.arms.tries[arm] += float64(count)
		}
		clear(l.tried[:])
	}
	r.makeWinners(approve)
	return score.Slowed(n, units+200*int64(len(r.winners)))
}

func (r *Racer) churnOf(s *swap) float32 {
	return r.churn[s.ends[0]] + r.churn[s.ends[1]] + r.churn[s.ends[2]] + r.churn[s.ends[3]]
}

// joined scans the neighbours of the node with fewer.
func (r *Racer) joined(u, v int32) bool { return slices.Contains(r.g.Of(max(u, v)), min(u, v)) }

// makeWinners makes the winning swaps, best first, except those whose ends have
// changed too much since they were first judged.
func (r *Racer) makeWinners(approve Approver) {
	if approve == nil { // an annealer has no use for the order
		slices.SortFunc(r.winners, func(x, y swap) int { return cmp.Compare(y.gain, x.gain) })
	}
	for i := range r.winners {
		if i%256 == 0 {
			work.Poll(r.ctl)
		}
		s := &r.winners[i]
		a, b, c, d := s.ends[0], s.ends[1], s.ends[2], s.ends[3]
		if r.churnOf(s)-s.churn > churnLimit || !r.joined(a, b) || !r.joined(c, d) ||
			r.joined(a, d) || r.joined(c, b) || approve != nil && !approve(a, b, c, d, float64(s.allowance)) {
			continue
		}
		for end, v := range s.ends {
			r.g.Rewire(v, s.ends[end^1], s.ends[end^3])
			r.churn[v] += 1 / float32(r.g.Degree(v))
		}
		r.arms.gain[s.arm] += float64(max(0, s.gain))
		r.made++
	}
}
