package degree

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"dbcm/gocore/internal/testgraph"
)

// checkVerdicts compares CheckDirected with the truth, which exists holds by simple and connected.
func checkVerdicts(t *testing.T, out, in []int32, exists func(simple, connected bool) bool) {
	for kind := range 4 {
		simple, connected := kind&1 != 0, kind&2 != 0
		_, err := CheckDirected(nil, out, in, simple, connected)
		if (err == nil) != exists(simple, connected) {
			t.Fatalf("%v and %v, simple %v, connected %v: %v", out, in, simple, connected, err)
		}
		if err == nil {
			continue
		}
		var blamed *NodeError
		if !errors.As(err, &blamed) || blamed.Node >= len(out) {
			t.Fatalf("%v and %v: %q names no node", out, in, err)
		}
		for advice, helps := range map[string]bool{
			"pass simple=False to":                  exists(false, connected),
			"pass connected=False to":               exists(simple, false),
			"pass simple=False and connected=False": !exists(false, connected) && !exists(simple, false),
		} {
			if strings.Contains(err.Error(), advice) != helps {
				t.Fatalf("%v and %v, simple %v, connected %v: %q is wrong about %q", out, in, simple, connected, err, advice)
			}
		}
	}
}

func TestCheckDirectedAgreesWithEnumeration(t *testing.T) {
	for n := 1; n <= testgraph.TinyNodes; n++ {
		simpleTotals, most := testgraph.LeastTotals(n, 1, false), int32(min(n, 4))
		var multiTotals map[testgraph.Tiny]int
		if n <= 3 {
			multiTotals = testgraph.LeastTotals(n, most, true)
		}
		testgraph.TinyPairs(n, most, func(d testgraph.Tiny) {
			checkVerdicts(t, d.Out[:n], d.In[:n], func(simple, connected bool) bool {
				totals := simpleTotals
				if !simple && n > 3 { // too many to list: a cycle through all nodes is enough
					return !connected || min(d.Out[n-1], slices.Min(d.In[:n])) > 0
				} else if !simple {
					totals = multiTotals
				}
				total, found := totals[d]
				return found && (!connected || total != testgraph.Unreachable)
			})
		})
	}
}

func TestCheckDirectedNamesTheCause(t *testing.T) {
	for want, d := range map[string][2][]int32{
		"is empty":                            {{}, {}},
		"2 out-degrees, but 1 in-degrees":     {{1, 1}, {2}},
		"node 1 has in-degree -1":             {{1, 1}, {3, -1}},
		"sum to 2 and the in-degrees to 3":    {{1, 1}, {1, 2}},
		"but the limit is":                    {{math.MaxInt32, 1}, {1, math.MaxInt32}},
		"node 2 has out-degree 0, so":         {{2, 1, 0}, {1, 1, 1}},
		"node 0 has in-degree 0, so":          {{1, 1, 1}, {0, 2, 1}},
		"node 1 has out-degree 3, but in a":   {{1, 3, 1}, {2, 1, 2}},
		"the Fulkerson–Chen–Anstee condition": {{3, 3, 1, 1}, {3, 3, 1, 1}},
		"none is strongly connected":          {{3, 3, 1, 1}, {1, 1, 3, 3}},
	} {
		if _, err := CheckDirected(nil, d[0], d[1], true, true); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v, which lacks %q", d, err, want)
		}
	}
}
