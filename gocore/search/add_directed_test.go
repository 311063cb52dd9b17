package search

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func directedRing(n int32) []graph.Edge {
	return append(testgraph.Path[graph.Edge](0, n-1), graph.Edge{n - 1, 0})
}

func isStrong(n int, arcs []graph.Edge) bool {
	return !slices.Contains(testgraph.Distances(testgraph.ArcLists(n, arcs, 0), 0), -1) && !slices.Contains(testgraph.Distances(testgraph.ArcLists(n, arcs, 1), 0), -1)
}

// fewestArcs returns the larger of the numbers of sources and of sinks.
func fewestArcs(n int, arcs []graph.Edge) int {
	part, parts, _ := graph.StrongComponents(nil, n, arcs)
	left, entered := map[int32]bool{}, map[int32]bool{}
	for _, e := range arcs {
		if part[e[0]] != part[e[1]] {
			left[part[e[0]]], entered[part[e[1]]] = true, true
		}
	}
	if parts == 1 {
		return 0
	}
	return parts - min(len(left), len(entered))
}

func simpleArcs(arcs []graph.Edge) (simple []graph.Edge) {
	has := map[graph.Edge]bool{}
	for _, e := range arcs {
		if e[0] != e[1] && !has[e] {
			simple, has[e] = append(simple, e), true
		}
	}
	return simple
}

// admits reports whether new arcs are a solution.
func (a Addition) admits(added []graph.Edge) bool {
	whole := slices.Concat(a.Edges, added)
	out, in := testgraph.ArcDegrees(a.Nodes, whole)
	for _, e := range added {
		if a.MaxDegrees != nil && out[e[0]] > a.MaxDegrees[e[0]] || a.MaxInDegrees != nil && in[e[1]] > a.MaxInDegrees[e[1]] {
			return false
		}
	}
	rules := Problem{Degrees: out, Source: a.Edges, Constraints: a.Constraints}
	rules.Constraints.MaxChanges = nil
	return len(added) == a.Count && len(simpleArcs(whole)) == len(simpleArcs(a.Edges))+a.Count && isStrong(a.Nodes, whole) &&
		obeysAsArcs(rules, slices.DeleteFunc(whole, func(e graph.Edge) bool { return e[0] == e[1] }))
}

// cost is that of the graph with more arcs.
func (a Addition) cost(added []graph.Edge) problem.Cost {
	whole := slices.Concat(a.Edges, added)
	cost := searchtest.DirectedCost(a.Nodes, whole)
	if a.Demand != nil && cost != problem.Worst {
		lengths, _ := distance.Measure(nil, a.Nodes, whole, distance.Options{Directed: true, Demand: a.Demand})
		cost.Mean = lengths.Mean()
	}
	return cost
}

func addArcs(t *testing.T, a Addition, opts Options) []graph.Edge {
	t.Helper()
	a.Directed = true
	solution, err := AddEdges(nil, a, opts)
	if err != nil || !a.admits(solution.Edges) {
		t.Fatalf("%d arcs for %d nodes: %.300s (%v)", a.Count, a.Nodes, fmt.Sprint(solution.Edges), err)
	}
	return solution.Edges
}

// plantedAddition takes count arcs out of a strongly connected digraph, and draws rules, limits
// and demand under which they may be put back.
func plantedAddition(rng *rand.Rand, n, m, count int) Addition {
	arcs := searchtest.Strong(rng, n, m)
	rng.Shuffle(m, func(i, j int) { arcs[i], arcs[j] = arcs[j], arcs[i] })
	p := problemOfArcs(n, arcs)
	arcRules(rng, &p, arcs)
	a := Addition{Nodes: n, Edges: arcs[count:], Count: count, Constraints: p.Constraints, Directed: true}
	weights := make([]float64, n)
	for v := range n {
		p.Degrees[v], p.InDegrees[v], weights[v] = p.Degrees[v]+rng.Int32N(2), p.InDegrees[v]+rng.Int32N(2), rng.Float64()
	}
	if rng.IntN(3) == 0 {
		a.MaxDegrees = p.Degrees
	}
	if rng.IntN(3) == 0 {
		a.MaxInDegrees = p.InDegrees
	}
	switch rng.IntN(4) {
	case 0:
		a.Demand, _ = distance.NodeDemand(weights)
	case 1:
		a.Demand, _ = distance.PairDemand(nil, n, append(testgraph.Random[graph.Edge](rng, n, n-1), graph.Edge{0, 1}), weights)
	}
	return a
}

// bestByBruteForce returns problem.Worst if there is no solution.
func (a Addition) bestByBruteForce(objective problem.Objective) problem.Cost {
	best, has, n := problem.Worst, arcSet(a.Edges), int32(a.Nodes)
	var extend func(added []graph.Edge, next int32)
	extend = func(added []graph.Edge, next int32) {
		if len(added) == a.Count {
			if isStrong(a.Nodes, slices.Concat(a.Edges, added)) && a.admits(added) && objective.Better(a.cost(added), best) {
				best = a.cost(added)
			}
			return
		}
		for i := next; i < n*n; i++ {
			if e := (graph.Edge{i / n, i % n}); e[0] != e[1] && !has[e] {
				extend(append(added, e), i+1)
			}
		}
	}
	extend(nil, 0)
	return best
}

// agreesWithBruteForce reports whether there is a solution, and how the search fell short, if it did.
func agreesWithBruteForce(a Addition, opts Options) (feasible bool, fault error) {
	best := a.bestByBruteForce(objectiveOf(opts))
	solution, err := AddEdges(nil, a, opts)
	if best == problem.Worst && err != nil {
		return false, nil
	}
	if err != nil || !a.admits(solution.Edges) {
		return true, fmt.Errorf("gives %v (%v), but the best has %+v", solution.Edges, err, best)
	}
	if cost := a.cost(solution.Edges); cost.Mean > best.Mean*(1+1e-9) || opts.Diameter && cost.Diameter > best.Diameter {
		return true, fmt.Errorf("has %+v, but the best has %+v", cost, best)
	}
	return true, nil
}

// From ten nodes on, most problems have too many pairs to list, and are searched.
func TestAddedArcsAgreeWithBruteForce(t *testing.T) {
	rng, refused := rand.New(rand.NewPCG(5, 5)), 0
	for i := range 36 {
		n, count := 4+i%3, 1+rng.IntN(3)
		if i%2 == 0 {
			n, count = 10, 2
		}
		a := plantedAddition(rng, n, n+rng.IntN(n), count)
		if i%3 == 0 { // which may leave no solution
			a.Edges = a.Edges[1:]
		}
		feasible, fault := agreesWithBruteForce(a, Options{Diameter: i%5 == 0, Effort: 0.05, Seed: uint64(i)})
		if fault != nil {
			t.Errorf("case %d %v", i, fault)
		} else if !feasible {
			refused++
		}
	}
	if refused < 2 || refused > 16 {
		t.Errorf("%d problems have no solution", refused)
	}
}

func TestPlantedArcsAreFoundUnderRules(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for i := range 24 {
		n := []int{15, 30, 60}[i%3]
		addArcs(t, plantedAddition(rng, n, n+n/4+rng.IntN(n), n/5+rng.IntN(n/2)), Options{Effort: 1e-3, Diameter: i%5 == 0, Seed: uint64(i)})
	}
}

// Every node must get all its arcs back, from a short list.
func TestArcsAreFoundWhereNoRoomIsSpare(t *testing.T) {
	const n = 60
	rng := rand.New(rand.NewPCG(10, 10))
	for i := range 6 {
		arcs := searchtest.Strong(rng, n, n+i%2*n/2)
		rng.Shuffle(len(arcs), func(i, j int) { arcs[i], arcs[j] = arcs[j], arcs[i] })
		a := Addition{Nodes: n, Edges: arcs[50:], Count: 50, Constraints: Constraints{Allow: append(testgraph.Random[graph.Edge](rng, n, 3*n), arcs...)}}
		a.MaxDegrees, a.MaxInDegrees = testgraph.ArcDegrees(n, arcs)
		addArcs(t, a, Options{Effort: 1e-3})
	}
}

func TestTheFewestArcsMakeADigraphStronglyConnected(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for i := range 150 {
		n := 12 + rng.IntN(40)
		a := Addition{Nodes: n, Edges: testgraph.Random[graph.Edge](rng, n, rng.IntN(2*n)), Directed: true} // with loops and repeats
		a.Count = fewestArcs(n, a.Edges)
		addArcs(t, a, Options{Effort: 1e-9, Seed: uint64(i)})
		a.Count--
		if _, err := AddEdges(nil, a, Options{}); !strings.Contains(fmt.Sprint(err), fmt.Sprintf("takes %d new arc", a.Count+1)) {
			t.Fatalf("%d arcs are too few: %v", a.Count, err)
		}
	}
}

func TestNeededArcsComeFirstAndThenThoseThatGainMost(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	a := Addition{Nodes: 40, Edges: testgraph.Random[graph.Edge](rng, 40, 80)}
	a.Count = fewestArcs(a.Nodes, a.Edges) + 6
	added := addArcs(t, a, Options{Effort: 0.01})
	needed := 0
	for a.cost(added[:needed]) == problem.Worst {
		needed++
	}
	for i := range added {
		if i < needed && a.cost(slices.Delete(slices.Clone(added[:needed]), i, i+1)) != problem.Worst {
			t.Errorf("arc %d of the first %d is not needed", i, needed)
		}
		for _, later := range added[i+1:] {
			if i >= needed && a.cost(append(added[:i:i], later)).Mean < a.cost(added[:i+1]).Mean {
				t.Errorf("%v gains more than arc %d", later, i)
			}
		}
	}
	if needed > len(added)-2 {
		t.Errorf("%d of %d arcs are needed", needed, len(added))
	}
}

func TestAddedArcsFollowTheDirectionOfDemand(t *testing.T) {
	for _, n := range []int{40, 400} {
		a, pairs := Addition{Nodes: n, Edges: directedRing(int32(n)), Count: 3}, []graph.Edge{{1, 0}, {5, 20}, {33, 24}}
		a.Demand, _ = distance.PairDemand(nil, n, pairs, []float64{1, 2, 3})
		if mean := a.cost(addArcs(t, a, Options{Effort: 0.01})).Mean; math.Abs(mean-1) > 1e-9 {
			t.Errorf("%d nodes: the mean is %v", n, mean)
		}
	}
}

// On a ring, a star of k arcs leaves a mean of about 2n/k, and one cycle of them n/k + k/2.
func TestALongRingGetsCyclesOfArcs(t *testing.T) {
	const n, count = 1000, 12
	for _, limits := range [][]int32{nil, slices.Repeat([]int32{2}, n)} {
		a := Addition{Nodes: n, Edges: directedRing(n), Count: count, MaxDegrees: limits, MaxInDegrees: limits}
		lengths, _ := distance.Measure(nil, n, slices.Concat(a.Edges, addArcs(t, a, Options{Effort: 0.02})), distance.Options{Directed: true})
		if lengths.Mean() > 1.1*(n/count+count/2) {
			t.Errorf("the mean is %v", lengths.Mean())
		}
	}
}

// Most of these nodes are both a source and a sink, and one cycle through them would be long.
func TestSingleNodesDoNotLieInARow(t *testing.T) {
	const n = 400
	var star, reversed []graph.Edge
	for v := int32(1); v < n/4; v++ {
		star, reversed = append(star, graph.Edge{0, v}), append(reversed, graph.Edge{v, 0})
	}
	for _, a := range []Addition{{Edges: star, Count: n - 1}, {Edges: reversed, Count: n - 1}, {Count: n + n/4}} {
		a.Nodes = n
		if mean := a.cost(addArcs(t, a, Options{Effort: 1e-9})).Mean; mean > 6 {
			t.Errorf("%d arcs and %d new ones have a mean of %v", len(a.Edges), a.Count, mean)
		}
	}
}

func TestAddedArcsRepeatWhateverTheThreads(t *testing.T) {
	for n, effort := range map[int]float64{30: 0.02, 300: 0.002} {
		for _, arcs := range [][]graph.Edge{directedRing(int32(n)), testgraph.Random[graph.Edge](rand.New(rand.NewPCG(9, 9)), n, 3*n)} {
			a := Addition{Nodes: n, Edges: arcs, Count: fewestArcs(n, arcs) + 10, Directed: true}
			if !a.admits(onAnyThreads(t, func(ctl *task.Control) (Solution, error) { return AddEdges(ctl, a, Options{Effort: effort, Seed: 1}) })) {
				t.Errorf("%d nodes: no solution", n)
			}
		}
	}
}

func TestAStoppedSearchForArcsKeepsAPlan(t *testing.T) {
	const n = 2000
	a := Addition{Nodes: n, Edges: testgraph.Random[graph.Edge](rand.New(rand.NewPCG(1, 1)), n, 2*n), Directed: true}
	a.Count = fewestArcs(n, a.Edges) + 20
	var reported atomic.Bool
	ctl := &task.Control{Stop: reported.Load, Report: func(p task.Progress) { reported.Store(reported.Load() || p.Best > 0) }}
	if solution, err := AddEdges(ctl, a, Options{Effort: 1e3}); !errors.Is(err, task.ErrStopped) || !a.admits(solution.Edges) {
		t.Errorf("%d arcs after a stop: %v", len(solution.Edges), err)
	}
}

func TestRefusalsOfArcsNameTheirCause(t *testing.T) {
	const n = 19
	path, limits := testgraph.Path[graph.Edge](0, n-1), slices.Repeat([]int32{2}, n)
	closed := slices.Concat([]int32{0}, limits[1:])
	var line []float64
	for v := range n {
		line = append(line, float64(v))
	}
	for words, a := range map[string]Addition{
		"node 0 .*no path.*no graph obeys.*max_in_degree":  {Count: 3, MaxInDegrees: closed},
		"no path.*no graph obeys.*allow":                   {Count: 3, Constraints: Constraints{Allow: []graph.Edge{{18, 10}, {9, 0}, {3, 7}}}},
		"at most 19 new.*no graph obeys":                   {Count: 20, MaxDegrees: slices.Concat(limits[1:], []int32{1})},
		"had 2 arcs too many.*none was found.*max_length":  {Count: 3, Constraints: Constraints{Positions: line, MaxLength: new(4.0)}},
		"total_length is 30.*length of 37.*none was found": {Count: 2, Constraints: Constraints{Positions: line, TotalLength: new(30.0)}},
		"max_in_degree must have a limit":                  {Count: 1, MaxInDegrees: limits[1:]},
		"bridgeless is a rule for undirected":              {Count: 1, Constraints: Constraints{Bridgeless: true}},
		"room for 0 to 324 new":                            {Count: 325},
	} {
		a.Nodes, a.Edges, a.Directed = n, path, true
		if _, err := AddEdges(nil, a, Options{}); !regexp.MustCompile(words).MatchString(fmt.Sprint(err)) {
			t.Errorf("%q is not in: %v", words, err)
		}
	}
	if _, err := AddEdges(nil, Addition{Nodes: n, Edges: path, MaxInDegrees: limits}, Options{}); !strings.Contains(fmt.Sprint(err), "set Directed") {
		t.Errorf("limits on in-degrees without direction: %v", err)
	}
}

func ExampleAddEdges_directed() {
	solution, err := AddEdges(nil, Addition{Nodes: 4, Edges: []graph.Edge{{0, 1}, {1, 2}, {2, 3}}, Count: 1, Directed: true}, Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(solution.Edges)
	// Output: [[3 0]]
}
