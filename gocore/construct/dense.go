package construct

import "sort"

// A simple graph is built in one of two ways. Pairing and repair suit degrees for which few pairs
// repeat, and are kept for all sparse ones. Laying off nodes suits the others.
const (
	denseDegree  = 32   // the least mean degree of a dense graph, or size of a dense core
	denseShare   = 0.01 // the least share of all pairs that a dense graph joins
	denseRepeats = 0.1  // the least mean number of other edges that pairing puts beside an edge
)

// isDense reports whether a graph with these out-degrees and in-degrees, which sum to stubs each,
// is dense enough that pairing would repeat many edges. Without direction both are the degrees.
func isDense(out, in []int32, stubs int) bool {
	n, sum := float64(len(out)), float64(stubs)
	if sum < denseDegree*n || sum < denseShare*n*n {
		return false
	}
	return sumOfSquares(out)*sumOfSquares(in) >= denseRepeats*sum*sum*sum
}

func sumOfSquares(degrees []int32) float64 {
	sum := 0
	for _, k := range degrees {
		sum += int(k) * int(k)
	}
	return float64(sum)
}

// hasDenseCore reports whether the largest clique that falling degrees allow would hold half of
// the edges or more, however many nodes of low degree there are besides.
func hasDenseCore(sorted []int32, edges int) bool {
	size := sort.Search(len(sorted), func(i int) bool { return int(sorted[i]) < i })
	return size >= denseDegree && size*(size-1) >= edges
}
