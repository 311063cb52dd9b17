package search

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func ordered(e graph.Edge) graph.Edge { return graph.Edge{min(e[0], e[1]), max(e[0], e[1])} }

func edgeSet(edges []graph.Edge) map[graph.Edge]bool {
	set := map[graph.Edge]bool{}
	for _, e := range edges {
		set[ordered(e)] = true
	}
	return set
}

func (c Constraints) obeyedBy(edges []graph.Edge) bool {
	has := edgeSet(edges)
	return !slices.ContainsFunc(c.Keep, func(e graph.Edge) bool { return !has[ordered(e)] }) &&
		!slices.ContainsFunc(c.Forbid, func(e graph.Edge) bool { return has[ordered(e)] })
}

func requireSolved(t *testing.T, p Problem, solution Solution, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%d nodes: %v", len(p.Degrees), err)
	}
	testgraph.Require(t, p.Degrees, solution.Edges, true, true)
	if !p.Constraints.obeyedBy(solution.Edges) {
		t.Fatalf("%d nodes: a constraint is broken", len(p.Degrees))
	}
}

func allPairs(n int) (pairs []graph.Edge) {
	for u := range int32(n) {
		for v := range u {
			pairs = append(pairs, graph.Edge{v, u})
		}
	}
	return pairs
}

// leastWiener tries every graph of the problem, and returns -1 if there is none.
func leastWiener(p Problem) int64 {
	n, free, least := len(p.Degrees), slices.Clone(p.Degrees), int64(-1)
	keep, forbid := edgeSet(p.Constraints.Keep), edgeSet(p.Constraints.Forbid)
	var choose func(pairs, edges []graph.Edge)
	choose = func(pairs, edges []graph.Edge) {
		if len(pairs) == 0 {
			if slices.Max(free) == 0 && !slices.Contains(testgraph.Distances(testgraph.Lists(n, edges), 0), -1) {
				if wiener := testgraph.Wiener(n, edges); least < 0 || wiener < least {
					least = wiener
				}
			}
			return
		}
		e := pairs[0]
		if !keep[e] {
			choose(pairs[1:], edges)
		}
		if !forbid[e] && free[e[0]] > 0 && free[e[1]] > 0 {
			free[e[0]], free[e[1]] = free[e[0]]-1, free[e[1]]-1
			choose(pairs[1:], append(edges, e))
			free[e[0]], free[e[1]] = free[e[0]]+1, free[e[1]]+1
		}
	}
	choose(allPairs(n), nil)
	return least
}

func TestConstraintsAgreeWithBruteForce(t *testing.T) {
	rng, solved, refused := rand.New(rand.NewPCG(1, 1)), 0, 0
	for seed := range uint64(1200) {
		n := 4 + rng.IntN(4)
		degrees, start := testgraph.Connected[graph.Edge](rng, n, n-1+rng.IntN(n-1))
		p, opts := Problem{Degrees: degrees}, Options{Seed: seed, Effort: 0.3}
		keep, forbid := 0.25*rng.Float64(), 0.4*rng.Float64()
		for _, e := range allPairs(n) {
			if draw := rng.Float64(); draw < keep {
				p.Constraints.Keep = append(p.Constraints.Keep, e)
			} else if draw < keep+forbid {
				p.Constraints.Forbid = append(p.Constraints.Forbid, e)
			}
		}
		if seed%2 == 0 {
			opts.Start = start
		}
		solution, err := Solve(nil, p, opts)
		least := leastWiener(p)
		if _, blames := errors.AsType[*degree.NodeError](err); blames && least < 0 {
			refused++
			continue
		}
		requireSolved(t, p, solution, err)
		solved++
		if wiener := testgraph.Wiener(n, solution.Edges); wiener != least {
			t.Errorf("%+v: Wiener index %d, not %d", p, wiener, least)
		}
	}
	if solved < 50 || refused < 50 {
		t.Errorf("only %d problems were solved and %d refused", solved, refused)
	}
}

// Rules taken from a hidden graph can be met, however tight they are.
func TestTightConstraintsAreMet(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for seed := range uint64(200) {
		n := 8 + rng.IntN(100)
		degrees, hidden := testgraph.Connected[graph.Edge](rng, n, n-1+rng.IntN(1+n*rng.IntN(3)))
		p, joined := Problem{Degrees: degrees}, edgeSet(hidden)
		keep, forbid := []float64{0, 0.3, 0.9}[rng.IntN(3)], []float64{0, 0.5, 0.9, 0.99, 1}[rng.IntN(5)]
		for _, e := range allPairs(n) {
			if joined[e] && rng.Float64() < keep {
				p.Constraints.Keep = append(p.Constraints.Keep, e)
			} else if !joined[e] && rng.Float64() < forbid {
				p.Constraints.Forbid = append(p.Constraints.Forbid, e)
			}
		}
		solution, err := Solve(nil, p, Options{Seed: seed, Effort: 1e-4, Diameter: seed%5 == 0})
		requireSolved(t, p, solution, err)
	}
}

// Only node 0 may join the other half, and by parity it must do so twice.
func TestRepairFindsTheOnlyLinksBetweenTwoHalves(t *testing.T) {
	const n = 300
	p := Problem{Degrees: slices.Repeat([]int32{4}, n)}
	p.Constraints.Forbid = slices.DeleteFunc(allPairs(n), func(e graph.Edge) bool {
		return e[0] < n/2 == (e[1] < n/2) || e[0] == 0 && e[1] >= n-2
	})
	solution, err := Solve(nil, p, Options{Effort: 1e-4})
	requireSolved(t, p, solution, err)
}

func TestAFewKeptEdgesLeaveATreeShallow(t *testing.T) {
	const n = 5000
	degrees, tree := testgraph.Connected[graph.Edge](rand.New(rand.NewPCG(3, 3)), n, n-1)
	p := Problem{Degrees: degrees, Constraints: Constraints{Keep: tree[n-n/20:]}}
	solution, err := Solve(nil, p, Options{Effort: 0.005})
	requireSolved(t, p, solution, err)
	if got, best := mean(n, solution.Edges), mean(n, optimize(t, nil, degrees, Options{}).Edges); got > 1.1*best {
		t.Errorf("the mean is %v, and %v without constraints", got, best)
	}
}

func TestEveryStageWorksUnderConstraints(t *testing.T) {
	for _, degrees := range [][]int32{heavyTailed(60), heavyTailed(400), heavyTailed(4200), slices.Repeat([]int32{4}, 300), slices.Repeat([]int32{12}, 200)} {
		n, opts := len(degrees), Options{Effort: 0.01, Seed: 1}
		opts.Start = optimize(t, nil, degrees, Options{Effort: 1e-9, Seed: 2}).Edges
		free := optimize(t, nil, degrees, opts).Edges
		kept, old := opts.Start[len(opts.Start)-len(opts.Start)/50:], edgeSet(opts.Start)
		fresh := slices.DeleteFunc(slices.Clone(free), func(e graph.Edge) bool { return old[ordered(e)] })
		p := Problem{Degrees: degrees, Constraints: Constraints{Keep: kept, Forbid: fresh[len(fresh)-len(fresh)/20:]}}
		solution, err := Solve(&task.Control{Threads: 1}, p, opts)
		requireSolved(t, p, solution, err)
		before, unconstrained, after := mean(n, opts.Start), mean(n, free), mean(n, solution.Edges)
		if before-after < (before-unconstrained)/2 {
			t.Errorf("%d nodes: from %v to %v, but to %v without constraints", n, before, after, unconstrained)
		}
		if again, _ := Solve(&task.Control{Threads: 3}, p, opts); !slices.Equal(again.Edges, solution.Edges) {
			t.Errorf("%d nodes: the thread count changes the result", n)
		}
	}
}

func TestImpossibleConstraintsNameTheNodeOrEdge(t *testing.T) {
	type pairs = []graph.Edge
	twos, triangle := slices.Repeat([]int32{2}, 6), pairs{{3, 4}, {4, 5}, {3, 5}}
	for want, p := range map[string]Problem{
		"keep: edge 0 is (0, 6)":                 {Degrees: twos, Constraints: Constraints{Keep: pairs{{0, 6}}}},
		"forbid: edge 1 is (-1, 2)":              {Degrees: twos, Constraints: Constraints{Forbid: pairs{{0, 1}, {-1, 2}}}},
		"node 2 has a loop":                      {Degrees: twos, Constraints: Constraints{Keep: pairs{{2, 2}}}},
		"node 1 and node 4 are a pair in both":   {Degrees: twos, Constraints: Constraints{Keep: pairs{{1, 4}}, Forbid: pairs{{4, 1}}}},
		"node 0 has degree 1, but keep gives":    {Degrees: []int32{1, 2, 3, 2}, Constraints: Constraints{Keep: pairs{{0, 1}, {0, 2}}}},
		"node 2 has degree 3, but the constr":    {Degrees: []int32{1, 2, 3, 2}, Constraints: Constraints{Forbid: pairs{{0, 2}}}},
		"node 3 and node 5 are joined by a kept": {Degrees: []int32{1, 1, 1, 3, 2, 2}, Constraints: Constraints{Keep: triangle}},
		"node 3 and node 0 cannot be connected":  {Degrees: twos, Constraints: Constraints{Keep: triangle}},
		"no graph obeys":                         {Degrees: twos[:5], Constraints: Constraints{Forbid: pairs{{0, 1}, {1, 2}, {0, 2}}}},
		"none of them is connected":              {Degrees: twos, Constraints: Constraints{Forbid: pairs{{0, 3}, {0, 4}, {0, 5}, {1, 3}, {1, 4}, {1, 5}, {2, 4}, {2, 5}}}},
	} {
		if _, err := Solve(nil, p, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func ExampleSolve() {
	ring, _ := Solve(nil, Problem{
		Degrees:     []int32{2, 2, 2, 2},
		Constraints: Constraints{Keep: []graph.Edge{{0, 1}}, Forbid: []graph.Edge{{0, 2}}},
	}, Options{Seed: 1})
	fmt.Println(ring.Edges, ring.Stopped)
	// Output: [[0 1] [1 2] [0 3] [2 3]] optimal
}
