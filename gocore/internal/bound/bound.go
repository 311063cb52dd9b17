// Package bound derives lower bounds on path lengths from degrees alone. Package distance states
// their contracts, and docs/exact.md says why they hold.
package bound

import (
	"math"
	"math/big"

	"dbcm/gocore/degree"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// An Effort says how large a linear program a bound may solve. Both give the same bound below
// minTwoSidedNodes nodes.
type Effort int

const (
	Quick Effort = iota // milliseconds, for a search that has a time limit
	Full                // up to about a second
)

// Wiener is distance.WienerBound with a choice of effort.
func Wiener(ctl *task.Control, degrees []int32, effort Effort) (bound *big.Int, err error) {
	defer work.Catch(&err)
	edges, err := degree.Check(degrees, false, true)
	if err != nil {
		return nil, err
	}
	census := takeCensus(ctl, degrees)
	if edges == len(degrees)-1 {
		return census.greedyTreeWiener(ctl).Big(), nil
	}
	byLevels, diameter := census.boundByLevels(ctl)
	if bySpheres := census.boundBySpheres(ctl, diameter, effort); bySpheres.Cmp(byLevels.Big()) > 0 {
		return bySpheres, nil
	}
	return byLevels.Big(), nil
}

// Mean is distance.LowerBound with a choice of effort.
func Mean(ctl *task.Control, degrees []int32, effort Effort) (float64, error) {
	if _, err := degree.Check(degrees, false, false); err != nil {
		return 0, err
	}
	if len(degrees) == 1 {
		return 0, nil
	}
	if _, err := degree.Check(degrees, false, true); err != nil {
		return math.Inf(1), nil
	}
	wiener, err := Wiener(ctl, degrees, effort)
	if err != nil {
		return 0, err
	}
	return meanOver(wiener, pairsAmong(int64(len(degrees)))), nil
}

// meanOver returns total / pairs, correctly rounded.
func meanOver(total *big.Int, pairs int64) float64 {
	mean, _ := new(big.Rat).SetFrac(total, big.NewInt(pairs)).Float64()
	return mean
}
