package augment

import (
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Order sorts the edges that were added to a source, in place: first those that join
// components, or that strong connectivity needs, and within both groups always the one that gains
// most after those before it.
// What the budget or a stop leaves undone goes by the gains that were last measured.
func Order(ctl *task.Control, budget *work.Budget, p *problem.Problem, source, added []graph.Edge, rng *random.Source) {
	if len(added) < 2 {
		return
	}
	if !p.Directed() {
		defer joinsFirst(p.Nodes(), source, added)
		sortByGain(ctl, budget, p, source, added, rng)
		return
	}
	needed := neededFirst(condense(nil, p, source), added) // it runs after a stop too
	sortByGain(ctl, budget.Part(1-tuning.NeededOrderShare), p, slices.Concat(source, added[:needed]), added[needed:], rng)
	sortByGain(ctl, budget.Part(1), p, source, added[:needed], rng)
}

// sortByGain is Order for one group of arcs, or for all edges.
func sortByGain(ctl *task.Control, budget *work.Budget, p *problem.Problem, source, added []graph.Edge, rng *random.Source) {
	if len(added) < 2 {
		return
	}
	var scratch arena.Arena
	defer scratch.Release()
	_, roots := sizeTable(ctl, p, slices.Concat(source, added), int64(float64(budget.Left(ctl.Workers()))/tuning.OrderShare))
	t, probe := newTable(&scratch, newBase(ctl, &scratch, p, source), roots), newProbe(ctl, &scratch, p.Vertices())
	t.fill(ctl, newView(ctl, p, rng, roots))
	var waiting pool
	for _, e := range added {
		waiting.push(candidate{e, math.Inf(1)})
	}
	defer func() { // also after a stop
		rest := added[len(added)-waiting.Len():]
		for i := range rest {
			rest[i] = waiting.pop().Edge
		}
	}()
	parts, _ := forest.Of(ctl, p.Vertices(), source)
	for place := 0; place < len(added) && budget.Used() < 1; place++ {
		// Only an edge that was measured in this step can be the next.
		fresh := map[graph.Edge]bool{}
		if len(added) <= tuning.FreshlyOrdered && budget.Used() < float64(place)/float64(len(added)) {
			for i := range waiting.byGain {
				waiting.byGain[i].gain = math.Inf(1)
			}
		}
		for !fresh[waiting.byGain[0].Edge] {
			if work.Poll(ctl); budget.Used() >= 1 {
				return
			}
			e := waiting.byGain[0].Edge
			gain := probe.gain(t, e, 0)
			probe.charge(budget)
			if !p.Directed() && parts.Find(e[0]) == parts.Find(e[1]) {
				gain = -1 / (1 + gain) // below that of any edge between components
			}
			waiting.pop()
			waiting.push(candidate{e, gain})
			fresh[e] = true
		}
		added[place] = waiting.pop().Edge
		parts.Union(added[place][0], added[place][1])
		probe.insert(t, added[place], budget.Used() > float64(place+1)/float64(len(added)) && len(t.roots) < p.Nodes())
		probe.charge(budget)
	}
}

// joinsFirst moves the edges that join components to the front.
func joinsFirst(n int, source, added []graph.Edge) {
	var others []graph.Edge
	joins := added[:0]
	parts, _ := forest.Of(nil, n, source) // it runs after a stop too
	for _, e := range added {
		if parts.Union(e[0], e[1]) {
			joins = append(joins, e)
		} else {
			others = append(others, e)
		}
	}
	copy(added[len(joins):], others)
}
