package geometry

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/start/polarity"
	"dbcm/gocore/internal/search/tuning"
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
	if size := float64(n); size > degree*degree*min(degree/2, tuning.SparsestCut) || tuning.DensestCut*size < degree*degree {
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

// build returns a graph of the problem, yet to be repaired, that keeps as much of the
// host as the degrees allow.
func (c cut) build(ctl *task.Control, rng *random.Source, p *problem.Problem) *rewire.Graph {
	work.Reserve(24 * int64(c.nodes()) * int64(c.degree()))
	construct := polarity.Graph
	if c.mms {
		construct = polarity.MMS
	}
	points, edges := construct(c.q)
	order := c.order(rng, graphOf(ctl, points, edges))
	n := p.Nodes()
	if points > n {
		edges = isolate(edges, points, order[:points-n])
	} else if c.kind != attached {
		edges = withTwins(edges, points, order[:n-points])
	}

	sized := graphOf(ctl, max(n, points), edges)
	place, wanted := make([]int32, sized.Vertices()), make([]int32, sized.Vertices())
	ranked, _ := rank.ByDegree(ctl, nil, sized.Problem.Degrees)
	for i, u := range ranked[:n] { // which leaves out only isolated nodes
		place[u], wanted[u] = int32(i), p.Degrees[i]
	}
	thin(ctl, rng, sized, wanted)
	edges = sized.Edges(ctl, edges)
	flat.Renumber(edges, place)
	g := rewire.New(nil, p)
	g.Adopt(ctl, edges)
	return g
}

// graphOf returns a graph with just the slots for these edges.
func graphOf(ctl *task.Control, n int, edges []graph.Edge) *rewire.Graph {
	degrees, err := graph.Degrees(ctl, n, edges)
	work.Must(err)
	g := rewire.New(nil, &problem.Problem{Degrees: degrees, Edges: len(edges)})
	g.Adopt(ctl, edges)
	return g
}

// order lists the host's nodes, those to drop or copy first.
func (c cut) order(rng *random.Source, g *rewire.Graph) (order []int32) {
	degrees := g.Problem.Degrees
	if c.kind == absolutesFirst {
		order = random.Permutation(rng, g.Vertices())
		slices.SortStableFunc(order, func(u, v int32) int { return int(degrees[u] - degrees[v]) })
		return order
	}
	degree := int32(c.degree())
	if c.kind == linesThroughAbsolute {
		degree--
	}
	centre, seen := int32(slices.Index(degrees, degree)), make([]bool, g.Vertices())
	for _, pole := range append([]int32{centre}, g.Of(centre)...) {
		for _, u := range append([]int32{pole}, g.Of(pole)...) {
			if !seen[u] {
				seen[u] = true
				order = append(order, u)
			}
		}
	}
	return order
}

// isolate removes the edges at some of n nodes, in place.
func isolate(edges []graph.Edge, n int, nodes []int32) []graph.Edge {
	dropped := make([]bool, n)
	for _, u := range nodes {
		dropped[u] = true
	}
	return slices.DeleteFunc(edges, func(e graph.Edge) bool { return dropped[e[0]] || dropped[e[1]] })
}

// withTwins adds a node with the same neighbours as each of the copied ones,
// which keeps the diameter.
func withTwins(edges []graph.Edge, n int, copied []int32) []graph.Edge {
	twin := make([]int32, n+len(copied))
	for i, u := range copied {
		twin[u] = int32(n + i)
	}
	for end := range 2 { // the second pass also joins two twins
		for _, e := range edges {
			if twin[e[end]] > 0 {
				e[end] = twin[e[end]]
				edges = append(edges, e)
			}
		}
	}
	return edges
}
