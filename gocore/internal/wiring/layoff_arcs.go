package wiring

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// LayOffArcs is LayOff for a digraph, and needs 2N² bits. arcs starts with a simple backbone of
// that many arcs, which leaves the stubs outFree and inFree. The result says whether it is intact,
// which it is if any simple digraph with these degrees contains it.
//
// Each tail in turn gets all its arcs. The bounds on its choice overlook that loops and the
// backbone's arcs are barred, so a few stubs may be left, which augmenting paths then place.
func LayOffArcs(ctl *task.Control, outFree, inFree []int32, arcs []graph.Edge, backbone int, seed uint64) (intact bool) {
	var scratch arena.Arena
	defer scratch.Release()
	var q quotas
	rng := random.New(seed, 0)
	tails, heads := newTailQueue(ctl, &scratch, outFree), newOpenNodes(ctl, &scratch, inFree)
	matrix := newArcMatrix(ctl, &scratch, outFree, inFree, arcs[:backbone])
	row := make([]graph.Edge, len(outFree))
	for len(heads.classes) > 0 && tails.from[tails.next].stubs > 0 {
		work.Poll(ctl)
		partners := tails.from[tails.next]
		u := tails.pop()
		for v := range matrix.barred(u) {
			heads.bar(v)
		}
		k := q.reset(heads.classes, int(outFree[u]))
		q.boundArcs(&rng, &tails)
		q.draw(&rng, heads.classes, k, partners)
		heads.join(&rng, u, row[:k])
		heads.lower()
		matrix.addAll(row[:k])
	}
	return matrix.complete(&rng, arcs, backbone)
}

// A tailQueue hands out the tails by falling number of free stubs.
type tailQueue struct {
	nodes   []int32
	next    int
	from    []moments // by place, of that tail and all later ones
	atLeast []int32   // by r, the tails that had r stubs or more at the start
}

func newTailQueue(ctl *task.Control, scratch *arena.Arena, free []int32) tailQueue {
	n := len(free)
	nodes, sorted := rank.ByDegree(ctl, scratch, free)
	t := tailQueue{nodes: nodes, from: make([]moments, n+1), atLeast: make([]int32, n+1)}
	for _, k := range sorted {
		t.atLeast[k]++
	}
	for i := n - 1; i >= 0; i-- {
		k, later := int(sorted[i]), t.from[i+1]
		t.from[i] = moments{later.nodes + min(k, 1), later.stubs + k, later.squares + k*k}
		t.atLeast[i] += t.atLeast[i+1]
	}
	return t
}

func (t *tailQueue) pop() int32 {
	t.next++
	return t.nodes[t.next-1]
}

// room returns how many arcs the queued tails can send to r heads, and how many of them can send r.
func (t *tailQueue) room(r int) (arcs, full int) {
	full = max(int(t.atLeast[r])-t.next, 0)
	return r*full + t.from[t.next+full].stubs, full
}
