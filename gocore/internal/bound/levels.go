package bound

import (
	"sort"

	"dbcm/gocore/internal/wide"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const pollEveryBoundSteps = 1 << 12

// boundByLevels bounds the Wiener index of a graph that has a cycle. That index
// is the sum, over r = 0, 1, 2, …, of the pairs more than r apart; so each level
// takes the smallest of several limits on the pairs within r steps. It also
// returns the first r at which they allow all pairs, which no diameter is below.
func (c degreeCensus) boundByLevels(ctl *task.Control) (wiener wide.Sum, diameter int) {
	pairs := pairsAmong(c.nodes)
	balls := make([]int64, len(c.classes))
	walks := make([]int64, len(c.classes))
	for i, class := range c.classes {
		walks[i] = class.count * class.degree
	}
	cones := newConeBound(c)
	for r, within := 1, int64(0); within < pairs; r++ {
		if r <= maxConeLevels || r%pollEveryBoundSteps == 0 {
			work.Poll(ctl)
		}
		diameter = r
		wiener.Add(pairs - within)
		within += cones.next(c.extendWalks(walks, 2*(pairs-within))) / 2
		within = min(within, c.growBalls(balls, r)/2)
		if r == 2 {
			within = min(within, c.pairsWithinTwo(ctl))
		}
	}
	return wiener, diameter
}

// extendWalks returns a limit, at most ceiling, on the ordered pairs exactly r
// apart, and moves walks from r to r + 1. Such a pair ends a walk that never
// turns back, and by Hölder's inequality there are at most Σ k·(k − 1)^(r−1) of
// those. At r = 1 and 2 this counts edges and wedges. walks holds each class's
// term; a term that reaches the ceiling stays there, as ceilings only fall.
func (c degreeCensus) extendWalks(walks []int64, ceiling int64) (total int64) {
	for i, class := range c.classes {
		total += min(walks[i], ceiling-total)
		if onward := class.degree - 1; onward > 1 && walks[i] > ceiling/onward {
			walks[i] = ceiling
		} else {
			walks[i] *= onward
		}
	}
	return total
}

// growBalls moves balls from r − 1 to r, and returns a limit on the ordered pairs
// within r steps. balls[i] limits the other nodes within reach of a node of
// class i: at best, those it reached before have the largest degrees.
func (c degreeCensus) growBalls(balls []int64, r int) (total int64) {
	classes := c.classes
	if last := classes[len(classes)-1]; last.degree == 1 && r > 1 {
		classes = classes[:len(classes)-1]
		total = c.leafBalls(balls, last.count)
	}
	for i, class := range classes {
		if reached := balls[i]; reached <= class.above {
			balls[i] = class.degree + c.onwardOfLargest(reached)
		} else { // the root is among the largest, and is passed over
			balls[i] = 1 + c.onwardOfLargest(reached+1)
		}
		balls[i] = min(balls[i], c.nodes-1)
		total += class.count * balls[i]
	}
	return total
}

// classOf returns the class of the node with the rank-th largest degree.
func (c degreeCensus) classOf(rank int64) degreeClass {
	return c.classes[sort.Search(len(c.classes)-1, func(i int) bool { return c.classes[i+1].above >= rank })]
}

// onwardOfLargest returns the sum of degree − 1 over the count largest degrees.
func (c degreeCensus) onwardOfLargest(count int64) int64 {
	class := c.classOf(count)
	return class.onwardAbove + (count-class.above)*(class.degree-1)
}

// leafBalls returns a limit on the sum of the leaves' balls, one step on from
// balls. A leaf reaches as many nodes as its neighbour did a step earlier, and
// the best neighbours have room for only so many leaves.
func (c degreeCensus) leafBalls(balls []int64, leaves int64) (total int64) {
	inward := min(1, c.nodes-leaves-1) // the edge that joins an inner node to the others
	for i, class := range c.classes[:len(c.classes)-1] {
		hosted := min(leaves, class.count*(class.degree-inward))
		total += hosted * balls[i]
		leaves -= hosted
	}
	return total
}

// pairsWithinTwo returns a limit on the pairs within two steps that is tight for
// a dense core with a sparse fringe. It grants every pair in the core and counts
// the edges and wedges that end in the fringe. Any split is valid; it tries
// fringes of the lowest degrees, in sizes that grow geometrically.
func (c degreeCensus) pairsWithinTwo(ctl *task.Control) int64 {
	best := pairsAmong(c.nodes)
	var fringe, stubs int64
	for i := len(c.classes) - 1; i >= 0; i-- {
		class := c.classes[i]
		for left := class.count; left > 0; {
			work.Poll(ctl)
			added := min(left, 1+fringe/8)
			left -= added
			fringe += added
			stubs += added * class.degree
			if added > fringe/16 { // else a small class, of which there may be thousands
				best = min(best, pairsAmong(c.nodes-fringe)+stubs+c.wedgesInto(fringe, stubs))
			}
		}
	}
	return best
}

// wedgesInto returns the most two-step paths that can end in a set of nodes with
// the given size and sum of degrees. The j-th neighbour that a node of degree k
// has in the set adds k − j paths, so the stubs go where that gain is largest.
func (c degreeCensus) wedgesInto(size, stubs int64) int64 {
	gainsAbove := func(level int64) (count, excess int64) {
		for _, class := range c.classes {
			first := class.degree - 1 - level
			if first <= 0 {
				break
			}
			taken := min(first, size)
			count += class.count * taken
			excess += class.count * (taken*first - pairsAmong(taken))
		}
		return count, excess
	}
	level := int64(sort.Search(int(c.classes[0].degree), func(level int) bool {
		count, _ := gainsAbove(int64(level))
		return count <= stubs
	}))
	_, excess := gainsAbove(level)
	return stubs*level + excess
}
