// Package core builds graphs around a core of hubs, and searches for the plan
// that gives the shortest paths. Nodes are numbered by falling degree.
//
// A construction joins the hubs to each other, grows a forest from all of them
// at once, and pairs the stubs that are left. With one hub and no other option
// it is the paper's model at p = 1.
package core

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/score"
	"dbcm/gocore/internal/wiring"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Shape is the kind of graph that joins the hubs.
type Shape int

const (
	Clique   Shape = iota // every two hubs are neighbours
	Polarity              // a polarity graph: any two hubs are within two steps
	Random                // a random graph
	Nested                // the pairs with the largest products of degrees
)

// A Plan describes one construction.
type Plan struct {
	Shape Shape
	Hubs  int // for Polarity, q²+q+1 with q a prime power
	// In a Random or Nested core a hub has Links links on average. In a Random
	// one its share goes with the power Tilt of its degree.
	Links, Tilt float64
	// Ties is how many hubs each of the next largest nodes joins, at least 1.
	Ties float64
	// Turn is the number of layers, whole or not, that the forest fills with the
	// largest degrees. After that it takes the smallest first: a leaf depends on
	// its one link, while a node with many gets by on random ones.
	Turn float64
	// Sorting is the share of the leftover stubs that are paired highest degree
	// to lowest. The rest are paired at random.
	Sorting float64
}

// A Builder keeps its arrays from one construction to the next.
type Builder struct {
	degrees []int32
	nodes   []int32 // 0 to n-1
	order   []int32 // in which the nodes join the forest
	free    []int32
	spare   []int32
	edges   []graph.Edge
}

// NewBuilder takes the falling degrees of a simple connected graph with m edges.
func NewBuilder(owner *arena.Arena, degrees []int32, m int) *Builder {
	n := len(degrees)
	work.Reserve(16*int64(n) + 12*int64(m))
	array := func() []int32 { return arena.Make[int32](owner, n) }
	b := &Builder{degrees, array(), array(), array(), array(), arena.Make[graph.Edge](owner, m)}
	for v := range b.nodes {
		b.nodes[v] = int32(v)
	}
	return b
}

// Build returns a simple connected graph, valid until the next call, and charges
// the work to the budget.
func (b *Builder) Build(ctl *task.Control, budget *work.Budget, plan Plan, seed uint64) []graph.Edge {
	rng := random.New(seed, 0)
	copy(b.free, b.degrees)
	b.edges = b.edges[:0]
	b.joinHubs(ctl, plan, &rng)
	b.growForest(ctl, plan, &rng)
	backbone := len(b.edges)
	b.pairHighToLow(ctl, int(plan.Sorting*float64(cap(b.edges)-backbone)), &rng)
	wiring.Pair(ctl, b.nodes, b.free, b.edges[len(b.edges):cap(b.edges)], rng.Uint64())
	b.edges = b.edges[:cap(b.edges)]
	wiring.MakeSimple(ctl, len(b.degrees), b.edges, backbone, rng.Uint64())
	wiring.Connect(ctl, len(b.degrees), b.edges)
	budget.Spend(score.Slowed(len(b.degrees), 40*int64(len(b.edges))+20*int64(len(b.degrees))))
	return b.edges
}

func (b *Builder) join(u, v int32) {
	b.edges = append(b.edges, graph.Edge{u, v})
	b.free[u]--
	b.free[v]--
}
