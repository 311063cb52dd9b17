package screen

import (
	"math"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/searchtest"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/internal/work"
)

// surveyed returns a screen after its first search. With up to 256 nodes, each is a root.
func surveyed(seed uint64, n, m, levels int, filtered bool) *Screen {
	p, edges := searchtest.Random(seed, n, m)
	return surveyedOf(p, edges, seed, levels, filtered)
}

func surveyedOf(p *problem.Problem, edges []graph.Edge, seed uint64, levels int, filtered bool) *Screen {
	g, rng := rewire.New(nil, p), random.New(seed, 1)
	g.Load(nil, edges)
	s := New(nil, nil, g, levels, &rng)
	s.filter = nil
	if filtered {
		s.filter = newReturnFilter(nil, p.Nodes())
	}
	s.survey()
	return s
}

func allDistances(g *rewire.Graph) (rows [][]int) {
	lists := testgraph.Lists(g.Vertices(), g.Edges(nil, nil))
	if p := g.Problem; p.Directed() {
		lists = testgraph.ArcLists(p.Nodes(), p.Arcs(nil, g.Edges(nil, nil)), 0)
	}
	for root := range int32(len(lists)) {
		rows = append(rows, testgraph.Distances(lists, root))
	}
	return rows
}

func (r *row) has(root int) bool { return r[root/64]>>(root%64)&1 == 1 }

// validSwaps draws swaps that keep the graph simple and connected, and visits each with the
// distances after it.
func validSwaps(s *Screen, count int, visit func(move rewire.Move, after [][]int)) {
	g, rng := s.graph, random.New(7, 7)
	for count > 0 {
		a, b := s.arcs.At(rng.Below(s.arcs.Len()))
		c, d := s.arcs.At(rng.Below(s.arcs.Len()))
		move := rewire.Move{a, b, c, d}
		if !g.CanMake(move) {
			continue
		}
		g.Make(move)
		after := allDistances(g)
		g.Make(move.Inverse())
		if !slices.ContainsFunc(after, func(row []int) bool { return slices.Contains(row, -1) }) {
			visit(move, after)
			count--
		}
	}
}

func estimate(s *Screen, move rewire.Move, weights []weight) float64 {
	swaps := []swap{{ends: move}}
	s.judge(swaps, weights)
	return float64(swaps[0].gain)
}

// fit returns the correlation of x and y, and the least-squares slope of y on x.
func fit(x, y []float64) (correlation, slope float64) {
	var sx, sy, xx, yy, xy float64
	for i := range x {
		sx, sy, xx, yy, xy = sx+x[i], sy+y[i], xx+x[i]*x[i], yy+y[i]*y[i], xy+x[i]*y[i]
	}
	n := float64(len(x))
	return (n*xy - sx*sy) / math.Sqrt((n*xx-sx*sx)*(n*yy-sy*sy)), (n*xy - sx*sy) / (n*xx - sx*sx)
}

func unitWeights(s *Screen, levels int) []weight {
	weights := make([]weight, len(s.weigher.weights))
	for i := range weights {
		if i%s.reach.levels < levels {
			weights[i] = weight{1, 1, 1, 1}
		}
	}
	return weights
}

// The estimate leaves out paths through both new edges, and through an old edge at the far
// side. Neither exists within two steps if the two old edges are three or more apart.
func TestTheEstimateIsExactAtDistanceTwo(t *testing.T) {
	s, checked := surveyed(1, 120, 200, 3, false), 0
	before, weights := allDistances(s.graph), unitWeights(s, 2)
	validSwaps(s, 200, func(m rewire.Move, after [][]int) {
		if min(before[m[0]][m[2]], before[m[0]][m[3]], before[m[1]][m[2]], before[m[1]][m[3]]) < 3 {
			return
		}
		gain := 0
		for _, v := range m {
			for root := range before {
				gain += min(before[v][root], 3) - min(after[v][root], 3)
			}
		}
		if got := estimate(s, m, weights); got != float64(gain) {
			t.Fatalf("%v: estimated %v, but the ends gain %d", m, got, gain)
		}
		checked++
	})
	if checked < 40 {
		t.Errorf("only %d swaps were checked", checked)
	}
}

// agreement compares the estimates with the exact fall in the total distance of all ordered pairs.
func agreement(s *Screen, weights []weight) (correlation, slope float64) {
	var estimates, gains []float64
	before := allDistances(s.graph)
	validSwaps(s, 120, func(move rewire.Move, after [][]int) {
		gain := 0
		for u := range before {
			for v := range before {
				gain += before[u][v] - after[u][v]
			}
		}
		estimates = append(estimates, estimate(s, move, weights)/unitWeight)
		gains = append(gains, float64(gain))
	})
	return fit(estimates, gains)
}

func TestTheWeightedEstimateFollowsTheExactChange(t *testing.T) {
	for _, c := range []struct{ m, levels int }{{800, 4}, {400, 6}, {260, 10}} {
		s := surveyed(2, 200, c.m, c.levels, c.levels > 4)
		correlation, slope := agreement(s, s.weigher.weights)
		unweighted, _ := agreement(s, unitWeights(s, c.levels))
		if correlation < 0.9 || correlation <= unweighted || slope < 0.7 || slope > 1.4 {
			t.Errorf("%d edges: correlation %.3f (%.3f without weights), slope %.2f", c.m, correlation, unweighted, slope)
		}
	}
}

func TestTheEstimateFollowsTheExactChangeAlongArcs(t *testing.T) {
	for _, c := range []struct{ m, levels int }{{1600, 11}, {400, 23}} {
		p, edges := searchtest.RandomDirected(2, 200, c.m)
		s := surveyedOf(p, edges, 2, c.levels, false)
		correlation, slope := agreement(s, s.weigher.weights)
		if correlation < 0.9 || slope < 0.7 || slope > 1.4 {
			t.Errorf("%d arcs: correlation %.3f, slope %.2f", c.m, correlation, slope)
		}
	}
}

// falseRoutes counts the claims that a node stays within a distance of a root without any one
// of its edges, which deleting each edge shows to be wrong; and the true ones that are missed.
func falseRoutes(s *Screen) (wrong, missed int) {
	g := s.graph
	for v := range int32(g.Vertices()) {
		worst := make([]int, g.Vertices())
		for _, u := range append([]int32(nil), g.Of(v)...) {
			g.Unlink(v, u)
			for root, d := range testgraph.Distances(testgraph.Lists(g.Vertices(), g.Edges(nil, nil)), v) {
				worst[root] = max(worst[root], int(uint16(d))) // -1 becomes very far
			}
			g.Link(v, u)
		}
		for level, c := range s.reach.of(v) {
			for root, d := range worst {
				if claimed := c.twice.has(root); claimed && d > level+1 {
					wrong++
				} else if !claimed && d <= level+1 {
					missed++
				}
			}
		}
	}
	return wrong, missed
}

func TestTheFilterRemovesFalseSecondRoutes(t *testing.T) {
	for _, m := range []int{149, 160, 190} { // first a tree, where every second route is false
		raw, _ := falseRoutes(surveyed(3, 150, m, 10, false))
		wrong, missed := falseRoutes(surveyed(3, 150, m, 10, true))
		if raw == 0 || 5*(wrong+missed) > raw || m == 149 && wrong+missed > 0 {
			t.Errorf("%d edges: %d false routes became %d, and %d true ones were lost", m, raw, wrong, missed)
		}
	}
}

func TestTheFilterImprovesTheEstimateOnLongPaths(t *testing.T) {
	raw, filtered := surveyed(4, 200, 230, 12, false), surveyed(4, 200, 230, 12, true)
	before, _ := agreement(raw, raw.weigher.weights)
	after, _ := agreement(filtered, filtered.weigher.weights)
	if after <= before {
		t.Errorf("the correlation went from %.3f to %.3f", before, after)
	}
}

// On a long cycle, a node at distance d from a root has one node at each depth behind it. Its
// weight counts those less than d-1 deep twice and the next once, as far as the levels go.
func TestWeightsCountTheNodesBehind(t *testing.T) {
	const n, levels = 100, 9
	cycle := make([]int32, n)
	for v := range cycle {
		cycle[v] = 2
	}
	g, rng := rewire.New(nil, searchtest.Of(cycle)), random.New(1, 1)
	for v := range int32(n) {
		g.Link(v, (v+1)%n)
	}
	s := New(nil, nil, g, levels, &rng)
	s.survey()
	for level := 1; level < levels; level++ {
		want := 0
		for depth := 0; depth <= level && level+depth < levels; depth++ {
			want += min(2, level-depth+1)
		}
		for _, got := range s.weigher.weights[50*levels+level] {
			if int(got) != unitWeight*want {
				t.Errorf("distance %d: weight %d, not %d", level+1, got, unitWeight*want)
			}
		}
	}
}

func TestMostSwapsThatPassAreGains(t *testing.T) {
	s := surveyed(5, 200, 500, 5, false)
	g, passed, gains := s.graph, 0, 0
	before := searchtest.Cost(200, g.Edges(nil, nil))
	s.Step(work.NewMeter(work.Fixed(1e9), func() bool { return false }), Test{Margin: 2, Doubt: 1}, func(move rewire.Move, _ float64) bool {
		g.Make(move)
		if searchtest.Cost(200, g.Edges(nil, nil)).Mean < before.Mean {
			gains++
		}
		g.Make(move.Inverse())
		passed++
		return false
	})
	if passed < 10 || 10*gains < 9*passed {
		t.Errorf("%d of %d swaps that passed are gains", gains, passed)
	}
}
