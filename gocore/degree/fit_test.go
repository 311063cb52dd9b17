package degree

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"dbcm/gocore/internal/testgraph"
)

// Check is itself tested against all graphs.
func TestFitHasTheLargestSumThatCheckAccepts(t *testing.T) {
	for n := 1; n <= 6; n++ {
		best := map[string]int{} // by limits; -1 if no graph fits
		var within func(limits []int32) int
		within = func(limits []int32) int {
			key := fmt.Sprint(limits)
			if sum, known := best[key]; known {
				return sum
			}
			sum := -1
			if edges, err := Check(limits, true, true); err == nil {
				sum = 2 * edges
			}
			for v := range limits {
				if limits[v] > 0 {
					limits[v]--
					sum = max(sum, within(limits))
					limits[v]++
				}
			}
			best[key] = sum
			return sum
		}
		testgraph.Sequences(n, int32(n), func(limits []int32) {
			degrees, err := Fit(nil, limits)
			want := within(slices.Clone(limits))
			if err != nil {
				if want >= 0 {
					t.Errorf("%v: %v", limits, err)
				}
				return
			}
			if edges, err := Check(degrees, true, true); err != nil || 2*edges != want {
				t.Errorf("%v gives %v, want the sum %d: %v", limits, degrees, want, err)
			}
			for v, k := range degrees {
				if k > limits[v] {
					t.Errorf("%v gives %v", limits, degrees)
				}
			}
		})
	}
}

func TestFitNamesTheCause(t *testing.T) {
	for want, limits := range map[string][]int32{
		"empty":               {},
		"node 1 has limit -1": {1, -1, 2},
		"node 2 has limit 0":  {5, 5, 0},
		"raise them by 1":     {2, 1, 1, 1},
	} {
		if _, err := Fit(nil, limits); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", limits, err)
		}
	}
}

func ExampleFit() {
	fmt.Println(Fit(nil, []int32{48, 2, 2, 1}))
	// Output: [3 2 2 1] <nil>
}
