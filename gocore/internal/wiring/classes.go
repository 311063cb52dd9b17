package wiring

import (
	"slices"
	"sort"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A class is the nodes that have the same number of free stubs. The fields after end concern
// the node that is being laid off.
type class struct {
	stubs      int // of each member
	start, end int // places among the sorted nodes
	barred     int // the first members, which are the node's neighbours already
	taken      int // the members that become its neighbours
}

func (c *class) allowed() int { return c.end - c.start - c.barred }

// openNodes keeps the nodes that have free stubs, sorted by falling number of them.
type openNodes struct {
	nodes, place   []int32
	classes, spare []class
}

func newOpenNodes(ctl *task.Control, scratch *arena.Arena, free []int32) openNodes {
	nodes, sorted := rank.ByDegree(ctl, scratch, free)
	o := openNodes{nodes: nodes, place: arena.Make[int32](scratch, len(nodes))}
	work.Steps(ctl, len(nodes), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			o.place[nodes[i]] = int32(i)
		}
	})
	for start, end := 0, 0; start < len(nodes) && sorted[start] > 0; start = end {
		end = sort.Search(len(nodes), func(i int) bool { return sorted[i] < sorted[start] })
		o.classes = append(o.classes, class{stubs: int(sorted[start]), start: start, end: end})
	}
	return o
}

// classOf returns the index of v's class, or the number of classes if v has no free stub.
func (o *openNodes) classOf(v int32) int {
	place := int(o.place[v])
	return sort.Search(len(o.classes), func(i int) bool { return o.classes[i].end > place })
}

func (o *openNodes) swap(i, j int) {
	u, v := o.nodes[i], o.nodes[j]
	o.nodes[i], o.nodes[j] = v, u
	o.place[u], o.place[v] = int32(j), int32(i)
}

// remove moves u in front of all classes, and returns its free stubs.
func (o *openNodes) remove(u int32) (stubs int) {
	own := o.classOf(u)
	if own == len(o.classes) {
		return 0
	}
	for i := own; i >= 0; i-- {
		c := &o.classes[i]
		o.swap(int(o.place[u]), c.start)
		if c.start++; i < own {
			c.end++
		}
	}
	return o.classes[own].stubs
}

// bar keeps v from being taken in the next call of join.
func (o *openNodes) bar(v int32) {
	if i := o.classOf(v); i < len(o.classes) {
		c := &o.classes[i]
		o.swap(int(o.place[v]), c.start+c.barred)
		c.barred++
	}
}

// join writes the edges from u to as many random members of each class as are to be taken.
// Those move to the end of their class.
func (o *openNodes) join(rng *random.Source, u int32, out []graph.Edge) {
	local := *rng // keeps the state in a register
	nodes, place, at := o.nodes, o.place, 0
	for i := range o.classes {
		c := &o.classes[i]
		first, cut := c.start+c.barred, c.end-c.taken
		for last := c.end - 1; last >= cut; last-- {
			drawn := first + local.Below(last-first+1)
			v, other := nodes[drawn], nodes[last]
			nodes[drawn], nodes[last] = other, v
			place[other], place[v] = int32(drawn), int32(last)
			out[at] = graph.Edge{u, v}
			at++
		}
	}
	*rng = local
}

// lower moves the taken members of each class to the class with one stub less.
func (o *openNodes) lower() {
	next, count := slices.Grow(o.spare[:0], 2*len(o.classes))[:2*len(o.classes)], 0
	add := func(stubs, start, end int) {
		next[count].stubs, next[count].start, next[count].end, next[count].barred = stubs, start, end, 0
		count += min(end-start, 1)
	}
	stubs, start := 0, o.classes[0].start // of the members that the previous class gave up
	for i := range o.classes {
		c := &o.classes[i]
		end := c.start
		if c.stubs == stubs {
			end = start
		}
		add(stubs, start, end)
		add(c.stubs, end, c.end-c.taken)
		stubs, start = c.stubs-1, c.end-c.taken
	}
	if stubs > 0 {
		add(stubs, start, o.classes[len(o.classes)-1].end)
	}
	o.classes, o.spare = next[:count], o.classes
}
