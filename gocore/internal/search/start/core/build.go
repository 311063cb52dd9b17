// Package core builds graphs around a core of hubs, and searches for the plan
// that gives the shortest paths.
//
// A construction joins the hubs to each other, grows a forest from all of them
// at once, and pairs the stubs that are left. With one hub and no other option
// it is the paper's model at p = 1. With direction the hubs are joined both ways, and
// one forest leads out of them and another into them.
package core

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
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
	Lines                 // none: the hubs are the points of a plane, and each of the next largest nodes joins those on one line
)

// A Plan describes one construction.
type Plan struct {
	Shape Shape
	Hubs  int // for Polarity and Lines, q²+q+1 with q a prime power
	// In a Random or Nested core a hub has Links links on average. In a Random
	// one its share goes with the power Tilt of its degree.
	Links, Tilt float64
	// Ties is how many hubs each of the next largest nodes joins, at least 1.
	Ties float64
	// Turn is the number of layers, whole or not, that the forest fills with the
	// largest degrees. After that it takes the smallest first: a leaf depends on
	// its one link, while a node with many gets by on random ones.
	Turn float64
	// Spreading is the share of the leftover stubs that join the lowest degrees to random high
	// ones. It is 0 with direction.
	Spreading float64
	// Sorting is the share of those then left that are paired highest degree
	// to lowest. The rest are paired at random.
	Sorting float64
	// Peers is the share of the other nodes' stubs that the forest leaves for nodes of similar
	// degree. It is 0 with direction.
	Peers float64
	// Rising lets the smallest parents choose first once the forest has turned.
	Rising bool
}

// A Builder keeps its arrays from one construction to the next.
type Builder struct {
	problem *problem.Problem
	degrees []int32 // the problem's HubDegrees
	nodes   []int32 // 0 to n-1
	sides   []side
	order   []int32 // in which the nodes join a forest
	placed  []bool  // by node, in that forest
	free    []int32 // stubs, by vertex
	held    []int32 // stubs set aside for peers, by node
	spare   []int32
	edges   []graph.Edge
	rules   *ruleState // nil without any
}

// NewBuilder returns a builder of a problem's graphs.
func NewBuilder(owner *arena.Arena, p *problem.Problem) *Builder {
	work.Reserve(29*int64(p.Vertices()) + 12*int64(p.Edges))
	array := func() []int32 { return arena.Make[int32](owner, p.Vertices()) }
	b := &Builder{
		problem: p, degrees: p.HubDegrees, nodes: arena.Make[int32](owner, p.Nodes()), order: array(), free: array(), held: array(), spare: array(),
		placed: arena.Make[bool](owner, p.Nodes()), edges: arena.Make[graph.Edge](owner, p.Edges), rules: newRuleState(owner, p),
	}
	for v := range b.nodes {
		b.nodes[v] = int32(v)
	}
	b.sides = sidesOf(owner, p, b.nodes)
	return b
}

// Build returns a simple connected graph that obeys the rules and is valid until the
// next call, or nil if repair under the rules fails. It takes near-linear time.
func (b *Builder) Build(ctl *task.Control, budget *work.Budget, plan Plan, seed uint64) []graph.Edge {
	m, rng := b.problem.Edges, random.New(seed, 0)
	budget.Spend(tuning.BuildUnits(b.problem.Vertices(), m))
	copy(b.free, b.problem.Degrees)
	b.edges = b.edges[:0]
	if b.rules != nil {
		b.joinKept()
	}
	b.joinHubs(ctl, plan, &rng)
	if plan.Peers > 0 {
		b.holdForPeers(plan, &rng)
	}
	backbone := b.growForests(ctl, plan, &rng)
	if plan.Peers > 0 {
		b.pairPeers(ctl, plan.Hubs, &rng)
	}
	if plan.Spreading > 0 {
		b.spreadLow(ctl, int(plan.Spreading*float64(m-len(b.edges))), &rng)
	}
	sorted := int(plan.Sorting*float64(m-len(b.edges))) / len(b.sides)
	for _, s := range b.sides {
		b.pairHighToLow(ctl, s, sorted, &rng)
	}
	b.pairAtRandom(ctl, rng.Uint64())
	if b.rules != nil {
		return b.rules.repair(ctl, budget, &rng, b.edges)
	}
	b.mend(ctl, backbone, rng.Uint64())
	return b.edges
}

// pairAtRandom uses up the stubs.
func (b *Builder) pairAtRandom(ctl *task.Control, seed uint64) {
	p, rest := b.problem, b.edges[len(b.edges):b.problem.Edges]
	if p.Directed() {
		wiring.PairArcs(ctl, b.nodes, b.free[:p.Nodes()], b.free[p.Nodes():], rest, seed)
		p.FromArcs(rest)
	} else {
		wiring.Pair(ctl, b.nodes, b.free, rest, seed)
	}
	b.edges = b.edges[:p.Edges]
}

// mend makes the graph simple and connected, and spares its first edges.
func (b *Builder) mend(ctl *task.Control, backbone int, seed uint64) {
	p := b.problem
	if !p.Directed() {
		wiring.MakeSimple(ctl, p.Nodes(), b.edges, backbone, seed)
		wiring.Connect(ctl, p.Nodes(), b.edges)
		return
	}
	p.ToArcs(b.edges)
	wiring.MakeSimpleArcs(ctl, p.Nodes(), b.edges, backbone, seed)
	wiring.ConnectStrongly(ctl, p.Nodes(), b.edges, nil, seed)
	p.FromArcs(b.edges)
}

// link joins two nodes, both ways if there is direction.
func (b *Builder) link(u, v int32) {
	b.join(u, b.problem.Head(v))
	if b.problem.Directed() {
		b.join(v, b.problem.Head(u))
	}
}

// join adds an edge if both ends have a free stub.
func (b *Builder) join(u, v int32) {
	if b.free[u] > 0 && b.free[v] > 0 {
		b.edges = append(b.edges, graph.Edge{u, v})
		b.free[u]--
		b.free[v]--
	}
}
