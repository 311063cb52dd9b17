// Package rewire holds the one mutable graph of the search, the move that changes it,
// and the repair that makes any graph obey a problem.
package rewire

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Graph gives each node as many slots as the problem gives it degree. A node's slots
// hold, in order: its kept edges, which never change; its movable edges; and nothing.
//
// Kernels may read Arrays while no slot is free.
type Graph struct {
	Arrays  *adjacency.Arrays
	Problem *problem.Problem
	taken   []int32 // slots, by node
	firm    []int32 // those taken before the first Repair
}

// New returns a graph that has only the kept edges.
func New(owner *arena.Arena, p *problem.Problem) *Graph {
	work.Reserve(8*int64(p.Edges) + 12*int64(p.Vertices()))
	g := &Graph{Arrays: adjacency.New(owner, p.Degrees), Problem: p, taken: arena.Make[int32](owner, p.Vertices())}
	for _, e := range p.Rules.Kept() {
		g.Link(e[0], e[1])
	}
	return g
}

// Load drops all edges but the kept ones, and adopts these.
func (g *Graph) Load(ctl *task.Control, edges []graph.Edge) {
	for v := range g.taken {
		g.taken[v] = g.Problem.Rules.KeptAt(int32(v))
	}
	g.Adopt(ctl, edges)
}

// Adopt adds, in order, those of the edges that have room and break no rule. It does
// not look for repeats, which Repair removes.
func (g *Graph) Adopt(ctl *task.Control, edges []graph.Edge) {
	rules := g.Problem.Rules
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for _, e := range edges[lo:hi] {
			u, v := e[0], e[1]
			if g.Problem.IsPair(u, v) && g.Room(u) > 0 && g.Room(v) > 0 && !rules.Keeps(u, v) && !rules.Forbids(u, v) {
				g.Link(u, v)
			}
		}
	})
}

// Edges lists the edges in out, which it overwrites, or in a new slice if out is nil.
func (g *Graph) Edges(ctl *task.Control, out []graph.Edge) []graph.Edge {
	if out == nil {
		out = arena.Make[graph.Edge](nil, len(g.Arrays.Neighbours)/2)
	}
	out = out[:0]
	work.Steps(ctl, g.Vertices(), func(lo, hi int) {
		for u := int32(lo); u < int32(hi); u++ {
			for _, v := range g.Of(u) {
				if u < v {
					out = append(out, graph.Edge{u, v})
				}
			}
		}
	})
	return out
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.taken) }

// Incoming returns a view of Arrays that lists, for each node, those from which an edge leads to it.
func (g *Graph) Incoming() *adjacency.Arrays {
	return &adjacency.Arrays{Offsets: g.Arrays.Offsets[g.Problem.Head(0):], Neighbours: g.Arrays.Neighbours}
}

// Of returns the neighbours of v.
func (g *Graph) Of(v int32) []int32 { return g.Arrays.Neighbours[g.Arrays.Offsets[v]:][:g.taken[v]] }

// Loose returns the neighbours in the slots that the first Repair filled.
func (g *Graph) Loose(v int32) []int32 { return g.Of(v)[g.firm[v]:] }

// Room returns the number of v's free slots.
func (g *Graph) Room(v int32) int32 { return g.Arrays.Degree(v) - g.taken[v] }

func (g *Graph) isLeaf(v int32) bool { return g.Arrays.Degree(v) == 1 && !g.Problem.Directed() }

// Joined reports whether u and v are neighbours. It scans those of the one that has fewer.
func (g *Graph) Joined(u, v int32) bool {
	if g.taken[u] > g.taken[v] {
		u, v = v, u
	}
	return slices.Contains(g.Of(u), v)
}

// CanLink reports whether an edge between u and v would be simple and allowed.
func (g *Graph) CanLink(u, v int32) bool {
	return g.Problem.IsPair(u, v) && !g.Problem.Rules.Forbids(u, v) && !g.Joined(u, v)
}

// Link adds an edge between two nodes that have room.
func (g *Graph) Link(u, v int32) {
	g.push(u, v)
	g.push(v, u)
}

func (g *Graph) push(u, v int32) {
	g.Arrays.Neighbours[g.Arrays.Offsets[u]+g.taken[u]] = v
	g.taken[u]++
}

// Unlink removes an edge that is not kept. Each end stays in the other's first free slot.
func (g *Graph) Unlink(u, v int32) {
	g.drop(u, v)
	g.drop(v, u)
}

func (g *Graph) drop(u, v int32) {
	slots := g.Of(u)
	g.taken[u]--
	slots[slices.Index(slots, v)] = slots[g.taken[u]]
	slots[g.taken[u]] = v
}
