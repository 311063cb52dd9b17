package core

import (
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A side is the way in which a forest grows: out of the hubs or into them, or both at once.
type side struct {
	parents, children int32 // the first vertex of each role
	// The nodes by falling degree: as parents, and as children.
	largest, neediest []int32
}

func sidesOf(owner *arena.Arena, p *problem.Problem, nodes []int32) []side {
	if !p.Directed() {
		return []side{{0, 0, nodes, nodes}}
	}
	rng, head := random.New(0, 0), p.Head(0)
	sides := []side{{parents: 0, children: head}, {parents: head, children: 0}}
	for i := range sides {
		s := &sides[i]
		// Ties are shuffled, or with equal degrees each arc of one forest would lead straight back in the other.
		s.largest, _ = rank.Among(nil, owner, random.Permutation(&rng, len(nodes)), p.Degrees[s.parents:])
		s.neediest = slices.Clone(s.largest)
		slices.Reverse(s.neediest)
		s.neediest, _ = rank.Among(nil, owner, s.neediest, p.Degrees[s.children:])
	}
	return sides
}

// growForests returns how many of the edges so far are sure to be simple. While the forest out
// of the hubs grows, each other node holds back an arc for the one into them.
func (b *Builder) growForests(ctl *task.Control, plan Plan, rng *random.Source) (simple int) {
	holdBack := func(stubs int32) {
		for v := plan.Hubs; v < len(b.nodes) && b.problem.Directed(); v++ {
			b.free[v] -= stubs
		}
	}
	holdBack(1)
	b.growForest(ctl, b.sides[0], plan, rng)
	holdBack(-1)
	simple = len(b.edges)
	if b.problem.Directed() {
		b.growForest(ctl, b.sides[1], plan, rng)
	}
	return simple
}

// A grower is a forest in the making.
type grower struct {
	*Builder
	side
	size, most int // nodes
}

// takeLargest places the node that can have most children.
func (g *grower) takeLargest() int32 {
	for g.placed[g.largest[0]] {
		g.largest = g.largest[1:]
	}
	return g.place(g.largest[0])
}

// takeNeediest places the node that has fewest other ways to a parent.
func (g *grower) takeNeediest() int32 {
	for g.placed[g.neediest[len(g.neediest)-1]] {
		g.neediest = g.neediest[:len(g.neediest)-1]
	}
	return g.place(g.neediest[len(g.neediest)-1])
}

func (g *grower) place(v int32) int32 {
	g.order[g.size], g.placed[v] = v, true
	g.size++
	return v
}

// growForest hangs the other nodes from the hubs, layer by layer, for as long as
// there are free stubs to hang them from.
func (b *Builder) growForest(ctl *task.Control, s side, plan Plan, rng *random.Source) {
	n, g := len(b.nodes), grower{Builder: b, side: s}
	if p := b.problem; p.Directed() && p.Edges < 2*n {
		// Two forests cannot both span. They stop where they are widest, or the nodes that they
		// left would have only each other to form chains with.
		plan.Turn, n = tuning.NeverTurn, max(plan.Hubs, slices.IndexFunc(s.largest, func(v int32) bool { return p.Degrees[s.parents+v] <= 2 }))
	}
	g.most = n
	clear(b.placed)
	for _, hub := range b.nodes[:plan.Hubs] {
		g.place(hub)
	}
	for parent, turn := 0, plan.Turn; parent < g.size && g.size < n; turn-- {
		layerEnd, stubs := g.size, 0
		for _, v := range b.order[parent:layerEnd] {
			stubs += int(max(0, b.free[s.parents+v]))
		}
		forLargest := int(min(1, max(0, turn)) * float64(stubs))
		if turn < 1 {
			forLargest = int(max(0, turn) * min(float64(stubs), plan.Ties*float64(n-g.size)))
		}
		switch {
		case parent == 0 && plan.Shape == Lines:
			g.tieToLines(ctl, plan.Hubs, forLargest, rng)
			forLargest = 0
		case parent == 0 && plan.Ties > 1:
			g.tieToHubs(ctl, plan, forLargest, rng)
			forLargest = 0
		case plan.Rising && turn < 1:
			slices.Reverse(b.order[parent:layerEnd])
		}
		for ; parent < layerEnd; parent++ {
			if parent%(1<<12) == 0 {
				work.Poll(ctl)
			}
			forLargest -= g.hangFrom(s.parents+b.order[parent], forLargest)
		}
	}
}

// hangFrom gives a vertex all the children that it can have, the first few the largest, and
// returns their number.
func (g *grower) hangFrom(parent int32, few int) (children int) {
	for ; g.free[parent] > 0 && g.size < g.most; children++ {
		take := g.takeNeediest
		if children < few {
			take = g.takeLargest
		}
		if child := g.children + take(); g.mayHang(parent, child) {
			g.join(parent, child)
		}
	}
	return children
}

// tieToHubs spends about that many of the hubs' stubs on the next largest nodes,
// plan.Ties random hubs for each.
func (g *grower) tieToHubs(ctl *task.Control, plan Plan, spend int, rng *random.Source) {
	var scratch arena.Arena
	defer scratch.Release()
	total, free := 0, g.free[g.parents:][:plan.Hubs]
	for _, k := range free {
		total += int(k)
	}
	stubs := arena.Make[int32](&scratch, total)[:0]
	for hub, k := range free {
		for range k {
			stubs = append(stubs, g.parents+int32(hub))
		}
	}
	var chosen []int32
	for g.size < g.most && total-len(stubs) < spend {
		work.Poll(ctl)
		v := g.takeLargest()
		ties := min(int(plan.Ties+rng.Float()), max(1, int(g.problem.Degrees[g.parents+v])/2), int(g.free[g.children+v]))
		chosen = chosen[:0]
		for tries := tuning.TieTries * ties; tries > 0 && len(chosen) < ties && len(stubs) > 0; tries-- {
			if i := rng.Below(len(stubs)); !slices.Contains(chosen, stubs[i]) {
				chosen = append(chosen, stubs[i])
				g.join(stubs[i], g.children+v)
				stubs[i], stubs = stubs[len(stubs)-1], stubs[:len(stubs)-1]
			}
		}
	}
}
