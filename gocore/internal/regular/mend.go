package regular

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// adopt adds those of the edges, renamed by place, for which there is room. A
// negative place drops a node.
func (g *network) adopt(edges []graph.Edge, place []int32) {
	for _, e := range edges {
		if u, v := place[e[0]], place[e[1]]; min(u, v) >= 0 && g.room(u) > 0 && g.room(v) > 0 {
			g.link(u, v)
		}
	}
}

// simplify removes the loops and repeated edges that adopt let in.
func (g *network) simplify(ctl *task.Control) {
	seenBy := arena.Make[int32](nil, g.nodes())
	work.Steps(ctl, g.nodes(), func(lo, hi int) {
		for u := int32(lo); u < int32(hi); u++ {
			list := g.neighbours(u)
			g.size[u], seenBy[u] = 0, u+1
			for _, v := range list {
				if seenBy[v] != u+1 {
					seenBy[v] = u + 1
					g.push(u, v)
				}
			}
		}
	})
}

// mend fills every free slot, changing few of the edges that are there. It
// reports false if it found no way, as can happen in very dense graphs.
func (g *network) mend(ctl *task.Control, rng *random.Source) bool {
	g.firm = slices.Clone(g.size)
	// New nodes would cluster if joined mostly to each other. Unless the old nodes
	// have room for them, they go inside old edges.
	var newRoom, oldRoom int
	for u := range int32(g.nodes()) {
		if g.firm[u] == 0 {
			newRoom += int(g.room(u))
		} else {
			oldRoom += int(g.room(u))
		}
	}
	var stubs []int32
	for u := range int32(g.nodes()) {
		for newRoom > 3*oldRoom && g.firm[u] == 0 && g.room(u) >= 2 && g.splice(rng, u, u) {
			work.Poll(ctl)
		}
		for range g.room(u) {
			stubs = append(stubs, u)
		}
	}
	random.Shuffle(rng, stubs)
	for ; len(stubs) > 0; stubs = stubs[2:] {
		if len(stubs)%1024 == 0 {
			work.Poll(ctl)
		}
		for try := 0; try < 8 && !g.apart(stubs[0], stubs[1]); try++ {
			other := 1 + rng.Below(len(stubs)-1)
			stubs[1], stubs[other] = stubs[other], stubs[1]
		}
		if u, v := stubs[0], stubs[1]; g.apart(u, v) {
			g.link(u, v)
		} else if !g.splice(rng, u, v) {
			return false
		}
	}
	return true
}

// splice turns a random edge x-y into u-x and v-y.
func (g *network) splice(rng *random.Source, u, v int32) bool {
	for range 4096 {
		x := int32(rng.Below(g.nodes()))
		if g.size[x] == 0 || !g.apart(u, x) {
			continue
		}
		if y := g.neighbours(x)[rng.Below(int(g.size[x]))]; g.apart(v, y) {
			g.unlink(x, y)
			g.link(u, x)
			g.link(v, y)
			return true
		}
	}
	return false
}

// connected reports whether every node can be reached from the first.
func (g *network) connected(ctl *task.Control) bool {
	seen := arena.Make[bool](nil, g.nodes())
	queue := arena.Make[int32](nil, g.nodes())[:1]
	seen[0] = true
	for i := 0; i < len(queue) && len(queue) < g.nodes(); i++ {
		if i%(1<<14) == 0 {
			work.Poll(ctl)
		}
		for _, v := range g.neighbours(queue[i]) {
			if !seen[v] {
				seen[v] = true
				queue = append(queue, v)
			}
		}
	}
	return len(queue) == g.nodes()
}

// fit returns the lift of v mended to the given degrees, or nil. Each orbit
// stands for an equal share of the nodes, so all lose or gain about as many.
func fit(ctl *task.Control, rng *random.Source, v *voltageGraph, degrees []int32) *network {
	place := arena.Make[int32](nil, v.nodes())
	for u := range v.orbits() {
		lo, hi := share(len(degrees), v.orbits(), u)
		orbit := place[u*v.order():][:v.order()]
		for i := range orbit {
			if orbit[i] = int32(lo + i); lo+i >= hi {
				orbit[i] = -1
			}
		}
	}
	g := newNetwork(degrees)
	v.lift(func(row []graph.Edge) {
		work.Poll(ctl)
		g.adopt(row, place)
	})
	g.simplify(ctl)
	if !g.mend(ctl, rng) {
		return nil
	}
	return g
}
