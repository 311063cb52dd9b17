package analysis

import (
	"errors"
	"fmt"
)

// Heterogeneity returns <k²>/<k>², which is 1 when all degrees are equal and
// grows as they spread. At least one degree must be positive.
func Heterogeneity(degrees []int32) (float64, error) {
	var sum, squares float64
	for node, k := range degrees {
		if k < 0 {
			return 0, fmt.Errorf("node %d has degree %d, but a degree cannot be negative", node, k)
		}
		sum += float64(k)
		squares += float64(int64(k) * int64(k))
	}
	if sum == 0 {
		return 0, errors.New("heterogeneity is undefined without edges; give at least one positive degree")
	}
	return squares * float64(len(degrees)) / (sum * sum), nil
}
