// Package enumerate lists all graphs of a problem that has few. That finds the best one
// where no move leads from one to another, and proves it when there is none.
package enumerate

import (
	"math/bits"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/task"
)

// A List holds every simple graph that has the degrees and the kept edges, and no
// forbidden pair. They need not be connected, bridgeless or within the caps.
type List struct {
	problem *problem.Problem
	choices []graph.Edge
	subsets []uint64 // of the choices

	// While it is made, by node: the room, and the choices that are still open.
	room, open []int32
	steps      int
}

// Graphs returns nil if there are too many.
func Graphs(ctl *task.Control, p *problem.Problem) *List {
	choices, complete := p.Choices(ctl, 64)
	if !complete {
		return nil
	}
	l := &List{problem: p, choices: choices, room: make([]int32, p.Vertices()), open: make([]int32, p.Vertices())}
	for _, e := range choices {
		l.open[e[0]]++
		l.open[e[1]]++
	}
	for v := range l.room {
		l.room[v] = int32(p.Unkept(int32(v)))
	}
	if l.extend(0, 0, p.Edges-len(p.Rules.Kept())); l.tooMany() {
		return nil
	}
	return l
}

func (l *List) tooMany() bool {
	return l.steps > tuning.EnumerationSteps || len(l.subsets) > tuning.EnumeratedGraphs || len(l.subsets)*l.problem.Edges > tuning.EnumeratedEdges
}

// extend decides on the choices from next on.
func (l *List) extend(subset uint64, next, missing int) {
	if l.steps++; missing == 0 {
		l.subsets = append(l.subsets, subset)
	}
	if missing <= 0 || missing > len(l.choices)-next || l.tooMany() {
		return
	}
	u, v := l.choices[next][0], l.choices[next][1]
	l.open[u], l.open[v] = l.open[u]-1, l.open[v]-1
	if l.room[u] > 0 && l.room[v] > 0 {
		l.room[u], l.room[v] = l.room[u]-1, l.room[v]-1
		l.extend(subset|1<<next, next+1, missing-1)
		l.room[u], l.room[v] = l.room[u]+1, l.room[v]+1
	}
	if l.problem.Adding || l.room[u] <= l.open[u] && l.room[v] <= l.open[v] {
		l.extend(subset, next+1, missing)
	}
	l.open[u], l.open[v] = l.open[u]+1, l.open[v]+1
}

// Len returns the number of graphs.
func (l *List) Len() int { return len(l.subsets) }

// Graph returns one of them, with the kept edges first.
func (l *List) Graph(i int) []graph.Edge {
	edges := append(make([]graph.Edge, 0, l.problem.Edges), l.problem.Rules.Kept()...)
	for rest := l.subsets[i]; rest != 0; rest &= rest - 1 {
		edges = append(edges, l.choices[bits.TrailingZeros64(rest)])
	}
	return edges
}

// First returns a connected graph that obeys the rules, or else a proven refusal that
// names the first rule which no graph gets past.
func (l *List) First(ctl *task.Control) ([]graph.Edge, *problem.Refusal) {
	p, limits := l.problem, l.problem.Rules.Limits()
	apart, weak := int32(-1), []graph.Edge(nil)
	var usages []problem.Usage
	for i := range l.subsets {
		edges := l.Graph(i)
		if components, count := p.Components(ctl, edges); count > 1 {
			apart = int32(slices.Index(components, 1))
			continue
		}
		if p.Rules.Bridgeless() {
			if own := p.WeakEdges(ctl, edges); len(own) > 0 {
				weak = own
				continue
			}
		}
		if usages = append(usages, p.Rules.UsageOf(ctl, edges)); p.Rules.Affords(usages[len(usages)-1]) {
			return edges, nil
		}
	}
	for entry := range limits {
		if len(usages) == 0 {
			break
		}
		least := usages[0]
		for _, usage := range usages {
			least[entry] = min(least[entry], usage[entry])
		}
		if usages = slices.DeleteFunc(usages, func(usage problem.Usage) bool { return usage[entry] > limits[entry] }); len(usages) == 0 {
			return nil, p.Exceeded(entry, least, true)
		}
	}
	return nil, l.refuse(apart, weak)
}

func (l *List) refuse(apart int32, weak []graph.Edge) *problem.Refusal {
	p := l.problem
	switch {
	case weak != nil:
		cause := p.BlameEdge(weak[0][0], weak[0][1], "are joined by a bridge in one of the possible graphs, and all others have one too")
		return problem.Impossible(cause, "drop bridgeless, or "+p.Loosen(weak[0][0]))
	case apart >= 0:
		return problem.Impossible(p.Blame(apart, "is cut off in one of the possible graphs, and none of them is %s", p.ConnectedName()), p.Loosen(apart))
	}
	tightest := int32(0)
	for v := range int32(p.Vertices()) {
		if l.room[tightest] == 0 || l.room[v] > 0 && l.open[v]-l.room[v] < l.open[tightest]-l.room[tightest] {
			tightest = v
		}
	}
	if p.Adding {
		return problem.Impossible(p.NoRoom(), p.Loosen(tightest))
	}
	return problem.Impossible(p.Short(tightest), p.Loosen(tightest))
}
