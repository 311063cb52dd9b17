// Package rotation searches the graphs that a quarter or half turn of the plane leaves as
// they are, for positions such as a grid's. There are far fewer of them, and the best are
// better than annealing finds among all graphs.
package rotation

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// A Symmetry is a turn that moves every node, and keeps the degrees and the allowed pairs.
type Symmetry struct {
	images        []int32
	order, orbits int

	// In the numbers of a quotient:
	nodes, places []int32   // the problem's number of each node, and the reverse
	firsts        []int32   // of each node's orbit
	partners      [][]int32 // that each first node may join
	allowed       []bool    // the same as a matrix
}

// Find returns the problem's symmetry of highest order, or nil. It takes quadratic time.
func Find(p *problem.Problem) *Symmetry {
	if len(p.Rules.Kept()) > 0 || p.Rules.Capped() || p.Demand != nil || p.Nodes()*p.Nodes() > tuning.ListedPairs {
		return nil
	}
	for _, order := range []int{4, 2} {
		s := &Symmetry{images: p.Rules.Rotation(4 / order), order: order, orbits: p.Nodes() / order}
		if s.images != nil && p.Edges%order == 0 && p.Nodes()%order == 0 && s.keeps(p) {
			s.number(p)
			return s
		}
	}
	return nil
}

// number relies on only the centre staying in place, which a multiple of the order rules out.
func (s *Symmetry) number(p *problem.Problem) {
	n, orbit := p.Nodes(), 0
	s.nodes, s.places, s.firsts = make([]int32, n), slices.Repeat([]int32{-1}, n), make([]int32, n)
	for v := range int32(n) {
		if s.places[v] >= 0 {
			continue
		}
		for place := orbit; place < n; place, v = place+s.orbits, s.images[v] {
			s.nodes[place], s.places[v], s.firsts[place] = v, int32(place), int32(orbit)
		}
		orbit++
	}
	s.partners, s.allowed = make([][]int32, s.orbits), make([]bool, s.orbits*n)
	for i := range s.partners {
		for place, v := range s.nodes {
			if s.allowed[i*n+place] = p.MayChoose(s.nodes[i], v); s.allowed[i*n+place] {
				s.partners[i] = append(s.partners[i], int32(place))
			}
		}
	}
}

func (s *Symmetry) keeps(p *problem.Problem) bool {
	for u, image := range s.images {
		for v := range int32(u) {
			if p.Rules.Forbids(int32(u), v) != p.Rules.Forbids(image, s.images[v]) {
				return false
			}
		}
		if p.Degrees[u] != p.Degrees[image] {
			return false
		}
	}
	return true
}

// Search anneals random graphs with the symmetry side by side, and offers the best of each.
func (s *Symmetry) Search(search *local.Search, budget *work.Budget) {
	graphs := make([][]graph.Edge, tuning.LeastChains)
	if budget.IsTimed() {
		graphs = make([][]graph.Edge, search.Ctl.Workers())
	}
	search.Each(budget, len(graphs), func(i int, meter *work.Meter, rng *random.Source) (optimal bool) {
		if g := s.build(search.Problem, meter, rng); g != nil {
			graphs[i] = newQuotient(s, g).anneal(&local.Chain{Objective: search.Objective, Floor: search.Floor}, meter, rng)
		}
		return false
	})
	for _, edges := range graphs {
		if edges != nil {
			search.Best.Offer(budget, edges)
		}
	}
}

// build returns a random graph with the symmetry, or nil. A node with room takes a drawn
// partner, which gives up an edge if it must; and the same happens at all their images.
func (s *Symmetry) build(p *problem.Problem, meter *work.Meter, rng *random.Source) *rewire.Graph {
	g, missing := rewire.New(nil, p), p.Edges
	for try := 0; missing > 0; try++ {
		if meter.Add(tuning.DrawUnits); try > tuning.RotationTries*p.Edges || !meter.Running() {
			return nil
		}
		u := int32(rng.Below(p.Nodes()))
		if g.Room(u) == 0 {
			continue
		}
		v := p.DrawPartner(rng, u)
		if !g.CanLink(u, v) {
			continue
		}
		if g.Room(v) == 0 {
			s.unlink(g, v, random.Pick(rng, g.Of(v)), s.order)
			missing += s.order
		}
		if s.link(g, u, v) {
			missing -= s.order
		}
	}
	return g
}

// link adds an edge and its images, or none of them.
func (s *Symmetry) link(g *rewire.Graph, u, v int32) bool {
	for done, x, y := 0, u, v; done < s.order; done, x, y = done+1, s.images[x], s.images[y] {
		if g.Room(x) == 0 || g.Room(y) == 0 || !g.CanLink(x, y) {
			s.unlink(g, u, v, done)
			return false
		}
		g.Link(x, y)
	}
	return true
}

func (s *Symmetry) unlink(g *rewire.Graph, u, v int32, count int) {
	for range count {
		g.Unlink(u, v)
		u, v = s.images[u], s.images[v]
	}
}
