package distance

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Demand gives each ordered pair of different nodes a weight in the mean
// distance. It is read-only, as are the slices that it returns, and so safe for
// concurrent use.
type Demand struct {
	given, weights []float64 // by node, before and after rescaling; nil for pairs

	offsets []int // the pairs from node u start at offsets[u]
	targets []int32
	amounts []float64

	whole  *flow // the demand in a connected graph
	shares []float64
}

// tiny is the least that a positive demand becomes beside a largest one near 1.
const tiny = 0x1p-900

var errNoDemand = errors.New("there is no demand between two different nodes")

// NodeDemand returns the demand in which a pair weighs the product of its nodes'
// weights. They must be finite and not negative, and two must be positive.
func NodeDemand(weights []float64) (_ *Demand, err error) {
	defer work.Catch(&err)
	if len(weights) > graph.MaxNodes {
		return nil, fmt.Errorf("there are %d weights, but a graph has at most %d nodes", len(weights), graph.MaxNodes)
	}
	var top topTwo
	for v, weight := range weights {
		if !isAmount(weight) {
			return nil, &degree.NodeError{Node: v, Problem: fmt.Sprintf("has weight %v, but weights must be finite and not negative", weight)}
		}
		top.add(v, weight)
	}
	if top.second == 0 {
		return nil, fmt.Errorf("%w; give at least two nodes a positive weight", errNoDemand)
	}
	work.Reserve(24 * int64(len(weights)))
	d := &Demand{given: slices.Clone(weights), weights: rescale(weights, top)}
	d.prepare(nil, len(weights))
	return d, nil
}

// rescale brings the largest weight just below 1, by a power of two. So that no
// product vanishes, it narrows ratios that are too wide to show in any sum.
func rescale(weights []float64, top topTwo) []float64 {
	largest := min(top.first, math.Ldexp(top.second, 200))
	shift, scaled := -exponent(largest), make([]float64, len(weights))
	for v, weight := range weights {
		if weight > 0 {
			scaled[v] = max(math.Ldexp(min(weight, largest), shift), 0x1p-450)
		}
	}
	return scaled
}

// PairDemand returns the demand of amounts[i] from pairs[i][0] to pairs[i][1],
// among n nodes. Repeated pairs add up, and loops are ignored. Amounts must be
// finite and not negative, and one between different nodes must be positive.
func PairDemand(ctl *task.Control, n int, pairs []graph.Edge, amounts []float64) (_ *Demand, err error) {
	defer work.Catch(&err)
	if len(amounts) != len(pairs) {
		return nil, fmt.Errorf("there are %d amounts for %d pairs; give one amount a pair", len(amounts), len(pairs))
	}
	work.Must(graph.Check(ctl, n, nil))
	largest := checkPairs(ctl, n, pairs, amounts)
	if largest == 0 {
		return nil, fmt.Errorf("%w; give at least one such pair a positive amount", errNoDemand)
	}
	work.Reserve(12*int64(len(pairs)) + 24*int64(n))
	d := &Demand{}
	d.groupPairs(ctl, n, pairs, amounts, -exponent(largest))
	d.mergeRepeats(ctl, n)
	d.prepare(ctl, n)
	return d, nil
}

// checkPairs returns the largest amount between different nodes.
func checkPairs(ctl *task.Control, n int, pairs []graph.Edge, amounts []float64) (largest float64) {
	work.Steps(ctl, len(pairs), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			u, v := int(pairs[i][0]), int(pairs[i][1])
			switch {
			case min(u, v) < 0 || max(u, v) >= n:
				work.Abort(fmt.Errorf("there is demand from %d to %d, but the nodes are 0 to %d", u, v, n-1))
			case u == v:
			case !isAmount(amounts[i]):
				work.Abort(&degree.NodeError{Node: u, Problem: fmt.Sprintf("has demand %v to node %d, but demand must be finite and not negative", amounts[i], v)})
			case amounts[i] > largest:
				largest = amounts[i]
			}
		}
	})
	return largest
}

// groupPairs stores the pairs that count by their first node, with their amounts
// times 2^shift.
func (d *Demand) groupPairs(ctl *task.Control, n int, pairs []graph.Edge, amounts []float64, shift int) {
	each := func(visit func(i int, u int32)) {
		work.Steps(ctl, len(pairs), func(lo, hi int) {
			for i := lo; i < hi; i++ {
				if pairs[i][0] != pairs[i][1] && amounts[i] > 0 {
					visit(i, pairs[i][0])
				}
			}
		})
	}
	next := make([]int, n+2) // next[u+1] is where u's next pair goes
	each(func(_ int, u int32) { next[int(u)+2]++ })
	for u := range n {
		next[u+2] += next[u+1]
	}
	d.targets, d.amounts = make([]int32, next[n+1]), make([]float64, next[n+1])
	first, second := math.Ldexp(1, shift/2), math.Ldexp(1, shift-shift/2) // 2^shift may be no float
	each(func(i int, u int32) {
		d.targets[next[u+1]], d.amounts[next[u+1]] = pairs[i][1], max(amounts[i]*first*second, tiny)
		next[u+1]++
	})
	d.offsets = next[:n+1]
}

func (d *Demand) mergeRepeats(ctl *task.Control, n int) {
	after := make([]int, n) // by target: one more than where it was last kept
	kept := 0
	for u := range n {
		targets, amounts := d.From(int32(u))
		if len(targets) > 0 {
			work.Poll(ctl)
		}
		d.offsets[u] = kept
		for i, v := range targets {
			if after[v] > d.offsets[u] {
				d.amounts[after[v]-1] += amounts[i]
				continue
			}
			d.targets[kept], d.amounts[kept] = v, amounts[i]
			kept++
			after[v] = kept
		}
	}
	d.offsets[n], d.targets, d.amounts = kept, d.targets[:kept], d.amounts[:kept]
}

func (d *Demand) prepare(ctl *task.Control, n int) {
	d.whole = d.newFlow(ctl, n, nil, 1)
	d.shares = make([]float64, n)
	for v, demand := range d.whole.from {
		d.shares[v] = demand / d.whole.total
	}
}

// Nodes returns the number of nodes.
func (d *Demand) Nodes() int { return len(d.shares) }

// Weights returns the node weights, rescaled to lie below 1, or nil for the
// demand of PairDemand.
func (d *Demand) Weights() []float64 { return d.weights }

// From returns the distinct nodes to which u has demand, and its positive,
// rescaled amounts. They are nil for the demand of NodeDemand.
func (d *Demand) From(u int32) (targets []int32, amounts []float64) {
	if d.offsets == nil {
		return nil, nil
	}
	lo, hi := d.offsets[u], d.offsets[u+1]
	return d.targets[lo:hi:hi], d.amounts[lo:hi:hi]
}

// Shares returns, by node, the share of all demand that starts there. They sum to 1.
func (d *Demand) Shares() []float64 { return d.shares }

func isAmount(x float64) bool { return x >= 0 && x <= math.MaxFloat64 }

// exponent returns the e for which a positive x is at least 2^(e-1) and below 2^e.
func exponent(x float64) int {
	_, e := math.Frexp(x)
	return e
}
