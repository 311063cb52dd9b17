package exact

import (
	"fmt"

	"dbcm/gocore/degree"
	"dbcm/gocore/internal/work"
)

// requireCycles aborts unless the degrees are those of a connected simple graph
// with that many independent cycles; shape names such a graph.
func requireCycles(degrees []int32, cycles int, shape string) {
	n, sum := int64(len(degrees)), int64(0)
	if n == 0 {
		work.Abort(fmt.Errorf("there are no degrees; %s needs at least one node", shape))
	}
	for i, k := range degrees {
		if lowest := min(1, n-1); int64(k) < lowest || int64(k) >= n {
			work.Abort(&degree.NodeError{Node: i, Problem: fmt.Sprintf(
				"has degree %d, but in %s on %d nodes every degree is from %d to %d", k, shape, n, lowest, n-1)})
		}
		sum += int64(k)
	}
	if want := 2 * (n - 1 + int64(cycles)); sum != want {
		work.Abort(fmt.Errorf("the degrees sum to %d, but those of %s on %d nodes sum to %d; optimize takes the degrees of any connected graph",
			sum, shape, n, want))
	}
	_, err := degree.Check(degrees, false, false) // the size limits
	work.Must(err)
}
