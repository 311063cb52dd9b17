package core

import (
	"math"

	"dbcm/gocore/internal/polarity"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
)

// neverTurn is a Turn beyond the depth of any forest that could gain from one.
const neverTurn = 40

// space is the set of sensible plans for one falling degree sequence.
type space struct {
	degrees []int32
	clique  int   // the most hubs that can all be neighbours, with stubs to spare
	planes  []int // the sizes of the polarity cores that fit
}

func newSpace(degrees []int32) space {
	s := space{degrees: degrees, clique: 1}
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
// What pays is a core whose last layer but one reaches nearly every node, with
// the leaves in that layer. So each shape comes in the size that reaches most
// nodes within each number of steps.
func (s space) openings() (plans []Plan) {
	var cliques []int
	for h := 1; h <= s.clique; h += 1 + h/8 {
		cliques = append(cliques, h)
	}
	for steps := 1; steps <= 3; steps++ {
		for shape, sizes := range [][]int{Clique: cliques, Polarity: s.planes} {
			best, most := Plan{}, 0
			for _, h := range sizes {
				plan := Plan{Shape: Shape(shape), Hubs: h, Ties: 1, Turn: float64(steps - 1), Sorting: 0.3}
				if reach := s.reach(plan, steps); reach > most {
					best, most = plan, reach
				}
			}
			if most > 0 {
				plans = append(plans, best)
			}
		}
	}
	for _, plan := range plans {
		plan.Turn = neverTurn
		plans = append(plans, plan)
	}
	plans = append(plans,
		Plan{Hubs: 1, Ties: 1, Turn: 1, Sorting: 0.3},
		Plan{Hubs: 1, Ties: 1, Turn: neverTurn},
		Plan{Hubs: min(s.clique, 8), Ties: 2, Turn: 1, Sorting: 0.3})
	for _, h := range []int{len(s.degrees) / 8, len(s.degrees) / 32, len(s.degrees) / 128} {
		if h > s.clique {
			plans = append(plans, Plan{Shape: Random, Hubs: h, Links: 0.5 * float64(s.degrees[h]), Tilt: 0.7, Ties: 1, Sorting: 0.3})
		}
	}
	return plans
}

// reach counts the nodes within that many steps of a Clique or Polarity core if
// the largest degrees come first, up to a little more than all nodes.
func (s space) reach(plan Plan, steps int) int {
	n, links := len(s.degrees), plan.Hubs-1
	if plan.Shape == Polarity {
		links = int(math.Sqrt(float64(plan.Hubs))) + 1
	}
	lo, hi := 0, plan.Hubs
	for range steps {
		stubs := 0
		for _, k := range s.degrees[min(lo, n):min(hi, n)] {
			stubs += int(k) - links
		}
		lo, hi, links = hi, hi+stubs, 1
	}
	return min(hi, n+n/8)
}

// mutate changes one or two settings of a plan.
func (s space) mutate(plan Plan, rng *random.Source) Plan {
	step := func(size float64) float64 { return float64(size * (rng.Float() - rng.Float())) }
	for changed, wanted := 0, 1+rng.Below(2); changed < wanted; {
		before := plan
		switch rng.Below(8) {
		case 0, 1:
			plan.Hubs = s.fit(plan.Shape, int(float64(float64(plan.Hubs)*portable.Exp(step(0.8)))+step(1.5)+0.5))
		case 2:
			if plan.Shape == Random {
				plan.Links *= portable.Exp(step(0.6))
				plan.Tilt = min(1.5, max(0, plan.Tilt+step(0.4)))
			} else if rng.Below(3) == 0 {
				plan.Links = float64(plan.Hubs) * 0.6
				if plan.Shape == Polarity {
					plan.Links = math.Sqrt(float64(plan.Hubs))
				}
				plan.Shape, plan.Tilt = Random, 0.3
			}
		case 3:
			plan.Ties = min(float64(plan.Hubs), 64, max(1, plan.Ties*portable.Exp(step(1.2))))
		case 4:
			plan.Turn = max(0, plan.Turn+step(0.6))
		case 5:
			plan.Turn = max(0, min(plan.Turn, s.layers(plan))+math.Round(step(1.5)))
		default:
			plan.Sorting = min(1, max(0, plan.Sorting+step(0.5)))
		}
		if plan != before {
			changed++
		}
	}
	return plan
}

// layers returns about how many layers the plan's forest completes.
func (s space) layers(plan Plan) float64 {
	if plan.Shape == Random {
		return 1
	}
	steps := 1
	for steps < neverTurn && s.reach(plan, steps) < len(s.degrees) {
		steps++
	}
	return float64(steps - 1)
}

// fit returns the size nearest to hubs that the shape can have.
func (s space) fit(shape Shape, hubs int) int {
	switch shape {
	case Clique:
		return min(s.clique, max(1, hubs))
	case Polarity:
		nearest := s.planes[0]
		for _, size := range s.planes {
			if size-hubs < hubs-nearest {
				nearest = size
			}
		}
		return nearest
	}
	return min(len(s.degrees), max(2, hubs))
}
