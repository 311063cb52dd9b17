package analysis_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"dbcm/gocore/analysis"
	"dbcm/gocore/construct"
	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

func multigraph(seed uint64, n, m int) []graph.Edge {
	source := rand.New(rand.NewPCG(seed, 0))
	edges := make([]graph.Edge, m)
	for i := range edges {
		edges[i] = graph.Edge{int32(source.IntN(n)), int32(source.IntN(1 + source.IntN(n)))}
	}
	return edges
}

// byDefinition returns each node's neighbours and their mean degree.
func byDefinition(n int, edges []graph.Edge) (neighbors [][]int32, means []float64) {
	neighbors, means = make([][]int32, n), make([]float64, n)
	for _, e := range edges {
		neighbors[e[0]] = append(neighbors[e[0]], e[1])
		neighbors[e[1]] = append(neighbors[e[1]], e[0])
	}
	for v, list := range neighbors {
		for _, u := range list {
			means[v] += float64(len(neighbors[u])) / float64(len(list))
		}
	}
	return neighbors, means
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-7 }

func TestNeighborDegreeFollowsTheDefinition(t *testing.T) {
	for n := 1; n < 40; n++ {
		edges := multigraph(uint64(n), n, n*(n%4))
		neighbors, means := byDefinition(n, edges)
		want := map[int][]float64{}
		for v, list := range neighbors {
			if len(list) > 0 {
				want[len(list)] = append(want[len(list)], means[v])
			}
		}
		classes, err := analysis.NeighborDegree(nil, n, edges)
		if err != nil || len(classes) != len(want) {
			t.Fatalf("n=%d: %d classes, want %d (%v)", n, len(classes), len(want), err)
		}
		for i, class := range classes {
			mean, variance := stat.PopMeanVariance(want[class.Degree], nil)
			if class.Nodes != len(want[class.Degree]) || !near(class.Mean, mean) || !near(class.Std*class.Std, variance) {
				t.Errorf("n=%d: got %+v, want mean %v and variance %v", n, class, mean, variance)
			}
			if i > 0 && class.Degree <= classes[i-1].Degree {
				t.Errorf("n=%d: the degrees do not ascend", n)
			}
		}
	}
}

func TestGrowthFollowsTheDefinitionOnAnyThreads(t *testing.T) {
	const n = 3000
	edges := multigraph(1, n, 140_000)
	counts := []int64{0, 1, 1, 500, 70_000, int64(len(edges))}
	one, err := analysis.NeighborDegreeGrowth(&task.Control{Threads: 1}, n, edges, counts)
	if err != nil {
		t.Fatal(err)
	}
	for i, count := range counts {
		if _, means := byDefinition(n, edges[:count]); !near(one[i], stat.Mean(means, nil)) {
			t.Errorf("%d edges: got %v, want %v", count, one[i], stat.Mean(means, nil))
		}
	}
	if many, _ := analysis.NeighborDegreeGrowth(&task.Control{Threads: 3}, n, edges, counts); !slices.Equal(one, many) {
		t.Errorf("one thread gives %v, three give %v", one, many)
	}
}

func TestConnectionProbabilityOfRings(t *testing.T) {
	// Of the 15 pairings of the stubs of three nodes of degree 2, 8 are the triangle.
	for p, want := range map[float64]float64{0: 8.0 / 15, 1: 1} {
		got, err := analysis.ConnectionProbability(nil, []int32{2, 2, 2}, construct.Options{P: p, Seed: 1}, 4000)
		if err != nil || math.Abs(got-want) > 0.03 {
			t.Errorf("p=%v: got %v, want %v (%v)", p, got, want, err)
		}
	}
}

func TestBadInputAndStopsAreErrors(t *testing.T) {
	path := []graph.Edge{{0, 1}, {1, 2}}
	second := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"node out of range": second(analysis.NeighborDegree(nil, 2, path)),
		"descending counts": second(analysis.NeighborDegreeGrowth(nil, 3, path, []int64{2, 1})),
		"count too large":   second(analysis.NeighborDegreeGrowth(nil, 3, path, []int64{3})),
		"no edges":          second(analysis.Heterogeneity([]int32{0, 0})),
		"negative degree":   second(analysis.Heterogeneity([]int32{3, -1})),
		"no draws":          second(analysis.ConnectionProbability(nil, []int32{1, 1}, construct.Options{}, 0)),
		"odd sum":           second(analysis.ConnectionProbability(nil, []int32{1, 2}, construct.Options{}, 1)),
	} {
		if err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
	stopped := &task.Control{Stop: func() bool { return true }}
	if _, err := analysis.ConnectionProbability(stopped, []int32{1, 1}, construct.Options{}, math.MaxInt); !errors.Is(err, task.ErrStopped) {
		t.Errorf("got %v, want a stop", err)
	}
}

func ExampleNeighborDegree() {
	star := []graph.Edge{{0, 1}, {0, 2}, {0, 3}}
	classes, _ := analysis.NeighborDegree(nil, 4, star)
	fmt.Printf("%+v\n", classes)
	// Output: [{Degree:1 Nodes:3 Mean:3 Std:0} {Degree:3 Nodes:1 Mean:1 Std:0}]
}

func ExampleHeterogeneity() {
	fmt.Println(analysis.Heterogeneity([]int32{4, 1, 1, 1, 1}))
	// Output: 1.5625 <nil>
}
