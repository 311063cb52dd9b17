package evaluate

import (
	"math"

	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
)

// NoLimit is the diameter limit of a search that has none.
const NoLimit = problem.Unreachable

// Energy is what annealing lowers: the total distance of some ordered pairs, plus
// tuning.ExcessWeight for each step beyond a limit on the diameter.
//
// A search finds it one distance at a time, as the pairs that are farther apart. A loss
// at a short distance mostly grows at the longer ones, so Try gives up on a graph as
// soon as it is behind the current one by more than the allowance.
type Energy struct {
	Pairs  int64
	Limit  int
	Depth  int     // pairs that are farther apart count as unconnected
	Leeway float64 // by how much more a graph may be behind, where a loss does not always grow

	total       int64
	diameter    int
	sums, trial []int64 // the energy up to each distance; empty if not connected
}

// Reset makes a graph the current one, whatever its energy.
func (e *Energy) Reset(beyond func(distance int) int64) {
	e.diameter = problem.Unreachable
	e.Try(beyond, math.Inf(1))
}

// Cost returns the current graph's.
func (e *Energy) Cost() problem.Cost {
	return problem.Cost{Mean: float64(e.total) / float64(e.Pairs), Diameter: e.diameter}
}

// Try makes a graph the current one, unless the energy would rise by more than
// allowance or a connected graph would give way to one that is not. It calls beyond
// for the distances 1, 2, … in turn, to count the pairs that are farther apart.
func (e *Energy) Try(beyond func(distance int) int64, allowance float64) (rise int64, taken bool) {
	total, before := e.Pairs, e.Pairs
	e.trial = e.trial[:0]
	for distance := 1; ; distance++ {
		far := beyond(distance)
		if far == 0 {
			return e.take(total, distance, allowance)
		}
		if far == before || distance >= e.Depth {
			e.trial = e.trial[:0]
			total += far * int64(e.Depth-distance+1) * (1 + tuning.ExcessWeight)
			return e.take(total, problem.Unreachable, allowance)
		}
		total += far * e.weight(distance)
		if e.behind(distance, total, allowance) {
			return 0, false
		}
		e.trial = append(e.trial, total)
		before = far
	}
}

func (e *Energy) weight(distance int) int64 {
	if distance >= e.Limit {
		return 1 + tuning.ExcessWeight
	}
	return 1
}

// behind reports whether a graph with that energy up to a distance has lost. While the
// current graph exceeds the limit, any detour may pay, and only the whole energy counts.
func (e *Energy) behind(distance int, sum int64, allowance float64) bool {
	if e.diameter > e.Limit {
		distance = NoLimit
	}
	if allowance < 0 { // a dear move, which may be behind until the end
		share := float64(e.upTo(distance)) / float64(e.total)
		allowance *= -tuning.Arrears * share * share * share * share
	}
	return float64(sum-e.upTo(distance)) > allowance+e.Leeway
}

func (e *Energy) upTo(distance int) int64 {
	if distance > len(e.sums) {
		return e.total
	}
	return e.sums[distance-1]
}

func (e *Energy) take(total int64, diameter int, allowance float64) (rise int64, taken bool) {
	rise = total - e.total
	if float64(rise) > allowance || diameter == problem.Unreachable && e.diameter != diameter {
		return 0, false
	}
	e.total, e.diameter = total, diameter
	e.sums, e.trial = e.trial, e.sums
	return rise, true
}
