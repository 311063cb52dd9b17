package rewire

import (
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/searchtest"
)

func TestDrawnCyclesKeepTheRulesAndRoutesKnowWhatSurvives(t *testing.T) {
	const n = 16
	verdicts, guided := map[[2]bool]int{}, 0
	for seed := range uint64(40) {
		p, edges := searchtest.Random(seed, n, 18+int(seed%10))
		rng, changes := random.New(seed, 1), len(edges)-1
		spec := problem.Spec{Keep: edges[:2], Source: edges, MaxChanges: &changes}
		for range 15 {
			u, v := int32(rng.Below(n)), int32(rng.Below(n))
			if !slices.Contains(edges, graph.Edge{u, v}) && !slices.Contains(edges, graph.Edge{v, u}) {
				spec.Forbid = append(spec.Forbid, graph.Edge{u, v})
			}
		}
		p.SetRules(nil, spec)
		g := New(nil, p)
		g.Load(nil, p.Imported(edges))
		drawer, routes, guide := NewDrawer(nil, g), NewRoutes(g), g.Snapshot()
		drawer.Reset(nil)
		for i := range 400 {
			c := make(Cycle, 4+2*(i%3))
			if i%4 == 0 {
				if c = drawer.Toward(&rng, guide, make(Cycle, 20)); c == nil {
					continue
				}
				guided++
			} else if !drawer.Draw(&rng, c) {
				continue
			}
			before := g.Edges(nil, nil)
			two := len(p.WeakEdges(nil, before)) == 0
			survives := routes.Survive(c, two)
			g.Turn(c)
			after := g.Edges(nil, nil)
			if !p.Admits(nil, after) || p.Rules.UsageOf(nil, before).Plus(c.Usage(p.Rules)) != p.Rules.UsageOf(nil, after) {
				t.Fatalf("%v turns %v into %v", c, before, after)
			}
			want := searchtest.Cost(n, after) != problem.Worst && (!two || len(p.WeakEdges(nil, after)) == 0)
			if survives != want {
				t.Fatalf("Survive(%v, %v) is %v in %v", c, two, survives, before)
			}
			verdicts[[2]bool{two, want}]++
			if want {
				drawer.Note(c)
			} else {
				g.TurnBack(c)
			}
		}
	}
	if len(verdicts) < 4 || guided == 0 {
		t.Errorf("cases are missing: %v, %d guided", verdicts, guided)
	}
}
