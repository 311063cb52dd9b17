package bound

import "slices"

// A knot is a degree that stands for those near it. A node whose degree lies between two knots
// counts in part as each, in the shares that average to its degree.
type knot struct {
	degree       int64
	class        int  // its place in the census
	pure         bool // no node of another degree counts towards it
	nodes, stubs float64
	pairs        []float64 // the pairs of different nodes that it forms with each knot up to itself
}

// knots returns about count knots by falling degree. They include the first and the last class
// and the two on either side of cut, so that no node is shared across it.
func (c degreeCensus) knots(count, cut int) []knot {
	chosen := c.chooseKnots(count, cut)
	knots := make([]knot, len(chosen))
	for i, class := range chosen {
		knots[i] = knot{degree: c.classes[class].degree, class: class, pure: true, pairs: make([]float64, i+1)}
	}
	addPairs := func(i, j int, pairs float64) { knots[max(i, j)].pairs[min(i, j)] += pairs }
	for _, class := range c.classes {
		parts, count := sharesOf(knots, class.degree), float64(class.count)
		for _, p := range parts {
			for earlier := range knots {
				addPairs(p.knot, earlier, float64(p.share*count*knots[earlier].nodes))
			}
			for _, q := range parts {
				addPairs(p.knot, q.knot, float64(p.share*q.share*float64(pairsAmong(class.count))))
			}
		}
		for _, p := range parts {
			k := &knots[p.knot]
			k.nodes += float64(p.share * count)
			k.stubs += float64(p.share * count * float64(class.degree))
			k.pure = k.pure && len(parts) == 1
		}
	}
	return knots
}

type knotShare struct {
	knot  int
	share float64
}

// sharesOf returns the one or two knots that a node of this degree counts as.
func sharesOf(knots []knot, degree int64) []knotShare {
	i := slices.IndexFunc(knots, func(k knot) bool { return k.degree <= degree })
	if knots[i].degree == degree {
		return []knotShare{{i, 1}}
	}
	high, low := knots[i-1].degree, knots[i].degree
	span := float64(high - low)
	return []knotShare{{i - 1, float64(degree-low) / span}, {i, float64(high-degree) / span}}
}

// chooseKnots returns the knots' classes. Sharing adds to the sum of squared degrees, which
// weakens the bound, so each further knot is the one that takes most off that sum.
func (c degreeCensus) chooseKnots(count, cut int) []int {
	chosen := slices.Compact([]int{0, max(0, cut-1), cut, len(c.classes) - 1})
	for len(chosen) < min(count, len(c.classes)) {
		var best, place int
		most := -1.0
		for i := 1; i < len(chosen); i++ {
			for class := chosen[i-1] + 1; class < chosen[i]; class++ {
				if saved := c.squaresSaved(chosen[i-1], class, chosen[i]); saved > most {
					best, place, most = class, i, saved
				}
			}
		}
		chosen = slices.Insert(chosen, place, best)
	}
	return chosen
}

// squaresSaved returns what a knot at class middle, between two others, takes off the sum of
// squared degrees.
func (c degreeCensus) squaresSaved(first, middle, last int) float64 {
	high, mid, low := c.classes[first], c.classes[middle], c.classes[last]
	belowHigh := (mid.above-high.above)*(high.degree-1) - (mid.onwardAbove - high.onwardAbove)
	aboveLow := (low.onwardAbove - mid.onwardAbove) - (low.above-mid.above)*(low.degree-1)
	return float64(float64(belowHigh)*float64(mid.degree-low.degree)) + float64(float64(aboveLow)*float64(high.degree-mid.degree))
}
