package regular

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/polarity"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A host is a graph of diameter 2 over the field of q elements.
type host struct {
	q   int
	mms bool // McKay–Miller–Širáň instead of polarity
}

func (h host) nodes() int {
	if h.mms {
		return 2 * h.q * h.q
	}
	return h.q*h.q + h.q + 1
}

func (h host) degree() int {
	if h.mms {
		return polarity.MMSDegree(h.q)
	}
	return h.q + 1
}

// A cut is one way to get from a host to a number of nodes.
type cut struct {
	host
	kind cutKind
}

// A cutKind says which nodes to drop or to copy. The nodes of a line share no
// neighbour but its pole, so whole lines change all degrees evenly.
type cutKind int

const (
	linesThroughAbsolute cutKind = iota // through a point that lies on its own line
	linesThroughOrdinary
	absolutesFirst // they are in no triangle, so thinning their edges does most harm
	attached       // none: new nodes hang on the degree that the host leaves spare
)

// cuts lists the ways worth trying for n nodes of the given mean degree, the most
// promising first. There are none if the graph is so sparse that few pairs are
// within three steps, or so dense that any graph has nearly all within two.
func cuts(n int, degree float64) (list []cut) {
	if size := float64(n); size > degree*degree*min(degree/2, 16) || 12*size < degree*degree {
		return nil
	}
	for _, mms := range [...]bool{false, true} {
		below, above := host{2, mms}, host{2, mms}
		for ; above.nodes() < n || !polarity.IsPrimePower(above.q); above.q++ {
			if polarity.IsPrimePower(above.q) {
				below = above
			}
		}
		if !mms {
			list = append(list, cut{above, linesThroughAbsolute}, cut{above, linesThroughOrdinary}, cut{above, absolutesFirst})
		} else if float64(above.degree()) <= degree+1 {
			list = append(list, cut{above, linesThroughOrdinary})
		}
		if below == above || 2*below.nodes() < n || float64(below.degree()) > degree {
			continue
		}
		list = append(list, cut{below, attached}, cut{below, linesThroughOrdinary})
	}
	return list
}

// cost returns the budget units of building the cut.
func (c cut) cost(degree float64) int64 {
	d := int64(c.degree())
	return int64(c.nodes()) * d * (60 + 3*max(0, d-int64(degree)))
}

// build returns a network of the given degrees that keeps as much of the host as
// it can, or nil.
func (c cut) build(ctl *task.Control, rng *random.Source, degrees []int32) *network {
	work.Reserve(24 * int64(c.nodes()) * int64(c.degree()))
	construct := polarity.Graph
	if c.mms {
		construct = polarity.MMS
	}
	points, edges := construct(c.q)
	order := c.order(rng, networkOf(points, edges))
	n := len(degrees)
	if points > n {
		edges = withoutNodes(edges, points, order[:points-n])
	} else if c.kind != attached {
		edges = withTwins(edges, points, order[:n-points])
	}
	work.Poll(ctl)

	kept := networkOf(n, edges)
	place, wanted := make([]int32, n), make([]int32, n)
	ranked, _ := rank.ByDegree(ctl, nil, kept.size)
	for i, u := range ranked {
		place[u], wanted[u] = int32(i), degrees[i]
	}
	kept.thin(ctl, rng, wanted)
	g := newNetwork(degrees)
	g.adopt(kept.edges(place), ascending(n))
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
	if c.kind == absolutesFirst {
		order := shuffled(rng, plane.nodes())
		slices.SortStableFunc(order, func(u, v int32) int { return int(plane.size[u] - plane.size[v]) })
		return order
	}
	degree := int32(c.degree())
	if c.kind == linesThroughAbsolute {
		degree--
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
