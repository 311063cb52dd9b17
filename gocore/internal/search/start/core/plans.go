package core

import (
	"math"
	"slices"
	"sort"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/start/polarity"
	"dbcm/gocore/internal/search/tuning"
)

// space is the set of sensible plans for one falling degree sequence.
type space struct {
	directed bool
	degrees  []int32
	stubs    []int32 // of the nodes before each
	clique   int     // the most hubs that can all be neighbours, with stubs to spare
	planes   []int   // the sizes of the polarity cores that fit
}

func newSpace(owner *arena.Arena, p *problem.Problem) space {
	degrees := p.HubDegrees
	s := space{directed: p.Directed(), degrees: degrees, stubs: arena.Make[int32](owner, len(degrees)+1), clique: 1}
	for v, k := range degrees {
		s.stubs[v+1] = s.stubs[v] + k
	}
	for s.clique < len(degrees) && int(degrees[s.clique]) > s.clique {
		s.clique++
	}
	for q := 2; q*q+q < len(degrees) && int(degrees[q*q+q]) > q; q++ {
		if polarity.IsPrimePower(q) {
			s.planes = append(s.planes, q*q+q+1)
		}
	}
	return s
}

// openings returns the first plans to try, the likeliest winners first.
//
// What pays is a core that just reaches every node within few steps, with the
// leaves before the rest in the last layer.
func (s space) openings() (plans []Plan) {
	n := len(s.degrees)
	add := func(plan Plan) {
		plan.Ties = max(1, plan.Ties)
		if plan.Hubs > 0 && !slices.Contains(plans, plan) {
			plans = append(plans, plan)
		}
	}
	var cliques []int
	for h := 1; h <= s.clique; h += 1 + h/tuning.CliqueSpacing {
		cliques = append(cliques, h)
	}
	clique, plane := s.covering(Clique, cliques), s.covering(Polarity, s.planes)
	add(clique)
	add(plane)
	// Cores with just the links that leave them a stub for each other node.
	dominating := sort.Search(n, func(h int) bool { return int(s.stubs[h]) >= n })
	var spread []Plan
	for _, factor := range tuning.DominatingSizes {
		h := min(n, int(factor*float64(dominating)))
		if links := s.linksLeaving(h, tuning.Dominated*float64(n-h)); tuning.NestedDensity*links*links > float64(h) {
			add(Plan{Shape: Nested, Hubs: h, Links: links})
			add(Plan{Shape: Random, Hubs: h, Links: links, Tilt: 1})
			if !s.directed {
				spread = append(spread, Plan{Shape: Nested, Hubs: h, Links: links, Spreading: tuning.OpeningSorting})
			}
		}
	}
	half := s.fit(Clique, int(s.degrees[s.clique-1])/2)
	add(Plan{Shape: Nested, Hubs: s.fit(Nested, tuning.NestedWidth*half), Links: float64(half) / 2, Turn: tuning.NeverTurn})
	add(Plan{Hubs: half, Turn: tuning.NeverTurn})
	add(s.covering(Lines, s.planes))
	for _, plan := range spread {
		add(plan)
	}
	for _, h := range []int{s.wholeDegrees(n / tuning.WideCoreParts), s.wholeDegrees(n / tuning.DenseCoreParts)} {
		if h > s.clique {
			add(Plan{Shape: Random, Hubs: h, Links: tuning.DenseCoreLinks * s.meanDegree(h), Tilt: 1, Turn: tuning.NeverTurn})
		}
	}
	add(Plan{Hubs: 1, Turn: max(0, s.layers(Plan{Hubs: 1})-1)})
	add(Plan{Hubs: s.fit(Clique, tuning.TiedHubs), Ties: 2, Turn: 1})
	for _, h := range []int{s.wholeDegrees(n / tuning.SparseCoreParts), n / tuning.SmallCoreParts} {
		if h > s.clique {
			add(Plan{Shape: Random, Hubs: h, Links: tuning.SparseCoreLinks * s.meanDegree(h), Tilt: 1})
		}
	}
	for _, plan := range []Plan{clique, plane} {
		plan.Sorting = tuning.OpeningSorting
		add(plan)
		plan.Turn, plan.Sorting = tuning.NeverTurn, 0
		add(plan)
	}
	if !s.directed {
		plane.Peers = tuning.OpeningPeers
		add(plane)
	}
	for steps := 1; steps <= 2; steps++ { // cores that fall short, but not by much
		add(s.farthestReaching(Clique, cliques, steps))
		add(s.farthestReaching(Polarity, s.planes, steps))
		add(s.farthestReaching(Lines, s.planes, steps+1))
	}
	return plans
}

// covering returns the plan of this shape that reaches most nodes in fewest steps.
func (s space) covering(shape Shape, sizes []int) Plan {
	for steps := 1; ; steps++ {
		plan := s.farthestReaching(shape, sizes, steps)
		if steps == tuning.NeverTurn-1 || float64(s.reach(plan, steps)) >= tuning.Covering*float64(len(s.degrees)) {
			return plan
		}
	}
}

func (s space) farthestReaching(shape Shape, sizes []int, steps int) (best Plan) {
	most := 0
	for _, h := range sizes {
		plan := Plan{Shape: shape, Hubs: h, Turn: float64(steps - 1)}
		if reach := s.reach(plan, steps); reach > most {
			best, most = plan, reach
		}
	}
	return best
}

// links returns how many links a hub has within the core, on average; or how many hubs a line has.
func (p Plan) links() float64 {
	switch p.Shape {
	case Clique:
		return float64(p.Hubs - 1)
	case Polarity, Lines:
		return math.Floor(math.Sqrt(float64(p.Hubs))) + 1
	}
	return p.Links
}

func (s space) meanDegree(hubs int) float64 { return float64(s.stubs[hubs]) / float64(hubs) }

// wholeDegrees returns the number of hubs nearest to the given one that does not
// split the nodes of one degree.
func (s space) wholeDegrees(hubs int) int {
	k := s.degrees[min(hubs, len(s.degrees)-1)]
	lo := sort.Search(len(s.degrees), func(v int) bool { return s.degrees[v] <= k })
	hi := sort.Search(len(s.degrees), func(v int) bool { return s.degrees[v] < k })
	if hubs*hubs < lo*hi { // nearer as a ratio
		return lo
	}
	return hi
}

// linksLeaving returns the Links with which that many hubs keep free stubs.
func (s space) linksLeaving(hubs int, free float64) float64 {
	return max(1, min(float64(hubs-1), (float64(s.stubs[hubs])-float64(free))/float64(hubs)))
}

// reach counts the nodes within that many steps of the core if the largest
// degrees come first, up to a little more than all nodes.
func (s space) reach(plan Plan, steps int) int {
	n, used := len(s.degrees), int(plan.links()*float64(plan.Hubs))
	if plan.Shape == Lines {
		used = 0
	}
	lo, hi := 0, plan.Hubs
	for ; steps > 0 && hi < n; steps-- {
		free := max(0, int(s.stubs[hi]-s.stubs[lo])-used)
		if used = free; lo == 0 && plan.Shape == Lines {
			free /= int(plan.links())
		}
		lo, hi = hi, hi+free
	}
	return min(hi, int(tuning.ReachSurplus*float64(n)))
}

// layers returns about how many layers of the plan's forest are complete.
func (s space) layers(plan Plan) float64 {
	steps := 1
	for steps < tuning.NeverTurn && s.reach(plan, steps) < len(s.degrees) {
		steps++
	}
	return float64(steps - 1)
}

// fit returns the size nearest to hubs that the shape can have.
func (s space) fit(shape Shape, hubs int) int {
	switch shape {
	case Clique:
		return min(s.clique, max(1, hubs))
	case Polarity, Lines:
		return slices.MinFunc(s.planes, func(a, b int) int { return max(a-hubs, hubs-a) - max(b-hubs, hubs-b) })
	}
	return min(len(s.degrees), max(2, hubs))
}
