package regular

import (
	"math"
	"math/bits"
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

const (
	finalists = 4
	// mendLoss is how many paths mending spoils for each edge end that it changes,
	// relative to the paths through an average edge end.
	mendLoss = 1.5
)

// race finds voltage graphs by successive halving: each round gives the entrants
// equal shares of its budget, and the better half goes on. The finalists are
// mended, polished and offered; race returns the best of them, or nil.
func (s *search) race(budget *work.Budget, aim goal) *candidate {
	finishing := 3 * (s.fitCost() + s.measureCost())
	if s.done() || budget.Left(1) < finishing {
		return nil
	}
	running := budget.Part(0.94 * (1 - float64(finishing)/float64(budget.Left(1)+1)))
	entrants := chooseEntrants(s.stream(), s.degrees, running.Left(s.ctl.Workers()), s.meter(running.Part(0.05)))
	for rounds := 1 + bits.Len(uint(max(len(entrants)-1, 0)/finalists)); rounds > 0 && len(entrants) > 0 && !s.done(); rounds-- {
		// On the clock, idle workers may as well try the leaders again.
		for i := 0; budget.IsTimed() && len(entrants)%s.ctl.Workers() != 0; i++ {
			again := *entrants[i]
			entrants = append(entrants, &again)
		}
		share := 1.0
		if rounds > 1 {
			share = 1 / float64(rounds+1) // the last round counts double
		}
		winner := s.each(running.Part(share), len(entrants), func(i int, m *meter, rng *random.Source) bool {
			return s.trial(entrants[i], m, rng, aim)
		})
		if winner >= 0 {
			s.solved = true
			return s.finish(budget, entrants[winner:winner+1], aim)
		}
		slices.SortStableFunc(entrants, byScore)
		entrants = survivors(entrants, max(finalists, (len(entrants)+1)/2))
		// Where it is cheap, show the progress so far.
		if rounds > 1 && s.roots > 0 && entrants[0].lifts() && running.Left(1) > 100*finishing {
			s.offerLift(running, entrants[0])
		}
	}
	entrants = slices.DeleteFunc(entrants, func(e *entrant) bool { return !e.lifts() })
	return s.finish(budget, survivors(entrants, finalists), aim)
}

// trial anneals one entrant, and reports whether it reached the lower bound.
func (s *search) trial(e *entrant, m *meter, rng *random.Source, aim goal) bool {
	if e.darts == nil {
		e.score = math.Inf(1)
	}
	if m.halt() || m.budget.Used() >= 1 {
		return false
	}
	v := e.voltageGraph()
	if e.darts == nil {
		v.scramble(rng)
	}
	var memory arena.Arena
	defer memory.Release()
	a := annealer{evaluator: newEvaluator(&memory, v, aim), rng: rng}
	if e.misfit == 0 {
		a.floor = 2 * s.opts.Bound / int64(e.order)
	}
	a.run(m, true)
	e.darts = v.darts
	if a.best.connected {
		// Sizes differ, so what counts is the gain over a random graph, less the part
		// that mending will undo: paths through any edge that it changes.
		gain := e.typical - float64(a.best.energy)/(float64(v.orbits())*float64(v.nodes()-1))
		e.score = float64(math.Abs(gain)*min(1, mendLoss*e.typical*e.misfit)) - gain
		if !a.best.meets(aim) {
			e.score++
		} else if aim.diameter > 0 && e.misfit > 0 {
			e.score += 0.5 // mending may well lengthen the diameter
		}
	}
	return a.unbeatable()
}

// lifts reports whether a trial has found a connected graph.
func (e *entrant) lifts() bool { return e.darts != nil && !math.IsInf(e.score, 1) }

func (s *search) offerLift(budget *work.Budget, e *entrant) *candidate {
	budget.Spend(s.fitCost())
	return s.offer(budget, fit(s.lenient, s.stream(), e.voltageGraph(), s.degrees))
}

func (e *entrant) voltageGraph() *voltageGraph {
	v := newVoltageGraph(e.group, e.degrees)
	copy(v.darts, e.darts)
	return v
}

// survivors returns count of the ranked entrants, in order. Short trials favour
// large groups, so some places go to the best of each class that is not far
// behind; and one goes to the best that needs no mending, whose score is certain.
func survivors(ranked []*entrant, count int) []*entrant {
	kept, places := make([]bool, len(ranked)), count
	if i := slices.IndexFunc(ranked, func(e *entrant) bool { return e.misfit == 0 }); i >= 0 {
		kept[i] = true
		places--
	}
	var seen [classes]int
	for i, e := range ranked {
		if seen[e.class()]++; seen[e.class()] <= max(1, count/16) && !kept[i] && places > count/4 && e.score <= 0.7*ranked[0].score {
			kept[i] = true
			places--
		}
	}
	var list []*entrant
	for i, e := range ranked {
		if !kept[i] && places > 0 {
			kept[i] = true
			places--
		}
		if kept[i] {
			list = append(list, e)
		}
	}
	return list
}

// finish mends the finalists to the exact degrees, best first and as many as the
// budget allows, polishes the best of those that needed it, and returns the best.
func (s *search) finish(budget *work.Budget, finalists []*entrant, aim goal) (best *candidate) {
	var rough *candidate
	for _, e := range finalists {
		if best != nil && (s.done() || budget.Left(1) < s.fitCost()+s.measureCost()) {
			break
		}
		c := s.offerLift(budget, e)
		if s.better(c, best) {
			best = c
		}
		if s.better(c, rough) && c.looseNodes() != nil {
			rough = c
		}
	}
	if rough != nil && !s.done() && s.searchCost(len(s.degrees)) < min(budget.Left(1)/50, quickUnits) {
		rough = s.improve(budget, rough, func(g *network, m *meter, rng *random.Source) bool {
			return g.polish(m, rng, aim, s.opts.Bound)
		})
	}
	if s.better(rough, best) {
		return rough
	}
	return best
}
