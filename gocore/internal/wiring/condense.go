package wiring

import (
	"bytes"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	// maxPasses over the arcs cost about as much as the depth-first search that they spare.
	maxPasses = 16
	// strayShare of the nodes are few enough to leave to that search.
	strayShare = 256
)

// A condensation is a digraph seen as its strong components. Its lists hold places among the arcs.
type condensation struct {
	component []int32   // by node
	inner     [][]int32 // by component, arcs within it: all, but only late ones of the core
	between   []int32   // the arcs from one component with a cycle to another
	largest   int       // the component with the longest list of inner arcs
	source    int32     // a component that no arc enters
	deadEnd   bool      // some node has no arc in, or no arc out
}

// condense returns nil for a digraph that is strongly connected.
//
// A depth-first search waits for memory at each step. So passes over the list of arcs first find
// a core within one component, and the search sees that core as a single node.
func condense(ctl *task.Control, n int, arcs []graph.Edge) *condensation {
	var scratch arena.Arena
	defer scratch.Release()
	core := findCore(ctl, &scratch, n, arcs)
	strays := bytes.Count(core, []byte{0})
	if strays == 0 {
		return nil
	}
	listed := arcsOutside(ctl, core, arcs)
	work.Reserve(4*int64(n) + 32*int64(strays) + 32*int64(len(listed)))
	component, count := componentsAround(ctl, core, arcs, listed)
	if count == 1 {
		return nil
	}
	wanted := 2*len(listed) + mergeTries // enough of the core's arcs to take in the other components
	for i := len(arcs) - 1; i >= 0 && len(listed) < wanted; i-- {
		if core[arcs[i][0]]&core[arcs[i][1]] != 0 {
			listed = append(listed, int32(i))
		}
	}
	c := &condensation{component: component, inner: make([][]int32, count)}
	c.classify(ctl, arcs, listed)
	return c
}

// findCore returns 1 for nodes that share a component, and 0 for the others. In a small world
// those are nearly all the nodes of the giant component.
func findCore(ctl *task.Control, scratch *arena.Arena, n int, arcs []graph.Edge) []byte {
	reached := [2][]byte{arena.Make[byte](scratch, n), arena.Make[byte](scratch, n)}
	pivot, workers := int32(0), ctl
	if len(arcs) > 0 {
		pivot = arcs[0][1]
	}
	if len(arcs) < 1<<16 { // too few to share
		workers = work.Silent(ctl, 1)
	}
	work.Each(workers, 2, func(_, from int) {
		reached[from][pivot] = 1
		spread(ctl, arcs, from, reached[from])
	})
	for v, back := range reached[1] {
		reached[0][v] &= back
	}
	return reached[0]
}

// spread passes marks along the arcs, from the given end to the other.
func spread(ctl *task.Control, arcs []graph.Edge, from int, marks []byte) {
	for pass, before, missing := 0, len(marks), len(marks)-1; pass < maxPasses && missing < before && missing > len(marks)/strayShare; pass++ {
		work.Steps(ctl, len(arcs), func(lo, hi int) {
			part, marks, from := arcs[lo:hi], marks, from&1
			for i := range part {
				marks[part[i][from^1]] |= marks[part[i][from]]
			}
		})
		before, missing = missing, bytes.Count(marks, []byte{0})
	}
}

// arcsOutside lists the arcs that have an end outside the core.
func arcsOutside(ctl *task.Control, core []byte, arcs []graph.Edge) []int32 {
	work.Reserve(12 * int64(len(arcs)))
	parts := make([][]int32, len(arcs)/partArcs+1)
	work.Ranges(ctl, len(arcs), partArcs, func(_, lo, hi int) {
		var found []int32
		for i := lo; i < hi; i++ {
			if core[arcs[i][0]]&core[arcs[i][1]] == 0 {
				found = append(found, int32(i))
			}
		}
		parts[lo/partArcs] = found
	})
	return slices.Concat(parts...)
}

// componentsAround is graph.StrongComponents, given a core and the arcs outside it.
func componentsAround(ctl *task.Control, core []byte, arcs []graph.Edge, outside []int32) (component []int32, count int) {
	number, nodes := make([]int32, len(core)), 1 // the core is node 0
	for v, inCore := range core {
		if inCore == 0 {
			number[v] = int32(nodes)
			nodes++
		}
	}
	contracted := make([]graph.Edge, len(outside))
	work.Steps(ctl, len(outside), func(lo, hi int) {
		for k := lo; k < hi; k++ {
			contracted[k] = graph.Edge{number[arcs[outside[k]][0]], number[arcs[outside[k]][1]]}
		}
	})
	byNumber, count, err := graph.StrongComponents(ctl, nodes, contracted)
	work.Must(err)
	for v := range number {
		number[v] = byNumber[number[v]]
	}
	return number, count
}

// classify fills in the condensation from the listed arcs, among which are all between components.
func (c *condensation) classify(ctl *task.Control, arcs []graph.Edge, listed []int32) {
	each := func(visit func(i, from, to int32)) {
		work.Steps(ctl, len(listed), func(lo, hi int) {
			for _, i := range listed[lo:hi] {
				visit(i, c.component[arcs[i][0]], c.component[arcs[i][1]])
			}
		})
	}
	entered, left := make([]bool, len(c.inner)), make([]bool, len(c.inner))
	each(func(i, from, to int32) {
		if from == to {
			c.inner[from] = append(c.inner[from], i)
		} else {
			left[from], entered[to] = true, true
		}
	})
	each(func(i, from, to int32) {
		if from != to && c.inner[from] != nil && c.inner[to] != nil {
			c.between = append(c.between, i)
		}
	})
	for k, inner := range c.inner {
		if len(inner) > len(c.inner[c.largest]) {
			c.largest = k
		}
		c.deadEnd = c.deadEnd || inner == nil && !(entered[k] && left[k])
	}
	c.source = int32(slices.Index(entered, false))
}
