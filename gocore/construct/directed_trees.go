package construct

import (
	"sort"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// leastLeafShare is where both ways to end a tree give the same path lengths on power laws.
const leastLeafShare = 0.25

// treePair describes a tree out of a root and a tree into it.
type treePair struct {
	size            int     // their arcs; one that is in both counts once
	spanning        bool    // both hold every node, so they are strongly connected
	outFree, inFree []int32 // by node, the stubs that they leave
}

// growTrees runs the directed model's first phase, and writes the trees to the start of arcs.
//
// Each tree is growTree on one kind of degree. The stub that growTree takes for the edge to a
// node's parent is the one that joins the node to the other tree, so the two never compete.
func growTrees(ctl *task.Control, scratch *arena.Arena, out, in []int32, opts Options, seed uint64, arcs []graph.Edge) treePair {
	n, root := len(out), findRoot(ctl, out, in)
	if opts.P == 0 || root < 0 {
		return treePair{outFree: out, inFree: in}
	}
	degrees := [2][]int32{out, in}
	trees := [2][]graph.Edge{arcs, arena.Make[graph.Edge](scratch, n)}
	work.Each(ctl, 2, func(_, i int) {
		var own arena.Arena
		defer own.Release()
		rng := random.New(seed, uint64(i))
		nodes, free := candidates(ctl, &own, degrees[i], degrees[1-i], root)
		if i == 1 {
			shuffleTies(ctl, &rng, nodes[1:], free[1:])
		}
		trees[i] = trees[i][:growTree(ctl, nodes, free, opts, rng.Uint64(), trees[i])]
	})
	pair := treePair{size: mergeTrees(ctl, n, trees[0], trees[1], arcs), spanning: len(trees[0]) == n-1 && len(trees[1]) == n-1}
	var free [2][]int32
	for end := range free {
		free[end] = arena.Make[int32](scratch, n)
	}
	work.Each(ctl, 2, func(_, end int) {
		left := free[end]
		copy(left, degrees[end])
		work.Steps(ctl, pair.size, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				left[arcs[i][end]]--
			}
		})
	})
	pair.outFree, pair.inFree = free[0], free[1]
	return pair
}

// findRoot returns the first node with the largest product of its degrees, or -1 if that is 0.
func findRoot(ctl *task.Control, out, in []int32) (root int32) {
	root, most := -1, int64(0)
	work.Steps(ctl, len(out), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			if product := int64(out[v]) * int64(in[v]); product > most {
				root, most = int32(v), product
			}
		}
	})
	return root
}

// candidates returns the nodes that a tree may take, with their degrees: the root, and then by
// falling degree those that have a stub of the other kind for the arc from their parent.
//
// A tree that takes a share q of the nodes of degree 1 has no stub left, and the others can only
// form chains, of 1/q nodes on average. Below leastLeafShare the tree stops where it is widest.
func candidates(ctl *task.Control, scratch *arena.Arena, degrees, other []int32, root int32) (nodes, sorted []int32) {
	keys := arena.Make[int32](scratch, len(degrees))
	width := 2 // the free stubs of the tree where it is widest
	work.Steps(ctl, len(keys), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			if other[v] > 0 {
				keys[v] = degrees[v]
				width += max(int(degrees[v])-2, 0)
			}
		}
	})
	keys[root] = graph.MaxEdges + 1
	nodes, sorted = rank.ByDegree(ctl, scratch, keys)
	above := func(k int32) int { return sort.Search(len(sorted), func(i int) bool { return sorted[i] <= k }) }
	count := above(0)
	if float64(width) < leastLeafShare*float64(count-above(1)) {
		count = above(2)
	}
	sorted[0] = degrees[root]
	return nodes[:count], sorted[:count]
}

// shuffleTies puts the nodes of each degree in random order. Otherwise equal out- and in-degrees
// would make one tree the reverse of the other, and half of their arcs would lead straight back.
func shuffleTies(ctl *task.Control, rng *random.Source, nodes, sorted []int32) {
	first := 0 // of the current degree
	work.Steps(ctl, len(nodes), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if sorted[i] != sorted[first] {
				first = i
			}
			j := first + rng.Below(i-first+1)
			nodes[i], nodes[j] = nodes[j], nodes[i]
		}
	})
}

// mergeTrees takes two trees as pairs of parent and child, of which outward starts arcs. It adds
// the arcs from child to parent of inward that are new, and returns the number of both.
func mergeTrees(ctl *task.Control, n int, outward, inward, arcs []graph.Edge) (size int) {
	var scratch arena.Arena
	defer scratch.Release()
	parents := arena.Make[int32](&scratch, n) // in outward, plus one
	work.Steps(ctl, len(outward), func(lo, hi int) {
		for _, e := range outward[lo:hi] {
			parents[e[1]] = e[0] + 1
		}
	})
	size = len(outward)
	work.Steps(ctl, len(inward), func(lo, hi int) {
		for _, e := range inward[lo:hi] {
			if parents[e[0]] != e[1]+1 {
				arcs[size] = graph.Edge{e[1], e[0]}
				size++
			}
		}
	})
	return size
}
