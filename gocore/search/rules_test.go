package search

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

// ladder returns a grid of two rows, with its positions and its total length.
func ladder(n int32) (edges []graph.Edge, positions []float64, length float64) {
	for v := range n {
		positions = append(positions, float64(v/2), float64(v%2))
		if v%2 == 1 {
			edges = append(edges, graph.Edge{v - 1, v})
		}
		if v >= 2 {
			edges = append(edges, graph.Edge{v - 2, v})
		}
	}
	return edges, positions, float64(len(edges))
}

func ladderLength(edges []graph.Edge) (sum float64) {
	for _, e := range edges {
		sum += math.Hypot(float64(e[0]/2-e[1]/2), float64(e[0]%2-e[1]%2))
	}
	return sum
}

// onAnyThreads returns the edges that a search finds, which must be the same on 1 and 3 threads.
func onAnyThreads(t *testing.T, run func(*task.Control) (Solution, error)) []graph.Edge {
	t.Helper()
	one, err := run(&task.Control{Threads: 1})
	three, other := run(&task.Control{Threads: 3})
	if err != nil || other != nil || !slices.Equal(one.Edges, three.Edges) {
		t.Fatalf("the results differ, or fail: %v, %v", err, other)
	}
	return one.Edges
}

func TestRulesHoldAndRepeatWhateverTheThreads(t *testing.T) {
	for _, c := range []struct {
		name   string
		n      int32
		effort float64
	}{
		{"changes", 6, 0.01}, {"length", 24, 0.03}, {"changes", 300, 0.003}, {"length", 140, 0.008}, {"bridgeless", 400, 0.005}, {"weights", 200, 0.003}, {"pairs", 200, 0.003},
	} {
		t.Run(fmt.Sprint(c.name, c.n), func(t *testing.T) {
			n := int(c.n)
			source, positions, length := ladder(c.n)
			p, weights := Problem{Degrees: testgraph.Degrees(n, source), Source: source}, make([]float64, n)
			for v := range weights {
				weights[v] = float64(1 + v%7)
			}
			switch c.name {
			case "changes":
				p.Constraints = Constraints{MaxChanges: new(6), Bridgeless: true}
			case "length":
				p.Constraints = Constraints{Positions: positions, TotalLength: new(1.5 * length)}
			case "bridgeless":
				p.Constraints.Bridgeless = true
			case "weights":
				p.Demand, _ = distance.NodeDemand(weights)
			case "pairs":
				p.Demand, _ = distance.PairDemand(nil, n, []graph.Edge{{0, 150}, {7, 199}, {60, 120}}, weights[:3])
			}
			edges := onAnyThreads(t, func(ctl *task.Control) (Solution, error) { return Solve(ctl, p, Options{Effort: c.effort, Seed: 1}) })
			testgraph.Require(t, p.Degrees, edges, true, true)
			has := edgeSet(edges)
			lost := len(slices.DeleteFunc(slices.Clone(source), func(e graph.Edge) bool { return has[e] }))
			if c.name == "changes" && lost > 6 || c.name == "length" && ladderLength(edges) > 1.5*length+1e-6 || mean(n, edges) >= mean(n, source) {
				t.Errorf("%d changes, length %v, mean %v from %v", lost, ladderLength(edges), mean(n, edges), mean(n, source))
			}
		})
	}
}

func TestAddedEdgesObeyAndRepeatWhateverTheThreads(t *testing.T) {
	for _, c := range []struct {
		n      int32
		count  int
		effort float64
	}{{6, 2, 0.01}, {30, 3, 0.05}, {300, 10, 0.002}} {
		n := int(c.n)
		source, positions, length := ladder(c.n)
		for _, rules := range []Constraints{{}, {Positions: positions, TotalLength: new(length + float64(4*c.count)), Bridgeless: true}} {
			a := Addition{Nodes: n, Edges: source, Count: c.count, Constraints: rules}
			if rules.Bridgeless {
				a.MaxDegrees = slices.Repeat([]int32{4}, n)
			}
			added := onAnyThreads(t, func(ctl *task.Control) (Solution, error) { return AddEdges(ctl, a, Options{Effort: c.effort, Seed: 1}) })
			whole := slices.Concat(source, added)
			if len(edgeSet(whole)) != len(source)+c.count || rules.Bridgeless && (slices.Max(testgraph.Degrees(n, whole)) > 4 || ladderLength(added) > float64(4*c.count)+1e-6) {
				t.Errorf("%d nodes: added %v", n, added)
			}
		}
	}
}

func TestAddEdgesTakesTheSmallestGraphs(t *testing.T) {
	for n := 1; n <= 3; n++ {
		if s, err := AddEdges(nil, Addition{Nodes: n, Count: n - 1}, Options{}); err != nil || len(s.Edges) != n-1 {
			t.Errorf("%d nodes: added %v: %v", n, s.Edges, err)
		}
	}
}

func TestBadArgumentsAreNamed(t *testing.T) {
	source, positions, _ := ladder(6)
	demand, _ := distance.NodeDemand([]float64{1, 2})
	for word, a := range map[string]Addition{
		"sides":        {Constraints: Constraints{Sides: []int32{0}}},
		"positions":    {Constraints: Constraints{Positions: positions[:7], MaxLength: new(2.0)}},
		"lengths":      {Constraints: Constraints{Lengths: positions, MaxLength: new(2.0)}},
		"max_length":   {Constraints: Constraints{Positions: positions, MaxLength: new(math.NaN())}},
		"total_length": {Constraints: Constraints{Positions: positions, TotalLength: new(math.NaN())}},
		"max_degree":   {MaxDegrees: []int32{3}},
		"demand":       {Demand: demand},
	} {
		a.Nodes, a.Edges, a.Count = 6, source, 1
		if _, err := AddEdges(nil, a, Options{}); !strings.Contains(fmt.Sprint(err), word) {
			t.Errorf("AddEdges with bad %s: %v", word, err)
		}
		if a.MaxDegrees != nil {
			continue
		}
		p := Problem{Degrees: testgraph.Degrees(6, source), Constraints: a.Constraints, Demand: a.Demand}
		if _, err := Solve(nil, p, Options{}); !strings.Contains(fmt.Sprint(err), word) {
			t.Errorf("Solve with bad %s: %v", word, err)
		}
	}
}

func TestMoreKeptEdgesThanCountBlamesCount(t *testing.T) {
	a := Addition{Nodes: 5, Edges: testgraph.Path[graph.Edge](0, 4), Count: 1, Constraints: Constraints{Keep: []graph.Edge{{0, 2}, {0, 3}}}}
	if _, err := AddEdges(nil, a, Options{}); !strings.Contains(fmt.Sprint(err), "raise count") {
		t.Error(err)
	}
}

// Two short edges cannot cover a long path's bridges, but no check proves that.
func TestARefusalWithoutProofSaysSo(t *testing.T) {
	_, positions, _ := ladder(60)
	a := Addition{Nodes: 60, Edges: testgraph.Path[graph.Edge](0, 59), Count: 2, Constraints: Constraints{Positions: positions, MaxLength: new(3.0), Bridgeless: true}}
	if _, err := AddEdges(nil, a, Options{Effort: 0.01}); !strings.Contains(fmt.Sprint(err), "none was found") {
		t.Error(err)
	}
}

func ExampleAddEdges() {
	path := []graph.Edge{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}}
	solution, err := AddEdges(nil, Addition{Nodes: 7, Edges: path, Count: 1}, Options{})
	if err != nil {
		panic(err)
	}
	e := solution.Edges[0]
	fmt.Println("join", min(e[0], e[1]), "and", max(e[0], e[1]))
	// Output: join 1 and 5
}

func TestAGridGetsAGraphThatATurnLeavesAsItIs(t *testing.T) {
	var positions []float64
	for v := range 100 {
		positions = append(positions, float64(v/10), float64(v%10))
	}
	p := Problem{Degrees: slices.Repeat([]int32{6}, 100), Constraints: Constraints{Positions: positions, Metric: Manhattan, MaxLength: new(3.0)}}
	solution, err := Solve(nil, p, Options{Effort: 0.02, Seed: 1})
	requireSolved(t, p, solution, err)
	if again, _ := Solve(&task.Control{Threads: 1}, p, Options{Effort: 0.02, Seed: 1}); !slices.Equal(again.Edges, solution.Edges) {
		t.Error("the thread count changes the result")
	}
	joined, shared := edgeSet(solution.Edges), 0
	for _, e := range solution.Edges {
		if joined[ordered(graph.Edge{99 - e[0], 99 - e[1]})] {
			shared++
		}
	}
	if shared < 240 {
		t.Errorf("a half turn keeps only %d of 300 edges", shared)
	}
}
