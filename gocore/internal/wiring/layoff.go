package wiring

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// LayOff completes a simple graph with these degrees, which must have one, in linear time. It is
// the method of Havel and Hakimi with random neighbours: each node of order in turn gets all its
// edges, such that the stubs that are left still have a simple graph.
//
// order must list the nodes by falling degree. edges starts with a tree of that many edges, each
// from a parent to a later node, sorted by parent. If the tree does not fit, as long a start of it
// is kept as a few bisection steps can find. The result says whether it is intact.
func LayOff(ctl *task.Control, degrees, order []int32, edges []graph.Edge, tree int, seed uint64) (intact bool) {
	work.Reserve(16*int64(len(degrees)) + 8*int64(tree))
	var own, scratch arena.Arena
	defer own.Release()
	defer scratch.Release()
	wanted := append(arena.Make[graph.Edge](&own, tree)[:0], edges[:tree]...)
	var b builder
	kept := longestFit(tree, func(kept int) bool {
		scratch.Release()
		copy(edges, wanted[:kept])
		b = builder{ctl: ctl, order: order, tree: edges[:kept], out: edges[kept:], rng: random.New(seed, 0)}
		b.open = newOpenNodes(ctl, &scratch, b.freeStubs(&scratch, degrees))
		return b.passTree()
	})
	for len(b.out) > 0 {
		if !b.step() {
			panic(notGraphical)
		}
	}
	return kept == tree
}

// A builder is one attempt of LayOff.
type builder struct {
	ctl    *task.Control
	order  []int32      // the nodes that are still to be laid off
	tree   []graph.Edge // the edges to their children
	out    []graph.Edge // the room for the edges that are missing
	open   openNodes
	quotas quotas
	rng    random.Source
}

func (b *builder) freeStubs(scratch *arena.Arena, degrees []int32) []int32 {
	free := append(arena.Make[int32](scratch, len(degrees))[:0], degrees...)
	work.Steps(b.ctl, len(b.tree), func(lo, hi int) {
		for _, e := range b.tree[lo:hi] {
			free[e[0]]--
			free[e[1]]--
		}
	})
	return free
}

// passTree lays off nodes until it has passed the last parent and placed an edge, and reports
// whether it got there. No later step can fail.
func (b *builder) passTree() bool {
	for missing := len(b.out); len(b.out) > 0 && (len(b.tree) > 0 || len(b.out) == missing); {
		if !b.step() {
			return false
		}
	}
	return true
}

// step lays off the next node, and reports whether the stubs that are left have a simple graph.
func (b *builder) step() bool {
	work.Poll(b.ctl)
	u := b.order[0]
	b.order = b.order[1:]
	k := b.open.remove(u)
	for ; len(b.tree) > 0 && b.tree[0][0] == u; b.tree = b.tree[1:] {
		if k > 0 {
			b.open.bar(b.tree[0][1])
		}
	}
	if k == 0 {
		return true
	}
	classes := b.open.classes
	if b.quotas.reset(classes, k) < k || !b.quotas.boundEdges(&b.rng, classes) {
		return false
	}
	b.quotas.draw(&b.rng, classes, k, b.quotas.members)
	b.open.join(&b.rng, u, b.out[:k])
	b.open.lower()
	b.out = b.out[k:]
	return true
}
