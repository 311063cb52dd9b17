package core

import (
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

func TestEveryPlanBuildsAGraphOfTheProblem(t *testing.T) {
	rng := random.New(1, 1)
	for seed := range uint64(60) {
		n := 4 + rng.Below(90)
		p, edges := searchtest.Random(seed, n, min(n*(n-1)/2, n+rng.Below(1+n*rng.Below(8))))
		if seed%3 == 0 {
			random.Shuffle(&rng, edges)
			p.SetRules(nil, problem.Spec{Keep: edges[:rng.Below(len(edges))]})
		}
		plans, builder := newSpace(nil, p), NewBuilder(nil, p)
		for _, plan := range plans.openings() {
			for range 4 {
				built := builder.Build(nil, nil, plan, rng.Uint64())
				testgraph.Require(t, p.Degrees, built, true, true)
				if !p.Obeys(nil, built) {
					t.Fatalf("%+v loses a kept edge", plan)
				}
				for range 3 {
					plan = plans.mutate(plan, &rng)
				}
			}
		}
	}
}

// Ten hubs have just the stubs to join each other and all other nodes.
func TestSearchFindsADominatingClique(t *testing.T) {
	p := searchtest.Of(append(slices.Repeat([]int32{9 + 60}, 10), slices.Repeat([]int32{3}, 600)...))
	best := &searchtest.Recorder{Nodes: p.Nodes()}
	leaders := Search(&local.Search{Problem: p, Best: best, Rng: random.New(1, 1)}, work.Fixed(2e6))
	if leaders[0].Cost.Diameter > 3 {
		t.Errorf("the best plan is %+v", leaders[0])
	}
	if again := NewBuilder(nil, p).Build(nil, nil, leaders[0].Plan, leaders[0].Seed); !slices.Equal(again, best.Last()) {
		t.Error("the best trial does not repeat")
	}
}

func TestEveryPlanBuildsADigraphOfTheProblem(t *testing.T) {
	rng := random.New(2, 2)
	for seed := range uint64(60) {
		n := 4 + rng.Below(60)
		p, edges := searchtest.RandomDirected(seed, n, min(n*(n-1)*2/3, n+rng.Below(1+n*rng.Below(12))))
		if seed%3 == 0 {
			p.SetRules(nil, problem.Spec{Keep: exported(p, edges[n:])})
		}
		plans, builder := newSpace(nil, p), NewBuilder(nil, p)
		for _, plan := range plans.openings() {
			for range 4 {
				built := builder.Build(nil, nil, plan, rng.Uint64())
				testgraph.RequireArcs(t, p.Degrees[:n], p.Degrees[n:], p.Arcs(nil, built), true, true)
				if !p.Obeys(nil, built) {
					t.Fatalf("%+v loses a kept arc", plan)
				}
				plan = plans.mutate(plans.mutate(plan, &rng), &rng)
			}
		}
	}
}

func exported(p *problem.Problem, edges []graph.Edge) []graph.Edge {
	edges = slices.Clone(edges)
	p.Export(edges)
	return edges
}

// Ten hubs have just the stubs to join each other, and all other nodes both ways.
func TestSearchFindsADominatingCliqueOfArcs(t *testing.T) {
	degrees := append(slices.Repeat([]int32{9 + 60}, 10), slices.Repeat([]int32{3}, 600)...)
	p := problem.NewDirected(nil, degrees, degrees, 690+1800)
	best := &searchtest.Recorder{Nodes: p.Vertices()}
	if leaders := Search(&local.Search{Problem: p, Best: best, Rng: random.New(1, 1)}, work.Fixed(4e6)); leaders[0].Cost.Diameter > 3 {
		t.Errorf("the best plan is %+v", leaders[0])
	}
}

func TestAnyTwoLinesMeetOnce(t *testing.T) {
	for _, q := range []int{2, 3, 4, 5, 8, 9} {
		lines := linesOf(q*q + q + 1)
		for i, a := range lines {
			for _, b := range lines[:i] {
				shared := slices.DeleteFunc(slices.Clone(a), func(v int32) bool { return !slices.Contains(b, v) })
				if len(a) != q+1 || len(shared) != 1 {
					t.Fatalf("q = %d: %v and %v", q, a, b)
				}
			}
		}
	}
}

// The 13 hubs are too few to touch all leaves, and the 130 next nodes too small for a core.
func TestSearchFindsLines(t *testing.T) {
	p := searchtest.Of(slices.Concat(slices.Repeat([]int32{50}, 13), slices.Repeat([]int32{12}, 130), slices.Repeat([]int32{1}, 1000)))
	if leaders := Search(&local.Search{Problem: p, Best: &searchtest.Recorder{Nodes: p.Nodes()}, Rng: random.New(1, 1)}, work.Fixed(2e7)); leaders[0].Plan.Shape != Lines {
		t.Errorf("the best trial is %+v", leaders[0])
	}
}

// The hubs have just the stubs for a line of four to each of the next 130 nodes, and those for the leaves.
func TestLinesJoinAllWithinFourSteps(t *testing.T) {
	p := searchtest.Of(slices.Concat(slices.Repeat([]int32{40}, 13), slices.Repeat([]int32{12}, 130), slices.Repeat([]int32{1}, 1040)))
	edges := NewBuilder(nil, p).Build(nil, nil, Plan{Shape: Lines, Hubs: 13, Ties: 1, Turn: 1}, 1)
	if cost := (&searchtest.Recorder{Nodes: p.Nodes()}).Offer(nil, edges); cost.Diameter != 4 {
		t.Errorf("the cost is %+v", cost)
	}
}

func TestSpreadingJoinsTheLowestToAPartOfTheHighest(t *testing.T) {
	p := searchtest.Of(slices.Concat(slices.Repeat([]int32{20}, 100), slices.Repeat([]int32{2}, 500)))
	b, rng := NewBuilder(nil, p), random.New(1, 1)
	copy(b.free, p.Degrees)
	b.edges = b.edges[:0]
	b.spreadLow(nil, 300, &rng)
	// Each high node gives 6 stubs, and each low one both.
	want := slices.Concat(slices.Repeat([]int32{14}, 50), slices.Repeat([]int32{20}, 50), slices.Repeat([]int32{2}, 350), make([]int32, 150))
	if !slices.Equal(b.free, want) || slices.ContainsFunc(b.edges, func(e graph.Edge) bool { return e[0] >= 50 || e[1] < 450 }) {
		t.Errorf("the edges %v leave %v", b.edges, b.free)
	}
}
