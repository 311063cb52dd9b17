package distance

import "math"

// A Result holds the distances from some roots to all other nodes.
type Result struct {
	Nodes, Roots int
	// Histogram[d] counts the ordered pairs of a root and another node at
	// distance d. Pairs with no path are left out.
	Histogram []int64
	// Sums and Reached give, for each root in turn, the sum and the number of
	// its finite distances. They are nil for an exact result.
	Sums, Reached []int64
	// Load[d] is the share of all demand at distance d: estimated by a sample,
	// and counted over the pairs from Options.Roots. It is as long as Histogram,
	// and nil without Options.Demand.
	Load []float64
	// Loads gives, for each of Options.Roots in turn, its mean distance weighted
	// by Options.Demand: 0 if it has no demand, and +Inf if some has no path.
	Loads []float64

	weighted *weighted // nil without demand
}

// weighted is what a Result knows of its demand.
type weighted struct {
	units    []int64 // in proportion to Load, but they cannot all vanish
	stranded bool    // some demand has no path
	stdErr   float64
}

// Exact reports whether every node was a root. Options.Roots never count as all.
func (r *Result) Exact() bool { return r.Sums == nil && (r.weighted == nil || r.Roots == r.Nodes) }

// Connected reports whether the graph is connected, which any one root tells.
func (r *Result) Connected() bool {
	pairs := int64(0)
	for _, count := range r.Histogram {
		pairs += count
	}
	return pairs == int64(r.Roots)*int64(r.Nodes-1)
}

// Mean returns the average shortest-path length: infinite for a disconnected
// graph, and 0 for a single node. With demand, this and the other averages are
// weighted, and it is infinite only if a pair with demand has no path.
func (r *Result) Mean() float64 {
	if !r.Connected() && (r.weighted == nil || r.weighted.stranded) {
		return math.Inf(1)
	}
	return r.ReachableMean()
}

// ReachableMean returns the average over the pairs that have a path. It is NaN
// if there are several nodes and no such pair was found.
func (r *Result) ReachableMean() float64 {
	return r.average(func(d float64) float64 { return d })
}

// Std returns the standard deviation of the finite distances.
func (r *Result) Std() float64 {
	mean := r.ReachableMean()
	return math.Sqrt(r.average(func(d float64) float64 { return (d - mean) * (d - mean) }))
}

func (r *Result) average(f func(distance float64) float64) float64 {
	if r.Nodes == 1 {
		return 0
	}
	counts := r.Histogram
	if r.weighted != nil {
		counts = r.weighted.units
	}
	var total, pairs float64
	for d, count := range counts {
		total += float64(f(float64(d)) * float64(count))
		pairs += float64(count)
	}
	return total / pairs
}

// StdErr returns the standard error of ReachableMean, for roots drawn without
// replacement. It is 0 when exact, and NaN for a single root, which shows no spread.
//
// With demand it is 0 if each node that has demand was a root once. For other
// Options.Roots it is NaN, since their chances are unknown.
func (r *Result) StdErr() float64 {
	if r.weighted != nil {
		return r.weighted.stdErr
	}
	sums, reached := r.Sums, r.Reached
	if r.Exact() || len(sums) >= r.Nodes {
		return 0
	}
	var total, pairs, squares float64
	for i := range sums {
		total += float64(sums[i])
		pairs += float64(reached[i])
	}
	if len(sums) < 2 || pairs == 0 {
		return math.NaN()
	}
	for i := range sums {
		residual := float64(sums[i]) - float64(total/pairs*float64(reached[i]))
		squares += float64(residual * residual)
	}
	roots := float64(len(sums))
	return math.Sqrt((1-roots/float64(r.Nodes))*squares*roots/(roots-1)) / pairs
}
