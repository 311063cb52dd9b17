package rewire

import (
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
)

// A Move {a, b, c, d} swaps the edges a–b and c–d for a–d and c–b, which keeps every
// degree. So end i leaves end i^1 and joins end i^3.
type Move [4]int32

// Inverse returns the move that undoes m.
func (m Move) Inverse() Move { return Move{m[0], m[3], m[2], m[1]} }

// CanMake reports whether both new edges of a move would be simple and allowed.
func (g *Graph) CanMake(m Move) bool { return g.CanLink(m[0], m[3]) && g.CanLink(m[2], m[1]) }

// Make makes a move whose old edges exist. Each new edge takes the old one's slots.
// The time is linear in the degrees of the ends.
func (g *Graph) Make(m Move) {
	for end, v := range m {
		slots := g.Arrays.Of(v)
		slots[slices.Index(slots, m[end^1])] = m[end^3]
	}
}

// Arcs lists the slots of a graph's movable edges, in the order of their nodes. It
// stays valid whenever the graph has no free slot.
type Arcs struct {
	nodes      []int32 // that each arc leaves
	slots      []int32 // of each arc; nil if no edge is kept
	neighbours []int32
	tails      int // arcs that leave a tail
}

// Arcs returns the arcs from which to draw moves.
func (g *Graph) Arcs(owner *arena.Arena) *Arcs {
	rules := g.Problem.Rules
	count := 2 * (g.Problem.Edges - len(rules.Kept()))
	a := &Arcs{nodes: arena.Make[int32](owner, count)[:0], neighbours: g.Arrays.Neighbours}
	if len(rules.Kept()) > 0 {
		a.slots = arena.Make[int32](owner, count)[:0]
	}
	for v := range int32(g.Vertices()) {
		for slot := g.Arrays.Offsets[v] + rules.KeptAt(v); slot < g.Arrays.Offsets[v+1]; slot++ {
			a.nodes = append(a.nodes, v)
			if a.slots != nil {
				a.slots = append(a.slots, slot)
			}
		}
	}
	if g.Problem.Directed() {
		a.tails = count / 2
	}
	return a
}

// Len returns the number of arcs.
func (a *Arcs) Len() int { return len(a.nodes) }

// Near draws an arc that can swap with arc i, from a window of about span around it.
func (a *Arcs) Near(rng *random.Source, i, span int) int {
	first, count := a.tails, a.Len()-a.tails
	if i < a.tails {
		first = 0
	}
	return first + rng.Near(i-first, min(span, count), count)
}

// At returns the ends of arc i.
func (a *Arcs) At(i int) (from, to int32) {
	if a.slots != nil {
		return a.nodes[i], a.neighbours[a.slots[i]]
	}
	return a.nodes[i], a.neighbours[i]
}
