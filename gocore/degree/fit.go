package degree

import (
	"fmt"
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Fit returns degrees, each at most its limit, with the largest sum that a
// simple connected graph allows. Limits that such a graph meets come back
// unchanged. Otherwise the largest are levelled down as far as the
// Erdős–Gallai condition demands, and if the sum is then odd, a small degree
// gives up one more. A node never gets less than one with a smaller limit.
//
// It fails if no connected graph fits. It takes the time of a sort.
func Fit(ctl *task.Control, limits []int32) (degrees []int32, err error) {
	defer work.Catch(&err)
	checkLimits(limits)
	n := len(limits)
	work.Reserve(20 * int64(n))
	var scratch arena.Arena
	defer scratch.Release()
	nodes, sorted := rank.ByDegree(ctl, &scratch, limits)
	for i := range sorted {
		sorted[i] = min(sorted[i], int32(n-1))
	}
	// An excess of 1 can go with the end that an odd sum costs anyway.
	if excess, _, _ := worstConditions(sorted); excess > total(sorted)%2 {
		levelDown(sorted, excess)
	}
	work.Poll(ctl)
	if total(sorted)%2 == 1 {
		sorted[oddOneOut(sorted)]--
	}
	degrees = make([]int32, n)
	for i, v := range nodes {
		degrees[v] = sorted[i]
	}
	return degrees, nil
}

// checkLimits aborts unless a tree fits within the limits.
func checkLimits(limits []int32) {
	n := len(limits)
	work.Must(checkSize(n))
	for v, limit := range limits {
		if limit < 0 {
			work.Abort(&NodeError{v, fmt.Sprintf("has limit %d, but a limit cannot be negative", limit)})
		}
		if limit == 0 && n > 1 {
			work.Abort(&NodeError{v, "has limit 0, so no connected graph fits; raise its limit or leave it out"})
		}
	}
	if sum, needed := total(limits), 2*(n-1); sum < needed {
		work.Abort(fmt.Errorf("no connected graph fits: %d nodes need %d edges, which have %d ends, but the limits sum to %d; raise them by %d in all",
			n, n-1, needed, sum, needed-sum))
	}
}

// worstConditions returns the most by which falling degrees break an
// Erdős–Gallai condition, or 0, and the first and last r with that excess.
// For r = 0 the excess is 0.
func worstConditions(sorted []int32) (excess, first, last int) {
	for c := range conditions(sorted, int(sorted[0])) {
		if c.demand-c.room > excess {
			excess, first = c.demand-c.room, c.r
		}
		if c.demand-c.room == excess {
			last = c.r
		}
	}
	return excess, first, last
}

// levelDown takes 1 from the last of the largest degrees, count times. Each
// step lowers the worst excess by 1, and no step can do more, so the sum that
// is left when the excess is gone is the largest possible.
func levelDown(sorted []int32, count int) {
	top, left := 1, int(sorted[0])-count
	for top < len(sorted) && left < top*int(sorted[top]) {
		left += int(sorted[top])
		top++
	}
	for i := range top {
		sorted[i] = int32((left + top - 1 - i) / top)
	}
}

// oddOneOut returns the position of the degree that gives up 1 to make the sum
// even: the smallest that can, since short paths run through the hubs. Rather
// than make the graph's first leaf, it takes a degree of 3. The excess must be
// at most 1.
func oddOneOut(sorted []int32) int {
	excess, first, tight := worstConditions(sorted)
	if excess > 0 {
		return first - 1 // the last that counts in every broken condition
	}
	// Where the r largest degrees use all their room, they need every end of
	// the nodes of degree up to r. An odd sum implies a further node above r.
	lastAbove := func(k int) int {
		end, _ := slices.BinarySearchFunc(sorted, k, func(d int32, k int) int { return k - int(d) })
		return end - 1
	}
	if i := lastAbove(max(tight, 2)); i >= 0 && sorted[i] == 3 && sorted[len(sorted)-1] > 1 {
		return i
	}
	return lastAbove(max(tight, 1))
}

func total(degrees []int32) (sum int) {
	for _, k := range degrees {
		sum += int(k)
	}
	return sum
}
