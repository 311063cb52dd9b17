package degree

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
)

func TestCheckAgreesWithAllGraphs(t *testing.T) {
	for n := 1; n <= 6; n++ {
		var pairs []graph.Edge
		for v := range int32(n) {
			for u := range v {
				pairs = append(pairs, graph.Edge{u, v})
			}
		}
		exists := map[string]bool{}
		for subset := range 1 << len(pairs) {
			var edges []graph.Edge
			for i, e := range pairs {
				if subset>>i&1 == 1 {
					edges = append(edges, e)
				}
			}
			degrees := testgraph.Degrees(n, edges)
			exists[fmt.Sprint(degrees, false)] = true
			exists[fmt.Sprint(degrees, !slices.Contains(testgraph.Distances(testgraph.Lists(n, edges), 0), -1))] = true
		}
		testgraph.Sequences(n, int32(n), func(degrees []int32) {
			for _, connected := range []bool{false, true} {
				if _, err := Check(degrees, true, connected); (err == nil) != exists[fmt.Sprint(degrees, connected)] {
					t.Errorf("%v, connected %v: %v", degrees, connected, err)
				}
			}
		})
	}
}

func TestCheckNamesTheCause(t *testing.T) {
	for want, degrees := range map[string][]int32{
		"empty":                 {},
		"odd":                   {1, 1, 1},
		"node 1 has degree -1":  {1, -1, 2},
		"at most 2 neighbours":  {1, 4, 1},
		"Erdős–Gallai":          {3, 3, 1, 1},
		"need at least 3 edges": {1, 1, 1, 1},
		"node 0 has degree 0":   {0, 2, 2, 2},
		"limit":                 {math.MaxInt32, math.MaxInt32},
	} {
		_, err := Check(degrees, true, true)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", degrees, err)
		} else if strings.HasPrefix(err.Error(), "node") != errors.As(err, new(*NodeError)) {
			t.Errorf("%v: the error's type is %T", degrees, err)
		}
	}
}

func TestPowerLawFollowsItsLaw(t *testing.T) {
	const n, exponent, least, most = 100000, 2.5, 2, 12
	for discrete, weight := range map[bool]func(k float64) float64{
		true:  func(k float64) float64 { return math.Pow(k, -exponent) },
		false: func(k float64) float64 { return math.Pow(k, 1-exponent) - math.Pow(min(k+1, most), 1-exponent) },
	} {
		degrees := make([]int32, n)
		if err := PowerLaw(nil, degrees, PowerLawOptions{Exponent: exponent, Min: least, Max: most, Discrete: discrete}); err != nil {
			t.Fatal(err)
		}
		counts, total := make([]float64, most+1), 0.0
		for _, k := range degrees {
			counts[k]++
		}
		for k := least; k <= most; k++ {
			total += weight(float64(k))
		}
		for k := least; k <= most; k++ {
			if want := n * weight(float64(k)) / total; math.Abs(counts[k]-want) > 4*math.Sqrt(want) {
				t.Errorf("discrete %v: %v nodes of degree %d, want %.0f", discrete, counts[k], k, want)
			}
		}
		if _, err := Check(degrees, false, false); err != nil {
			t.Error(err)
		}
	}
}

func ExampleCheck() {
	fmt.Println(Check([]int32{2, 2, 2}, true, true))
	_, err := Check([]int32{0, 1, 1}, true, true)
	fmt.Println(err)
	// Output:
	// 3 <nil>
	// node 0 has degree 0, so the graph cannot be connected; pass connected=False to allow several components
}
