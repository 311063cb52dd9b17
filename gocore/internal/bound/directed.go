package bound

import (
	"math"
	"math/big"
	"slices"

	"dbcm/gocore/degree"
	"dbcm/gocore/internal/wide"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// TotalDirected is distance.TotalBoundDirected.
func TotalDirected(ctl *task.Control, out, in []int32) (bound *big.Int, err error) {
	defer work.Catch(&err)
	if _, err := degree.CheckDirected(ctl, out, in, false, true); err != nil {
		return nil, err
	}
	return boundDirected(ctl, out, in).Big(), nil
}

// MeanDirected is distance.LowerBoundDirected.
func MeanDirected(ctl *task.Control, out, in []int32) (float64, error) {
	if _, err := degree.CheckDirected(ctl, out, in, false, false); err != nil || len(out) == 1 {
		return 0, err
	}
	if slices.Contains(out, 0) || slices.Contains(in, 0) {
		return math.Inf(1), nil
	}
	total, err := TotalDirected(ctl, out, in)
	if err != nil {
		return 0, err
	}
	return meanOver(total, 2*pairsAmong(int64(len(out)))), nil
}

// boundDirected adds up, over r = 0, 1, 2, …, the pairs more than r apart, from the smallest of
// several limits on the pairs within r steps. Each limit on the paths out of the nodes is also
// one on the paths into them, with the two degrees exchanged.
func boundDirected(ctl *task.Control, out, in []int32) (total wide.Sum) {
	forward, backward := newDirection(ctl, out, in), newDirection(ctl, in, out)
	cones := newArcCones(forward.degreeCensus, backward.degreeCensus)
	pairs := 2 * pairsAmong(int64(len(out)))
	for r, within := 1, int64(0); within < pairs; r++ {
		total.Add(pairs - within)
		added := pairs - within
		if r <= maxConeLevels {
			work.Poll(ctl)
			added = forward.walks(ctl, r, cones.next(added))
		} else if r%pollEveryBoundSteps == 0 {
			work.Poll(ctl)
		}
		within = min(within+added, forward.step(r), backward.step(r))
	}
	for _, d := range []*direction{forward, backward} {
		if chains := d.boundByChains(ctl); total.Less(chains) {
			total = chains
		}
	}
	return total
}
