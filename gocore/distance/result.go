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
}

// Exact reports whether every node was a root. Options.Roots never count as all.
func (r *Result) Exact() bool { return r.Sums == nil }

// Connected reports whether the graph is connected, which any one root tells.
func (r *Result) Connected() bool {
	pairs := int64(0)
	for _, count := range r.Histogram {
		pairs += count
	}
	return pairs == int64(r.Roots)*int64(r.Nodes-1)
}

// Mean returns the average shortest-path length: infinite for a disconnected
// graph, and 0 for a single node.
func (r *Result) Mean() float64 {
	if !r.Connected() {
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
	var total, pairs float64
	for d, count := range r.Histogram {
		total += float64(f(float64(d)) * float64(count))
		pairs += float64(count)
	}
	return total / pairs
}

// StdErr returns the standard error of ReachableMean, for roots drawn without
// replacement. It is 0 when exact, and NaN for a single root, which shows no spread.
func (r *Result) StdErr() float64 {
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
