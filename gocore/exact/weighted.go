package exact

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// An Inversion is two inner nodes whose weights are not degree-monotone: Heavy
// has the larger weight and the smaller degree.
type Inversion struct{ Heavy, Light int }

// WeightedTree returns Goubko's tree, which minimises the sum over pairs of
// weight(u)·weight(v)·distance(u, v) provided that, leaves aside, a smaller degree
// never has a larger weight. Where that fails the tree may not be the best, and
// an example is returned with it. It takes O(n log n) time.
//
// As in Huffman's code, the inner nodes, lightest first, each adopt the lightest
// subtrees so far and become a subtree themselves. Edges are (parent, child).
func WeightedTree(ctl *task.Control, degrees []int32, weights []float64) (edges []graph.Edge, inversion *Inversion, err error) {
	defer work.Catch(&err)
	requireCycles(degrees, 0, "a tree")
	scale := checkWeights(weights, len(degrees))
	var scratch arena.Arena
	defer scratch.Release()
	// A lightest-first list of the leaves, then one of the inner nodes.
	nodes := arena.Make[weighedNode](&scratch, len(degrees))
	leaves := 0
	for node, k := range degrees {
		nodes[node] = weighedNode{weights[node], k, int32(node)}
		if k == 1 {
			nodes[node], nodes[leaves] = nodes[leaves], nodes[node]
			leaves++
		}
	}
	leaves = min(leaves, len(nodes)-1) // of two leaves alone, one is the root
	sortByWeight(ctl, nodes[:leaves])
	sortByWeight(ctl, nodes[leaves:])
	inversion = findInversion(nodes[leaves:])
	for i := range nodes {
		nodes[i].weight *= scale
	}

	tree := arena.Make[graph.Edge](nil, len(nodes)-1)
	unfilled := len(tree)
	heap := lightestFirst(nodes[:leaves]) // a sorted list is a heap
	for i, parent := range nodes[leaves:] {
		children := parent.degree - 1
		if leaves+i == len(nodes)-1 {
			children++
		}
		for range children {
			if unfilled--; unfilled%pollEvery == 0 {
				work.Poll(ctl)
			}
			child := heap.pop()
			parent.weight += child.weight
			tree[unfilled] = graph.Edge{parent.node, child.node}
		}
		heap.push(parent)
	}
	return tree, inversion, nil
}

const pollEvery = 1 << 14

// checkWeights aborts on a bad weight, and returns a power of two that keeps the
// sum of the weights finite.
func checkWeights(weights []float64, nodes int) (scale float64) {
	if len(weights) != nodes {
		work.Abort(fmt.Errorf("there are %d weights for %d nodes; give one weight a node", len(weights), nodes))
	}
	for node, weight := range weights {
		if !(weight >= 0) || math.IsInf(weight, 1) {
			work.Abort(&degree.NodeError{Node: node, Problem: fmt.Sprintf("has weight %v, but weights must be finite and not negative", weight)})
		}
	}
	if slices.Max(weights) > 0x1p990 {
		return 0x1p-34
	}
	return 1
}

type weighedNode struct {
	weight       float64
	degree, node int32
}

func sortByWeight(ctl *task.Control, nodes []weighedNode) {
	compared := 0
	slices.SortFunc(nodes, func(a, b weighedNode) int {
		if compared++; compared%pollEvery == 0 {
			work.Poll(ctl)
		}
		if a.weight != b.weight {
			return cmp.Compare(a.weight, b.weight)
		}
		return cmp.Or(cmp.Compare(a.degree, b.degree), cmp.Compare(a.node, b.node))
	})
}

// findInversion looks for a fall in degree among nodes sorted by weight.
func findInversion(nodes []weighedNode) *Inversion {
	for i := 1; i < len(nodes); i++ {
		if nodes[i].degree < nodes[i-1].degree {
			return &Inversion{Heavy: int(nodes[i].node), Light: int(nodes[i-1].node)}
		}
	}
	return nil
}

// lightestFirst is a binary heap; container/heap would allocate for every node.
type lightestFirst []weighedNode

func (h *lightestFirst) push(item weighedNode) {
	*h = append(*h, item)
	heap := *h
	for i := len(heap) - 1; i > 0 && heap[i].weight < heap[(i-1)/2].weight; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
}

func (h *lightestFirst) pop() weighedNode {
	heap := *h
	top, last := heap[0], len(heap)-1
	heap[0] = heap[last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && heap[child+1].weight < heap[child].weight {
			child++
		}
		if heap[i].weight <= heap[child].weight {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	*h = heap[:last]
	return top
}
