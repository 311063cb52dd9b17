package augment

import (
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// A reach tells whether paths exist in a condensation with some more arcs. A strongly
// connected graph stays so after a change if a path still leads along each arc that it lost.
// It serves one goroutine.
type reach struct {
	*condensation
	more   [][]graph.Edge       // by port: its further arcs, with their end there first
	places map[graph.Edge]int32 // in those lists
	marks  []int32              // by port
	stamp  int32
	queues [2][]int32
	looks  int // at ports and arcs
}

func newReach(c *condensation) *reach {
	work.Reserve(72 * int64(c.parts))
	return &reach{condensation: c, more: make([][]graph.Edge, 2*c.parts), places: map[graph.Edge]int32{}, marks: make([]int32, 2*c.parts)}
}

func flipped(e graph.Edge) graph.Edge { return graph.Edge{e[1], e[0]} }

func (r *reach) isWithinPart(e graph.Edge) bool { return r.port(e[0]) == r.beyond(e[1]) }

func (r *reach) add(e graph.Edge) {
	if r.isWithinPart(e) {
		return
	}
	for _, e := range [...]graph.Edge{e, flipped(e)} {
		list := &r.more[r.port(e[0])]
		r.places[e] = int32(len(*list))
		*list = append(*list, e)
	}
}

func (r *reach) remove(e graph.Edge) {
	if r.isWithinPart(e) {
		return
	}
	for _, e := range [...]graph.Edge{e, flipped(e)} {
		list := &r.more[r.port(e[0])]
		place, last := r.places[e], (*list)[len(*list)-1]
		(*list)[place], r.places[last] = last, place
		*list = (*list)[:len(*list)-1]
		delete(r.places, e)
	}
}

// bypasses reports whether a path leads from an arc's tail to its head. It searches from both,
// always from the one that will then have looked at less, so a hub is rarely expanded.
func (r *reach) bypasses(e graph.Edge) bool {
	if r.looks++; r.isWithinPart(e) {
		return true
	}
	if r.stamp == math.MaxInt32 {
		clear(r.marks)
		r.stamp = 0
	}
	r.stamp++
	for end, v := range e {
		r.queues[end], r.marks[r.port(v)] = append(r.queues[end][:0], r.port(v)), r.stamp
	}
	var next, spent [2]int
	for next[0] < len(r.queues[0]) && next[1] < len(r.queues[1]) {
		end, costs := 0, [2]int{r.cost(r.queues[0][next[0]]), r.cost(r.queues[1][next[1]])}
		if spent[1]+costs[1] < spent[0]+costs[0] {
			end = 1
		}
		port := r.queues[end][next[end]]
		next[end], spent[end], r.looks = next[end]+1, spent[end]+costs[end], r.looks+costs[end]
		if r.expand(&r.queues[end], port) {
			return true
		}
	}
	return false
}

func (r *reach) cost(port int32) int { return 1 + int(r.Degree(port)) + len(r.more[port]) }

// expand queues the ports after one, and reports whether that meets the other search.
func (r *reach) expand(queue *[]int32, port int32) (met bool) {
	meets := func(port int32) bool {
		if r.marks[port] != r.stamp {
			*queue, r.marks[port] = append(*queue, port), r.stamp
		}
		return r.marks[r.twin(port)] == r.stamp
	}
	return slices.ContainsFunc(r.Of(port), meets) || slices.ContainsFunc(r.more[port], func(e graph.Edge) bool { return meets(r.beyond(e[1])) })
}

// charge passes the looks on to a budget.
func (r *reach) charge(budget *work.Budget) {
	budget.Spend(tuning.BypassUnits(r.looks))
	r.looks = 0
}

// neededFirst moves arcs to the front with which a condensation is strongly connected, as it
// must be with all, and returns their number. None of them can be left out, unless that would
// take long to tell. Arcs at dead ends are the last to be left out, since fewer of them do.
func neededFirst(c *condensation, arcs []graph.Edge) (needed int) {
	r := newReach(c)
	var byDeadEnds [3][]graph.Edge
	for _, e := range slices.Backward(arcs) {
		r.add(e)
		count := c.deadEndsOf(e)
		byDeadEnds[count] = append(byDeadEnds[count], e)
	}
	spare := map[graph.Edge]bool{}
	for _, e := range slices.Concat(byDeadEnds[:]...) {
		if r.remove(e); r.isWithinPart(e) || r.looks < tuning.NeededLooks && r.bypasses(e) {
			spare[e] = true
		} else {
			r.add(e)
		}
	}
	rest := slices.DeleteFunc(slices.Clone(arcs), func(e graph.Edge) bool { return !spare[e] })
	needed = len(slices.DeleteFunc(arcs, func(e graph.Edge) bool { return spare[e] }))
	copy(arcs[needed:], rest)
	return needed
}

// deadEndsOf counts the ends of an arc that lie at one.
func (c *condensation) deadEndsOf(e graph.Edge) (count int) {
	for _, v := range e {
		if c.isDeadEnd(c.port(v)) {
			count++
		}
	}
	return count
}
