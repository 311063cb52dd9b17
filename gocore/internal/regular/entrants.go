package regular

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"sort"

	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
)

// A shape is a number of equal orbits that together come close to the sequence.
type shape struct {
	order   int     // of the group
	degrees []int32 // of the orbits
	darts   int
	misfit  float64 // the share of the edge ends that mending must change
	typical float64 // the average path length of a random graph of this shape
}

// An entrant is a group in the race, with the best voltage graph found over it.
type entrant struct {
	*shape
	group group
	darts []dart  // nil before the first trial
	score float64 // lower is better
}

// class sorts entrants by their number of orbits, in powers of two.
func (e *entrant) class() int { return bits.Len(uint(len(e.degrees) - 1)) }

const (
	maxOrbits   = 128
	maxMisfit   = 0.07
	maxResize   = 24 // nodes that mending adds or drops
	maxSquareOf = 64 // the largest n of a group of translations Z_n × Z_n
	maxSetBytes = 1 << 30
)

// newShape returns nil unless such orbits exist and fit the sorted degrees well.
// The argument totals holds the degrees' running totals.
func newShape(degrees, totals []int32, orbits, order int) *shape {
	s := &shape{order: order, degrees: make([]int32, orbits)}
	changed, onward := 0, 0
	for u := range orbits {
		lo, hi := share(len(degrees), orbits, u)
		if lo == hi {
			return nil
		}
		degree := int(degrees[(lo+hi)/2])
		mid := lo + sort.Search(hi-lo, func(i int) bool { return int(degrees[lo+i]) <= degree })
		changed += abs(hi-lo-order)*degree + (lo+hi-2*mid)*degree + int(totals[mid]-totals[lo]) - int(totals[hi]-totals[mid])
		s.degrees[u] = int32(degree)
		s.darts += degree
		onward += degree * (degree - 1)
	}
	s.misfit = float64(changed) / float64(totals[len(degrees)])
	if s.misfit > maxMisfit || s.darts*order%2 == 1 || onward <= s.darts {
		return nil
	}
	s.typical = typicalLength(orbits*order, float64(s.darts)/float64(orbits), float64(onward)/float64(s.darts))
	return s
}

// typicalLength estimates the average path length of a random graph whose nodes
// have the given mean degree, and whose edges lead on to so many others.
func typicalLength(n int, degree, branching float64) float64 {
	others := float64(n - 1)
	length, missing, front := 1.0, others-degree, degree
	for level := 0; missing > 0.01 && level < 200; level++ {
		length += missing / others
		// The stubs that leave the front land among its own and the missing nodes'.
		stubs := float64(front * branching)
		left := float64(missing * portable.Pow(float64(missing*degree)/(float64(missing*degree)+stubs), degree))
		missing, front = left, missing-left
	}
	return length
}

// evaluationCost returns about the budget units of judging one move.
func (s *shape) evaluationCost(g group) int64 {
	l := newLayout(g, len(s.degrees), len(s.degrees))
	if l.bytes() > maxSetBytes {
		return math.MaxInt32 << 8
	}
	return l.sweepCost(s.darts*g.cosets())*int64(s.typical+1) + int64(12*g.m+3*s.darts+200)
}

// shapes lists the shapes near the sorted degrees, those nearest in size first.
func shapes(degrees []int32) (list []*shape) {
	n, totals := len(degrees), runningTotals(degrees)
	for step := range 2*min(maxResize, 1+n/16) + 1 {
		size := n + (step+1)/2*(1-step%2*2)
		for orbits := 1; orbits <= min(maxOrbits, size); orbits++ {
			if size%orbits == 0 && (orbits < size || size == n) {
				if s := newShape(degrees, totals, orbits, size/orbits); s != nil {
					list = append(list, s)
				}
			}
		}
	}
	return list
}

// groupsOfOrder draws groups of the given order, and returns each kind once with
// the size of its centre.
func groupsOfOrder(rng *random.Source, order int, m *meter) (groups []group, centres []int) {
	if order == 1 {
		return []group{trivial}, []int{1}
	}
	for _, n := range divisors(order)[1:] {
		for _, w := range [...]int{1, n} {
			if w > 1 && (n > maxSquareOf || order%(n*n) != 0) {
				continue
			}
			turns := order / (n * w)
			period, orders := twistPeriod(n, w), divisors(turns)
			draws := min(gcd(period, turns)*w, 6) * 2
			var seen [][2]int
			for range draws {
				g := randomGroup(rng, turns, n, w, period)
				a, b := g.centre(orders)
				cyclicAgain := w == 1 && turns > 1 && a*b == order && gcd(turns, n) == 1
				if kind := [2]int{a, b}; !cyclicAgain && !slices.Contains(seen, kind) {
					seen = append(seen, kind)
					groups, centres = append(groups, g), append(centres, a*b)
				}
			}
			m.pending += int64(draws) * int64(300+100*len(orders))
		}
	}
	return groups, centres
}

// field chooses the entrants of a race that has the given units of work: for
// each class, the groups with a small centre that need little mending.
func field(rng *random.Source, degrees []int32, units int64, m *meter) []*entrant {
	var all []*entrant
	for _, s := range shapes(degrees) {
		groups, centres := groupsOfOrder(rng, s.order, m)
		for i, g := range groups {
			// Annealing needs some tens of moves for each dart to get anywhere.
			if cost := s.evaluationCost(g); cost <= units/int64(40*s.darts) {
				doubt := portable.Log(float64(centres[i])*float64(cost)) + float64(60*s.misfit) + rng.Float()
				all = append(all, &entrant{shape: s, group: g, score: doubt})
			}
		}
		if !m.spend(0) && len(all) > 0 {
			break
		}
	}
	slices.SortStableFunc(all, byScore)
	// Take from the classes in turn, while the first round can give each a trial.
	var classes [16][]*entrant
	for _, e := range all {
		classes[e.class()] = append(classes[e.class()], e)
	}
	var chosen []*entrant
	var need int64
	for rank := 0; rank < len(all) && len(chosen) < maxEntrants; rank++ {
		for _, class := range classes {
			if rank < len(class) {
				e := class[rank]
				if need += e.evaluationCost(e.group) * int64(firstMoves); need > units/8 && len(chosen) > 0 {
					return chosen
				}
				chosen = append(chosen, e)
			}
		}
	}
	return chosen
}

var maxEntrants, firstMoves = 512, 1000

func byScore(a, b *entrant) int { return cmp.Compare(a.score, b.score) }
