package local

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// Shortcuts spends the caps on swaps between an edge at the centre and one that is far from
// it, and offers the graph. Where paths are long nearly every such swap gains, so it
// measures none of them.
func (s *Search) Shortcuts(budget *work.Budget, start []graph.Edge) {
	g := rewire.New(nil, s.Problem)
	g.Load(s.Ctl, start)
	m, meter := newMover(g, newLedger(s.Problem, 0)), work.NewMeter(budget, s.Done)
	m.reset(s.Ctl)
	depths := slices.Repeat([]int32{int32(s.Nodes())}, s.Nodes())
	inner := lower(g, depths, s.centre(budget, start), 0)
	for failures := 0; len(inner) > 0 && failures < tuning.SpliceTries && meter.Running(); failures++ {
		near, far := inner[0], int32(s.Rng.Below(s.Nodes()))
		for range tuning.FarDraws {
			if v := int32(s.Rng.Below(s.Nodes())); depths[v] > depths[far] {
				far = v
			}
		}
		inner = inner[1:]
		cycle := rewire.Cycle{near, random.Pick(&s.Rng, g.Of(near)), random.Pick(&s.Rng, g.Of(s.Head(far))), s.Head(far)}
		usage := cycle.Usage(s.Rules)
		useful := depths[far] > depths[near]+2 && depths[s.Node(cycle[1])] > depths[near] && !s.Rules.IsNew(cycle[0], cycle[1]) && !s.Rules.IsNew(cycle[2], cycle[3])
		if !useful || !rewire.Move(cycle).Obeys(s.Rules) || !g.CanTurn(cycle) || !s.Rules.Affords(m.used.Plus(usage)) || !m.survives(meter, cycle) {
			continue
		}
		g.Turn(cycle)
		m.note(cycle, usage)
		meter.Add(tuning.RouteUnits(4 * len(lower(g, depths, far, depths[near]+1))))
		failures = 0
	}
	meter.Flush()
	s.Submit(budget, g, nil)
}

// centre returns the node that is nearest to a few roots.
func (s *Search) centre(budget *work.Budget, edges []graph.Edge) int32 {
	sums := evaluate.Remoteness(s.Ctl, budget, evaluate.Paths(s.Ctl, nil, s.Problem, edges), evaluate.SampleOf(s.Problem, &s.Rng, tuning.FewestClimbRoots).Roots)
	return int32(slices.Index(sums, slices.Min(sums)))
}

// lower gives a node a depth, and those around it what follows from that where it is less
// than they have. It returns those nodes, nearest first.
func lower(g *rewire.Graph, depths []int32, from, depth int32) []int32 {
	queue := []int32{from}
	depths[from] = depth
	for head := 0; head < len(queue); head++ {
		for _, v := range g.Of(queue[head]) {
			if v = g.Problem.Node(v); depths[v] > depths[queue[head]]+1 {
				queue, depths[v] = append(queue, v), depths[queue[head]]+1
			}
		}
	}
	return queue
}
