package distance

import (
	"math"
	"math/big"
	"slices"

	"dbcm/gocore/degree"
	"dbcm/gocore/internal/wide"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// TotalBoundDirected returns a number that the sum of the distances over the ordered pairs of no
// strongly connected digraph with these out- and in-degrees falls below, whether or not it has
// loops and repeated arcs. It is the Moore bound for equal degrees. It takes near-linear time,
// and fails if no strongly connected multigraph has these degrees.
func TotalBoundDirected(ctl *task.Control, out, in []int32) (bound *big.Int, err error) {
	defer work.Catch(&err)
	if _, err := degree.CheckDirected(ctl, out, in, false, true); err != nil {
		return nil, err
	}
	return boundDirected(ctl, out, in).Big(), nil
}

// LowerBoundDirected is TotalBoundDirected as an average path length, correctly rounded. It is
// +Inf for degrees that no strongly connected digraph has, and 0 for a single node.
func LowerBoundDirected(ctl *task.Control, out, in []int32) (float64, error) {
	if _, err := degree.CheckDirected(ctl, out, in, false, false); err != nil || len(out) == 1 {
		return 0, err
	}
	if slices.Contains(out, 0) || slices.Contains(in, 0) {
		return math.Inf(1), nil
	}
	total, err := TotalBoundDirected(ctl, out, in)
	if err != nil {
		return 0, err
	}
	return meanOver(total, 2*pairsAmong(int64(len(out)))), nil
}

func boundDirected(ctl *task.Control, out, in []int32) (total wide.Sum) {
	sides := [2]degreeCensus{takeCensus(ctl, out), takeCensus(ctl, in)}
	balls := [2][]int64{make([]int64, len(sides[0].classes)), make([]int64, len(sides[1].classes))}
	pairs := 2 * pairsAmong(int64(len(out)))
	for r, within := 1, int64(0); within < pairs; r++ {
		if r%pollEveryBoundSteps == 0 {
			work.Poll(ctl)
		}
		total.Add(pairs - within)
		within = min(sides[0].growArcBalls(balls[0]), sides[1].growArcBalls(balls[1]))
	}
	return total
}

func (c degreeCensus) growArcBalls(balls []int64) (total int64) {
	for i, class := range c.classes {
		if reached := balls[i]; reached <= class.above {
			balls[i] = class.degree + reached + c.onwardOfLargest(reached)
		} else { // the root is among the largest, and is passed over
			balls[i] = reached + 1 + c.onwardOfLargest(reached+1)
		}
		balls[i] = min(balls[i], c.nodes-1)
		total += class.count * balls[i]
	}
	return total
}
