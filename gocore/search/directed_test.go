package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dbcm/gocore/construct"
	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func solveArcs(t *testing.T, p Problem, opts Options) Solution {
	t.Helper()
	solution, err := Solve(nil, p, opts)
	if err != nil {
		t.Fatalf("degrees %v and %v: %v", p.Degrees, p.InDegrees, err)
	}
	testgraph.RequireArcs(t, p.Degrees, p.InDegrees, solution.Edges, true, true)
	return solution
}

func regularArcs(n int, d int32) Problem {
	degrees := slices.Repeat([]int32{d}, n)
	return Problem{Degrees: degrees, InDegrees: degrees}
}

func problemOfArcs(n int, arcs []graph.Edge) Problem {
	out, in := testgraph.ArcDegrees(n, arcs)
	return Problem{Degrees: out, InDegrees: in}
}

func TestEveryTinyDigraphIsOptimal(t *testing.T) {
	for n := 1; n <= testgraph.TinyNodes; n++ {
		for degrees, least := range testgraph.LeastTotals(n, 1, false) {
			p := Problem{Degrees: degrees.Out[:n], InDegrees: degrees.In[:n]}
			if least == testgraph.Unreachable {
				if _, err := Solve(nil, p, Options{}); err == nil {
					t.Fatalf("%v has no strongly connected digraph", degrees)
				}
				continue
			}
			solution := solveArcs(t, p, Options{Effort: 1e-9})
			total := searchtest.DirectedCost(n, solution.Edges).Mean * float64(n*(n-1))
			if math.Abs(total-float64(least)) > 1e-9 || !solution.Optimal {
				t.Fatalf("%v: total %v, optimal %v, but the least is %d", degrees, total, solution.Optimal, least)
			}
		}
	}
}

// imaseItoh may have loops.
func imaseItoh(n, d int32) (arcs []graph.Edge) {
	for i := range n {
		for r := int32(1); r <= d; r++ {
			arcs = append(arcs, graph.Edge{i, (n - (d*i+r)%n) % n})
		}
	}
	return arcs
}

func TestNoRegularDigraphIsWorseThanImaseAndItohs(t *testing.T) {
	for d := int32(2); d <= 5; d++ {
		for _, n := range []int32{d * (d + 1), 7 * (d + 1), 45 * (d + 1), 101, 256} {
			found := solveArcs(t, regularArcs(int(n), d), Options{Effort: 1e-9}).Edges
			if ours, theirs := searchtest.DirectedCost(int(n), found), searchtest.DirectedCost(int(n), imaseItoh(n, d)); ours.Mean > theirs.Mean {
				t.Errorf("%d nodes of degree %d: %v against %v", n, d, ours, theirs)
			}
		}
	}
}

func TestStretchedBasesBeatImaseAndItohAndRepeat(t *testing.T) {
	const n = 129 // no multiple of the degree
	arcs := onAnyThreads(t, func(ctl *task.Control) (Solution, error) { return Solve(ctl, regularArcs(n, 2), Options{Effort: 0.01}) })
	for seed := range uint64(4) { // some bases reach the bound, which ends their chains early
		onAnyThreads(t, func(ctl *task.Control) (Solution, error) {
			return Solve(ctl, regularArcs(36, 2), Options{Effort: 0.02, Seed: seed})
		})
	}
	if ours, theirs := searchtest.DirectedCost(n, arcs), searchtest.DirectedCost(n, imaseItoh(n, 2)); ours.Mean > 0.99*theirs.Mean {
		t.Errorf("%v against %v", ours, theirs)
	}
}

func TestDirectedSearchBeatsGenerateAndRepeats(t *testing.T) {
	for n, effort := range map[int]float64{40: 0.02, 600: 0.01} {
		p := problemOfArcs(n, searchtest.Strong(rand.New(rand.NewPCG(1, 1)), n, 3*n))
		arcs := onAnyThreads(t, func(ctl *task.Control) (Solution, error) { return Solve(ctl, p, Options{Effort: effort, Seed: 3}) })
		testgraph.RequireArcs(t, p.Degrees, p.InDegrees, arcs, true, true)
		generated, _ := construct.GenerateDirected(nil, p.Degrees, p.InDegrees, construct.Options{P: 1, Simple: true, Connected: true, Seed: 3}, nil)
		if ours, theirs := searchtest.DirectedCost(n, arcs).Mean, searchtest.DirectedCost(n, generated).Mean; ours > 0.98*theirs {
			t.Errorf("%d nodes: mean %v, against %v for the model", n, ours, theirs)
		}
	}
}

func TestADirectedStartIsRepairedOrGetsNewDegrees(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{12, 200} {
		arcs := searchtest.Strong(rng, n, 2*n)
		p := problemOfArcs(n, arcs)
		slices.SortFunc(arcs, func(a, b graph.Edge) int { return int(a[0] - b[0]) })
		heads := slices.Clone(arcs)
		slices.SortFunc(heads, func(a, b graph.Edge) int { return int(a[1] - b[1]) })
		for i := range arcs { // many loops and repeats
			arcs[i][1] = heads[i][1]
		}
		solveArcs(t, p, Options{Start: arcs, Effort: 0.001})
		p.Source = searchtest.Strong(rng, n-2, 2*n+3)
		solveArcs(t, p, Options{Effort: 0.001})
		if _, err := Solve(nil, p, Options{Start: p.Source}); !strings.Contains(fmt.Sprint(err), "out-degree") {
			t.Errorf("a start with other degrees: %v", err)
		}
	}
}

// arcRules draws constraints that a digraph obeys, for which it may set a source.
func arcRules(rng *rand.Rand, p *Problem, arcs []graph.Edge) {
	n, c := len(p.Degrees), &p.Constraints
	some := func(share float64, keep func(graph.Edge) bool) (pairs []graph.Edge) {
		for i := range int32(n * n) {
			if e := (graph.Edge{i / int32(n), i % int32(n)}); e[0] != e[1] && keep(e) && rng.Float64() < share {
				pairs = append(pairs, e)
			}
		}
		return pairs
	}
	has := arcSet(arcs)
	lacks := func(e graph.Edge) bool { return !has[e] }
	if rng.IntN(3) == 0 {
		c.Keep = some(rng.Float64(), func(e graph.Edge) bool { return has[e] })
	}
	if rng.IntN(3) == 0 {
		c.Forbid = some(rng.Float64(), lacks)
	}
	if rng.IntN(3) == 0 {
		c.Allow = append(some(rng.Float64(), lacks), arcs...)
	}
	if rng.IntN(3) == 0 {
		c.Sides = make([]int32, n)
		for v := range int32(n) {
			for slices.ContainsFunc(arcs, func(e graph.Edge) bool { return max(e[0], e[1]) == v && c.Sides[e[0]] == c.Sides[e[1]] }) {
				c.Sides[v]++
			}
		}
	}
	if rng.IntN(2) == 0 {
		c.Lengths = make([]float64, n*n)
		total := 0.0
		for i := range c.Lengths {
			if c.Lengths[i] = 3 * rng.Float64(); has[graph.Edge{int32(i / n), int32(i % n)}] {
				c.Lengths[i] /= 2
				total += c.Lengths[i]
			}
		}
		c.MaxLength, c.TotalLength = new(1.5+2*rng.Float64()), new(total*(1+rng.Float64()))
	}
	if rng.IntN(3) == 0 {
		p.Source, c.MaxChanges = arcs, new(rng.IntN(8))
	}
}

func arcSet(arcs []graph.Edge) map[graph.Edge]bool {
	has := map[graph.Edge]bool{}
	for _, e := range arcs {
		has[e] = true
	}
	return has
}

func obeysAsArcs(p Problem, arcs []graph.Edge) bool {
	c, has, old, allowed := p.Constraints, arcSet(arcs), arcSet(p.Source), arcSet(p.Constraints.Allow)
	total, changes := 0.0, len(old)
	for _, e := range arcs {
		length := 0.0
		if c.Lengths != nil {
			length = c.Lengths[int(e[0])*len(p.Degrees)+int(e[1])]
		}
		barred := c.Allow != nil && !allowed[e] || c.MaxLength != nil && length > *c.MaxLength
		if barred && !old[e] || c.Sides != nil && c.Sides[e[0]] == c.Sides[e[1]] {
			return false
		}
		if total += length; old[e] {
			changes--
		}
	}
	return !slices.ContainsFunc(c.Keep, func(e graph.Edge) bool { return !has[e] }) && !slices.ContainsFunc(c.Forbid, func(e graph.Edge) bool { return has[e] }) &&
		(c.TotalLength == nil || total <= *c.TotalLength+1e-9) && (c.MaxChanges == nil || changes <= *c.MaxChanges)
}

// The rules come from a digraph with other degrees half of the time, so many allow none.
func TestRulesOnArcsAgreeWithBruteForce(t *testing.T) {
	rng, refused := rand.New(rand.NewPCG(3, 3)), 0
	for i := range 400 {
		n := 4 + i%3
		m := n + rng.IntN(n)
		arcs := searchtest.Strong(rng, n, m)
		p := problemOfArcs(n, arcs)
		if i%2 == 1 {
			arcs = searchtest.Strong(rng, n, m)
		}
		arcRules(rng, &p, arcs)
		opts, least := Options{Diameter: i%5 == 0}, searchtest.DirectedCost(n, nil)
		for _, pairs := range (testgraph.Family{Out: p.Degrees, In: p.InDegrees, Connected: true}).All(1 << 20) {
			other := make([]graph.Edge, len(pairs))
			for j, pair := range pairs {
				other[j] = pair
			}
			if cost := searchtest.DirectedCost(n, other); obeysAsArcs(p, other) && objectiveOf(opts).Better(cost, least) {
				least = cost
			}
		}
		solution, err := Solve(nil, p, opts)
		if err != nil && math.IsInf(least.Mean, 1) && strings.Contains(err.Error(), "no graph obeys") {
			refused++
		} else if err != nil || !obeysAsArcs(p, solution.Edges) || objectiveOf(opts).Compare(searchtest.DirectedCost(n, solution.Edges), least) != 0 {
			t.Fatalf("case %d: %+v gives %v (%v), but the best has %+v", i, p, solution.Edges, err, least)
		}
	}
	if refused < 50 || refused > 200 {
		t.Errorf("%d problems have no solution", refused)
	}
}

func TestLargerDigraphsObeyTheirRules(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for i := range 40 {
		n := []int{12, 20, 50, 140}[i%4]
		arcs := searchtest.Strong(rng, n, n+n/4+rng.IntN(3*n))
		p := problemOfArcs(n, arcs)
		if arcRules(rng, &p, arcs); i%3 == 0 {
			p.Demand, _ = distance.PairDemand(nil, n, []graph.Edge{{0, 7}, {9, 3}}, []float64{1, 2})
		}
		if !obeysAsArcs(p, solveArcs(t, p, Options{Effort: 0.002, Diameter: i%5 == 0, Seed: uint64(i)}).Edges) {
			t.Errorf("case %d breaks a rule", i)
		}
	}
}

// Three random rings are allowed, and the cap is a tenth above the length of two of them.
func TestACapIsMetWhereFewArcsAreAllowed(t *testing.T) {
	const n = 120
	rng, p := rand.New(rand.NewPCG(5, 5)), regularArcs(n, 2)
	p.Constraints = Constraints{Lengths: slices.Repeat([]float64{2}, n*n), TotalLength: new(2.2 * n)}
	for ring := range 3 {
		for order, i := rng.Perm(n), 0; i < n; i++ {
			u, v := order[i], order[(i+1)%n]
			if p.Constraints.Allow = append(p.Constraints.Allow, graph.Edge{int32(u), int32(v)}); ring < 2 {
				p.Constraints.Lengths[u*n+v] = 1
			}
		}
	}
	if !obeysAsArcs(p, solveArcs(t, p, Options{Effort: 0.001}).Edges) {
		t.Error("the result breaks a rule")
	}
}

func TestDemandOneWayGetsArcsThatWay(t *testing.T) {
	for _, n := range []int{30, 600} {
		p, pairs := regularArcs(n, 2), []graph.Edge{{0, 7}, {7, 20}, {9, 7}, {9, 25}}
		p.Demand, _ = distance.PairDemand(nil, n, pairs, []float64{1, 2, 3, 4})
		has := arcSet(solveArcs(t, p, Options{Effort: 0.02}).Edges)
		if slices.ContainsFunc(pairs, func(e graph.Edge) bool { return !has[e] }) {
			t.Errorf("%d nodes: some pair with demand has no arc", n)
		}
	}
}

func TestDirectedRefusalsNameTheirCause(t *testing.T) {
	var intoZero []graph.Edge
	for v := range int32(20) {
		for u := range int32(20) {
			intoZero = append(intoZero, graph.Edge{20 + u, v})
		}
	}
	for words, c := range map[string]Constraints{
		"bridgeless is a rule for undirected": {Bridgeless: true},
		"node 3 has in-degree 2, but keep":    {Keep: []graph.Edge{{0, 3}, {1, 3}, {2, 3}}},
		"no path from the first":              {Forbid: intoZero},
	} {
		p := regularArcs(40, 2)
		p.Constraints = c
		if _, err := Solve(nil, p, Options{}); !strings.Contains(fmt.Sprint(err), words) {
			t.Errorf("%q is not in: %v", words, err)
		}
	}
}

func ExampleSolve_directed() {
	degrees := slices.Repeat([]int32{2}, 6)
	solution, err := Solve(nil, Problem{Degrees: degrees, InDegrees: degrees}, Options{})
	if err != nil {
		panic(err)
	}
	lengths, _ := distance.Measure(nil, 6, solution.Edges, distance.Options{Directed: true})
	fmt.Println(lengths.Mean(), solution.Optimal)
	// Output: 1.6 true
}
