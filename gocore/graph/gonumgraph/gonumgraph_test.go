package gonumgraph

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/stat"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
)

func TestDistancesAgreeWithGonum(t *testing.T) {
	const n = 90
	edges := testgraph.Random[graph.Edge](rand.New(rand.NewPCG(1, 1)), n, 110)
	g, err := To(n, edges)
	if err != nil {
		t.Fatal(err)
	}
	paths := path.DijkstraAllPaths(g)
	var finite []float64
	for pair := range int64(n * n) {
		if d := paths.Weight(pair/n, pair%n); d > 0 && !math.IsInf(d, 0) {
			finite = append(finite, d)
		}
	}
	mean, std := stat.PopMeanStdDev(finite, nil)
	ids, back := From(g)
	result, err := distance.Measure(nil, len(ids), back, distance.Options{Samples: distance.All})
	if err != nil || len(ids) != n || math.Abs(result.ReachableMean()-mean)+math.Abs(result.Std()-std) > 1e-9 {
		t.Errorf("got %+v (%v), want mean %v and deviation %v", result, err, mean, std)
	}
}

func ExampleFrom() {
	g := simple.NewUndirectedGraph()
	g.SetEdge(simple.Edge{F: simple.Node(70), T: simple.Node(5)})
	g.SetEdge(simple.Edge{F: simple.Node(70), T: simple.Node(9)})
	fmt.Println(From(g))
	// Output: [5 9 70] [[0 2] [1 2]]
}
