package wiring

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	// strongRounds is far more than any digraph of the tests needs.
	strongRounds = 200
	// mergeTries finds a swap between two components unless nearly all their pairs are joined.
	mergeTries = 64
)

// ConnectStrongly exchanges the heads of arcs until each node of a simple digraph reaches every
// other, and reports whether it got there. Every node must have an arc in and an arc out. If
// sides is not nil, only arcs from the same side exchange heads. The digraph stays simple.
func ConnectStrongly(ctl *task.Control, n int, arcs []graph.Edge, sides []int32, seed uint64) bool {
	rng := random.New(seed, 0)
	for range strongRounds {
		component, count, err := graph.StrongComponents(ctl, n, arcs)
		if work.Must(err); count == 1 {
			return true
		}
		c := condensation{ctl: ctl, arcs: arcs, sides: sides, component: component, rng: &rng}
		c.classify(count)
		if !c.mergeCycles() && !c.enterSource() {
			return false
		}
	}
	return false
}

// A condensation is a digraph seen as its strong components.
type condensation struct {
	ctl       *task.Control
	arcs      []graph.Edge
	sides     []int32
	component []int32
	rng       *random.Source

	inner   [][]int32           // by component, the arcs within it
	between map[graph.Edge]bool // the arcs from one component with inner arcs to another
	source  int32               // a component that no arc enters
}

func (c *condensation) classify(count int) {
	work.Reserve(25*int64(count) + 32*int64(len(c.arcs)))
	c.inner, c.between = make([][]int32, count), map[graph.Edge]bool{}
	entered := make([]bool, count)
	c.eachArc(func(i int, from, to int32) {
		if from == to {
			c.inner[from] = append(c.inner[from], int32(i))
		} else {
			entered[to] = true
		}
	})
	c.eachArc(func(i int, from, to int32) {
		if from != to && c.inner[from] != nil && c.inner[to] != nil {
			c.between[c.arcs[i]] = true
		}
	})
	c.source = int32(slices.Index(entered, false))
}

// eachArc visits every arc with the components of its ends.
func (c *condensation) eachArc(visit func(i int, from, to int32)) {
	work.Steps(c.ctl, len(c.arcs), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			visit(i, c.component[c.arcs[i][0]], c.component[c.arcs[i][1]])
		}
	})
}

func (c *condensation) side(v int32) int32 {
	if c.sides == nil {
		return 0
	}
	return c.sides[v]
}

// mergeCycles joins components to the source, each by a swap of two inner arcs, and reports
// whether it joined any. Once one component has all the cycles, it has all the nodes too.
func (c *condensation) mergeCycles() (merged bool) {
	joined := c.inner[c.source]
	for other, inner := range c.inner {
		work.Poll(c.ctl)
		for try := 0; try < mergeTries && inner != nil && int32(other) != c.source; try++ {
			e, f := &c.arcs[random.Pick(c.rng, joined)], &c.arcs[random.Pick(c.rng, inner)]
			if c.side(e[0]) == c.side(f[0]) && !c.between[graph.Edge{e[0], f[1]}] && !c.between[graph.Edge{f[0], e[1]}] {
				e[1], f[1] = f[1], e[1]
				joined, merged = append(joined, inner...), true
				break
			}
		}
	}
	return merged
}

// enterSource swaps an arc of the source with one outside it, which leads an arc into it.
// If there is no such swap, the source sends all the arcs that other nodes can take from it,
// so no digraph with these degrees has an arc into it.
func (c *condensation) enterSource() bool {
	senders := map[int32]int32{} // by side, the nodes of the source
	for v, component := range c.component {
		if component == c.source {
			senders[c.side(int32(v))]++
		}
	}
	received := make([]int32, len(c.component)) // by node, the arcs from the source
	c.eachArc(func(i int, from, _ int32) {
		if from == c.source {
			received[c.arcs[i][1]]++
		}
	})
	var outer []int32
	c.eachArc(func(i int, from, _ int32) {
		if arc := c.arcs[i]; from != c.source && received[arc[1]] < senders[c.side(arc[0])] {
			outer = append(outer, int32(i))
		}
	})
	if outer == nil {
		return false
	}
	f := &c.arcs[random.Pick(c.rng, outer)]
	e := &c.arcs[random.Pick(c.rng, c.partners(*f))]
	e[1], f[1] = f[1], e[1]
	return true
}

// partners returns the arcs of the source that can take the head of an arc outside it.
func (c *condensation) partners(outer graph.Edge) []int32 {
	sends := make([]bool, len(c.component))
	c.eachArc(func(i int, _, _ int32) {
		if c.arcs[i][1] == outer[1] {
			sends[c.arcs[i][0]] = true
		}
	})
	return slices.DeleteFunc(c.inner[c.source], func(i int32) bool {
		tail := c.arcs[i][0]
		return sends[tail] || c.side(tail) != c.side(outer[0])
	})
}

// ConnectMultiArcs is ConnectStrongly for a digraph that may have loops and parallel arcs.
func ConnectMultiArcs(ctl *task.Control, n int, arcs []graph.Edge) {
	component, count, err := graph.StrongComponents(ctl, n, arcs)
	work.Must(err)
	seen, last := make([]bool, count), -1
	for i := len(arcs) - 1; i >= 0; i-- {
		if c := component[arcs[i][0]]; c == component[arcs[i][1]] && !seen[c] {
			if seen[c] = true; last >= 0 {
				arcs[i][1], arcs[last][1] = arcs[last][1], arcs[i][1]
			}
			last = i
		}
	}
}
