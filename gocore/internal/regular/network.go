package regular

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
)

// A network is a simple graph under construction. Each node has a fixed number
// of slots for neighbours.
type network struct {
	first []int32 // the slots of node u are first[u] to first[u+1]-1
	size  []int32 // how many of them are taken
	slots []int32
	// firm counts each node's leading slots that came from a construction. The
	// others are loose: mending filled them at random, so polishing starts there.
	firm []int32
}

func newNetwork(capacities []int32) *network {
	n := len(capacities)
	g := &network{first: runningTotals(capacities), size: arena.Make[int32](nil, n)}
	g.slots = arena.Make[int32](nil, int(g.first[n]))
	return g
}

func (g *network) clone() *network {
	return &network{g.first, slices.Clone(g.size), slices.Clone(g.slots), slices.Clone(g.firm)}
}

func (g *network) nodes() int { return len(g.size) }

func (g *network) neighbours(u int32) []int32 { return g.slots[g.first[u]:][:g.size[u]] }

func (g *network) room(u int32) int32 { return g.first[u+1] - g.first[u] - g.size[u] }

// apart reports whether an edge between u and v would keep the graph simple.
func (g *network) apart(u, v int32) bool { return u != v && !slices.Contains(g.neighbours(u), v) }

func (g *network) push(u, v int32) {
	g.slots[g.first[u]+g.size[u]] = v
	g.size[u]++
}

func (g *network) link(u, v int32) {
	g.push(u, v)
	g.push(v, u)
}

// replace turns u's neighbour from into to, in the same slot.
func (g *network) replace(u, from, to int32) {
	list := g.neighbours(u)
	list[slices.Index(list, from)] = to
}

// swap turns the edges a-b and c-d into a-c and b-d.
func (g *network) swap(a, b, c, d int32) {
	g.replace(a, b, c)
	g.replace(b, a, d)
	g.replace(c, d, a)
	g.replace(d, c, b)
}

// unlink removes an edge. Its ends stay listed just beyond the taken slots.
func (g *network) unlink(u, v int32) {
	for _, end := range [...]graph.Edge{{u, v}, {v, u}} {
		list := g.neighbours(end[0])
		at, last := slices.Index(list, end[1]), len(list)-1
		list[at], list[last] = list[last], list[at]
		g.size[end[0]]--
		if g.firm != nil && int32(at) < g.firm[end[0]] {
			firm := &g.firm[end[0]]
			if *firm--; int(*firm) < last {
				list[at], list[*firm] = list[*firm], list[at]
			}
		}
	}
}

// looseNodes lists the nodes that have a loose slot.
func (g *network) looseNodes() (loose []int32) {
	for u, firm := range g.firm {
		if firm < g.size[u] {
			loose = append(loose, int32(u))
		}
	}
	return loose
}

// edges lists the edges, with node u renamed label[u].
func (g *network) edges(label []int32) []graph.Edge {
	edges := arena.Make[graph.Edge](nil, len(g.slots)/2)[:0]
	for u := range int32(g.nodes()) {
		for _, v := range g.neighbours(u) {
			if u < v {
				edges = append(edges, graph.Edge{label[u], label[v]})
			}
		}
	}
	return edges
}
