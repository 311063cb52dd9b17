package bound

import (
	"math"
	"math/big"

	"dbcm/gocore/task"
)

// A sphereModel describes the sphere bound: a linear program over how many pairs of each two
// kinds of node lie at each distance. docs/exact.md has the proof.
//
// A node is on one of two sides: the hubs, which have the largest degrees, and the rest. Its kind
// is its degree and how many of its stubs lead to each side. Fix a shortest path for each pair,
// and call the node before v on the path from u its parent. For each u and each side,
//
//	the side's nodes r + 1 from u  ≤  Σ over v at r from u of (v's stubs to it − [v's parent is on it]),
//
// and its nodes 1 from u are at most u's stubs to it. A row of the program is one of these,
// summed over the u of one kind. Only a few kinds have rows; any other node counts in part as
// each of the nearest, in shares that average to its stubs to each side.
type sphereModel struct {
	knots  []knot
	kinds  [][]nodeKind // of each knot, by rising share of stubs to hubs
	count  int          // of all kinds
	sides  int          // 1 if no node is a hub
	levels int          // the distances that have rows; a pair further apart costs levels + 1
}

const (
	restSide = 0
	hubSide  = 1
)

// A nodeKind has parts[s]/steps of its stubs leading to side s.
type nodeKind struct {
	index, side   int
	degree, steps int64
	parts         [2]int64
	exact         bool // every node that counts towards it has just these stubs
}

// A sphereGrain says how finely a sphereModel tells nodes apart.
type sphereGrain struct {
	knots int
	steps int64 // from a knot's kind with no stubs to hubs to its kind with all
}

// sphereGrains are those of the models with two sides, the finest first.
var sphereGrains = [...]sphereGrain{{12, 5}, {12, 4}, {10, 4}, {8, 4}, {8, 3}, {8, 2}}

const (
	oneSideKnots    = 10   // of the model without hubs
	hubStubShare    = 0.4  // the hubs' share of all stubs
	maxSphereLevels = 64   // ends the sphere bound on long, thin graphs
	sphereTolerance = 1e-3 // how near to the program's optimum the solver goes, as a path length

	// These limit the size of a program with two sides, and so its time.
	minTwoSidedNodes   = 600
	sphereOptionsScale = 250 // times the square root of the nodes
	maxSphereOptions   = 50_000
)

// boundBySpheres bounds the Wiener index, or returns 0. diameter is that of boundByLevels.
func (c degreeCensus) boundBySpheres(ctl *task.Control, diameter int, effort Effort) *big.Int {
	var best float64
	levels := diameter + (diameter-1)/4 // a little further than the other limits need
	if len(c.classes) > 1 && levels <= maxSphereLevels {
		for _, m := range c.sphereModels(levels, effort) {
			best = max(best, m.program().LowerBound(ctl, sphereTolerance*float64(pairsAmong(c.nodes))))
		}
	}
	bound, _ := big.NewFloat(math.Ceil(best)).Int(nil)
	return bound
}

// sphereModels returns the model with one side and, for Full, the finest with two that is small
// enough.
func (c degreeCensus) sphereModels(levels int, effort Effort) []*sphereModel {
	models := []*sphereModel{c.newSphereModel(sphereGrain{knots: oneSideKnots}, 0, levels)}
	if effort == Quick || c.nodes < minTwoSidedNodes {
		return models
	}
	most := min(sphereOptionsScale*math.Sqrt(float64(c.nodes)), maxSphereOptions)
	for _, grain := range sphereGrains {
		m := c.newSphereModel(grain, c.hubClasses(), levels)
		if float64(m.options()) <= most {
			return append(models, m)
		}
	}
	return models
}

// newSphereModel takes the first cut classes as the hubs.
func (c degreeCensus) newSphereModel(grain sphereGrain, cut, levels int) *sphereModel {
	m := &sphereModel{knots: c.knots(grain.knots, cut), sides: 1 + min(cut, 1), levels: levels}
	for _, knot := range m.knots {
		k := nodeKind{side: restSide, degree: knot.degree, steps: max(1, min(grain.steps, knot.degree))}
		if knot.class < cut {
			k.side = hubSide
		}
		k.exact = knot.pure && k.steps == k.degree
		var kinds []nodeKind
		for toHubs := range 1 + k.steps*int64(m.sides-1) {
			k.index, k.parts = m.count, [2]int64{restSide: k.steps - toHubs, hubSide: toHubs}
			kinds = append(kinds, k)
			m.count++
		}
		m.kinds = append(m.kinds, kinds)
	}
	return m
}

// options estimates the program's size: each two kinds, at each level, with each two parents.
func (m *sphereModel) options() int64 {
	return pairsAmong(int64(m.count+1)) * int64(m.levels*m.sides*m.sides)
}

// hubClasses returns how many of two or more classes come nearest to holding hubStubShare of the
// stubs, with at least one class on each side.
func (c degreeCensus) hubClasses() int {
	stubs := c.onwardOfLargest(c.nodes) + c.nodes
	for cut := 1; ; cut++ {
		class := c.classes[cut]
		toMiddle := class.onwardAbove + class.above + class.count*class.degree/2
		if cut == len(c.classes)-1 || float64(toMiddle) > hubStubShare*float64(stubs) {
			return cut
		}
	}
}
