package distance

import (
	"math/big"

	"dbcm/gocore/internal/bound"
	"dbcm/gocore/task"
)

// WienerBound returns a number that the Wiener index (the sum of the distances
// between unordered pairs) of no connected graph with these degrees falls below,
// whether or not it has loops and repeated edges. It is the true minimum for a
// tree's degrees, and the bound of Cerf et al. for equal degrees. It takes
// linear time and solves one linear program, which takes up to about a second
// for many nodes. It fails if no connected multigraph has these degrees.
func WienerBound(ctl *task.Control, degrees []int32) (*big.Int, error) {
	return bound.Wiener(ctl, degrees, bound.Full)
}

// LowerBound is WienerBound as an average path length. It is +Inf for degrees
// that only disconnected graphs have, and 0 for a single node.
func LowerBound(ctl *task.Control, degrees []int32) (float64, error) {
	return bound.Mean(ctl, degrees, bound.Full)
}

// TotalBoundDirected returns a number that the sum of the distances over the ordered pairs of no
// strongly connected digraph with these out- and in-degrees falls below, whether or not it has
// loops and repeated arcs. It is the Moore bound for equal degrees. It takes near-linear time,
// and fails if no strongly connected multigraph has these degrees.
func TotalBoundDirected(ctl *task.Control, out, in []int32) (*big.Int, error) {
	return bound.TotalDirected(ctl, out, in)
}

// LowerBoundDirected is TotalBoundDirected as an average path length, correctly rounded. It is
// +Inf for degrees that no strongly connected digraph has, and 0 for a single node.
func LowerBoundDirected(ctl *task.Control, out, in []int32) (float64, error) {
	return bound.MeanDirected(ctl, out, in)
}
