package regular

import (
	"math"
	"math/bits"
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

const finalists = 4

var debug func(round int, entrants []*entrant)

// race finds voltage graphs by successive halving: each round gives the entrants
// equal shares of an equal budget, and the better half goes on. The finalists are
// mended, polished and offered.
func (s *search) race(budget *work.Budget, aim goal) *candidate {
	rng := s.stream()
	fitting := s.fitCost() + s.measureCost()
	units := budget.Left(s.ctl.Workers())
	if s.done() || budget.Left(1) < 2*s.fitCost() {
		return nil
	}
	running := budget.Part(1 - min(0.6, 0.06+float64(2*fitting)/float64(budget.Left(1))))
	entrants := field(rng, s.degrees, units, s.meter(running.Part(0.05)))
	rounds := 1 + bits.Len(uint(max(len(entrants)-1, 0)/finalists))
	for round := 0; round < rounds && len(entrants) > 0 && !s.done(); round++ {
		if round > 0 {
			entrants = survivors(entrants, max(finalists, (len(entrants)+1)/2))
		}
		// On the clock, idle workers may as well try the leaders again.
		for i := 0; budget.IsTimed() && len(entrants)%s.ctl.Workers() != 0; i++ {
			again := *entrants[i]
			entrants = append(entrants, &again)
		}
		winner := s.each(running.Part(1/float64(rounds-round+1)*lastRoundsWeight(rounds-round)), len(entrants), func(i int, m *meter, rng *random.Source) bool {
			return s.trial(entrants[i], m, rng, aim)
		})
		if winner >= 0 {
			entrants = entrants[winner : winner+1]
			break
		}
		slices.SortStableFunc(entrants, byScore)
		if debug != nil {
			debug(round, entrants)
		}
	}
	entrants = slices.DeleteFunc(entrants, func(e *entrant) bool { return math.IsInf(e.score, 1) || e.darts == nil })
	return s.finish(budget, survivors(entrants, finalists), aim)
}

// lastRoundsWeight gives the final round twice the budget of the others.
func lastRoundsWeight(roundsLeft int) float64 {
	if roundsLeft == 1 {
		return 2
	}
	return 1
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

var mendLoss = 1.5

func (e *entrant) voltageGraph() *voltageGraph {
	v := newVoltageGraph(e.group, e.degrees)
	copy(v.darts, e.darts)
	return v
}

// survivors returns count of the ranked entrants, in order. Short trials favour
// large groups, so some places go to the best of each class; and one goes to the
// best that needs no mending, whose score alone is certain.
func survivors(ranked []*entrant, count int) []*entrant {
	kept, places := make([]bool, len(ranked)), count
	if i := slices.IndexFunc(ranked, func(e *entrant) bool { return e.misfit == 0 }); i >= 0 {
		kept[i] = true
		places--
	}
	var seen [16]int
	for i, e := range ranked {
		if seen[e.class()]++; seen[e.class()] <= max(1, count/16) && !kept[i] && places > count/4 {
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
		budget.Spend(s.fitCost())
		c := s.offer(budget, fit(s.lenient, s.stream(), e.voltageGraph(), s.degrees))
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
