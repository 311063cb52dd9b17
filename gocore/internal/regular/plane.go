package regular

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/polarity"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A cut is one way to get from the polarity graph of order q to a number of nodes.
type cut struct {
	q    int
	kind int
}

// The nodes to drop, or to copy, are taken in one of these orders. The nodes of a
// line share no neighbour but its pole, so whole lines change all degrees evenly.
const (
	linesThroughAbsolute = iota // through a point that lies on its own line
	linesThroughOrdinary
	scattered
	cutKinds
)

// cuts lists the ways worth trying for n nodes of the given mean degree. There
// are none if the graph is so sparse that few pairs are within three steps, or so
// dense that any graph has nearly all within two.
func cuts(n int, degree float64) (list []cut) {
	if size := float64(n); size > degree*degree*min(degree/2, 16) || 12*size < degree*degree {
		return nil
	}
	below, above := 2, 2
	for ; above*above+above+1 < n || !polarity.IsPrimePower(above); above++ {
		if polarity.IsPrimePower(above) {
			below = above
		}
	}
	for kind := range cutKinds {
		list = append(list, cut{above, kind})
		if below < above && 2*(below*below+below+1) >= n && degree > float64(below) {
			list = append(list, cut{below, kind})
		}
	}
	return list
}

// cost returns the budget units of building the cut.
func (c cut) cost(degree float64) int64 {
	q := int64(c.q)
	return q * q * (q + 1) * (40 + 2*max(0, q-int64(degree)))
}

// build returns a network of the given degrees that keeps as much of the polarity
// graph as it can, or nil.
func (c cut) build(ctl *task.Control, rng *random.Source, degrees []int32) *network {
	work.Reserve(20 * int64(c.q*c.q) * int64(c.q))
	points, edges := polarity.Graph(c.q)
	order := c.order(rng, networkOf(points, edges))
	n := len(degrees)
	if points > n {
		edges = withoutNodes(edges, points, order[:points-n])
	} else {
		edges = withTwins(edges, points, order[:n-points])
	}
	work.Poll(ctl)

	host := networkOf(n, edges)
	place, wanted := make([]int32, n), make([]int32, n)
	ranked, _ := rank.ByDegree(ctl, nil, host.size)
	for i, u := range ranked {
		place[u], wanted[u] = int32(i), degrees[i]
	}
	host.thin(ctl, rng, wanted)
	g := newNetwork(degrees)
	g.adopt(host.edges(place), ascending(n))
	if !g.mend(ctl, rng) {
		return nil
	}
	return g
}

func networkOf(n int, edges []graph.Edge) *network {
	degrees, err := graph.Degrees(nil, n, edges)
	work.Must(err)
	g := newNetwork(degrees)
	g.adopt(edges, ascending(n))
	return g
}

// order lists the plane's nodes, those to drop or copy first.
func (c cut) order(rng *random.Source, plane *network) []int32 {
	if c.kind == scattered {
		return shuffled(rng, plane.nodes())
	}
	degree := int32(c.q)
	if c.kind == linesThroughOrdinary {
		degree++
	}
	centre := int32(slices.Index(plane.size, degree))
	seen := make([]bool, plane.nodes())
	var order []int32
	for _, pole := range append([]int32{centre}, plane.neighbours(centre)...) {
		for _, u := range append([]int32{pole}, plane.neighbours(pole)...) {
			if !seen[u] {
				seen[u], order = true, append(order, u)
			}
		}
	}
	return order
}

// withoutNodes removes nodes, in place, and closes the gaps in the numbering.
func withoutNodes(edges []graph.Edge, n int, dropped []int32) []graph.Edge {
	stays := slices.Repeat([]int32{1}, n)
	for _, u := range dropped {
		stays[u] = 0
	}
	name, kept := runningTotals(stays), edges[:0]
	for _, e := range edges {
		if stays[e[0]]&stays[e[1]] == 1 {
			kept = append(kept, graph.Edge{name[e[0]], name[e[1]]})
		}
	}
	return kept
}

// withTwins adds a node with the same neighbours as each of the copied ones,
// which keeps the diameter.
func withTwins(edges []graph.Edge, n int, copied []int32) []graph.Edge {
	twin := make([]int32, n)
	for i, u := range copied {
		twin[u] = int32(n + i)
	}
	for _, e := range edges {
		u, v := twin[e[0]], twin[e[1]]
		if u > 0 {
			edges = append(edges, graph.Edge{u, e[1]})
		}
		if v > 0 {
			edges = append(edges, graph.Edge{e[0], v})
		}
		if u > 0 && v > 0 {
			edges = append(edges, graph.Edge{u, v})
		}
	}
	return edges
}

// maxCoverNodes bounds the square table of a cover.
const maxCoverNodes = 8192

// bestCut builds each cut that the budget allows, refines it briefly, and returns
// the best, or nil.
func (s *search) bestCut(budget *work.Budget) (best *candidate) {
	list := cuts(len(s.degrees), s.meanDegree())
	for i, c := range list {
		cost := c.cost(s.meanDegree()) + s.fitCost()
		if s.done() || best != nil && budget.Used() >= 1 || 2*cost > s.opts.Budget.Left(1) {
			continue
		}
		budget.Spend(cost)
		built := s.offer(budget, c.build(work.Silent(s.ctl, 1), s.stream(), s.degrees))
		if built = s.refine(budget.Part(1/float64(len(list)-i)), built); s.better(built, best) {
			best = built
		}
		if debugCut != nil && built != nil {
			debugCut(c, built)
		}
	}
	return best
}

var debugCut func(cut, *candidate)

// refine anneals the cover of a candidate, and returns the better of the two.
func (s *search) refine(budget *work.Budget, c *candidate) *candidate {
	n := int64(len(s.degrees))
	setup := n*n/2 + 2*int64(s.stubs)*int64(s.meanDegree())
	if c == nil || s.done() || n > maxCoverNodes || budget.Left(1) < 2*(setup+s.measureCost()) {
		return c
	}
	return s.improve(budget, c, func(g *network, m *meter, rng *random.Source) bool {
		var memory arena.Arena
		defer memory.Release()
		m.pending += setup
		cover := newCover(&memory, g)
		cover.anneal(m, rng)
		return cover.uncovered == 0
	})
}
