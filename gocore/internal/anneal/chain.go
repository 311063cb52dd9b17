package anneal

import (
	"math"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
)

// excessWeight is what a pair beyond the diameter limit costs per step, on top
// of the 1 that every step costs.
var excessWeight int64 = 8

var (
	slackGrowth = 1.5
	slackDecay  = 0.98
	nearShare   = 0.5
)

// A mark is the quality of a graph.
type mark struct {
	diameter int
	total    int64 // of the distances of all ordered pairs
}

func (m mark) beats(other mark, diameter bool) bool {
	if diameter && m.diameter != other.diameter {
		return m.diameter < other.diameter
	}
	return m.total < other.total
}

// A chain is one Markov chain. Its energy counts, for each distance from 2 on,
// the ordered pairs that are farther apart.
type chain struct {
	*state
	owners      []int32
	rng         random.Source
	limit       int // the diameter to keep to
	temperature float64

	// profile[i] is the energy up to distance i+2; its last entry is the energy.
	profile, trial []int64
	now            mark
	// slack[i] is about how far above its threshold a move can stand at distance
	// i+2 and still be accepted in the end, learnt from the moves that were.
	slack []float64

	byDiameter bool
	best       mark
	bestEdges  []graph.Edge
	units      int64 // of work done and not yet charged
}

func newChain(degrees []int32, rng random.Source, byDiameter bool) *chain {
	s := newState(degrees)
	return &chain{state: s, owners: s.g.Owners(nil), rng: rng, byDiameter: byDiameter, temperature: 2}
}

func (c *chain) energy() int64 { return c.profile[len(c.profile)-1] }

// restart continues from a connected graph, under a new diameter limit.
func (c *chain) restart(edges []graph.Edge, limit int) {
	c.load(edges)
	c.limit, c.profile, c.slack = limit, nil, nil
	c.evaluate(math.Inf(1))
}

// allowance returns how high the energy up to distance i+2 may be for a move that
// may raise the whole energy by threshold.
func (c *chain) allowance(i int, threshold float64) float64 {
	if c.profile == nil {
		return threshold
	}
	if i >= len(c.profile) {
		return float64(c.energy()) + threshold
	}
	return min(float64(c.energy()), float64(c.profile[i])+c.slack[i]) + threshold
}

func (c *chain) weight(distance int) int64 {
	if distance >= c.limit {
		return 1 + excessWeight
	}
	return 1
}

// evaluate measures the graph, and makes it the current one unless it is
// disconnected or its energy rises by more than threshold.
func (c *chain) evaluate(threshold float64) bool {
	n, arcs := int64(c.n), int64(len(c.g.Neighbours))
	left := n*(n-1) - arcs
	found := mark{1, n*(n-1) + left}
	c.trial = c.trial[:0]
	for energy := int64(0); left > 0 || len(c.trial) == 0; {
		found.diameter++
		before := left
		left = c.beyond(found.diameter)
		c.units += 15 + (arcs+4*n)*int64(len(c.batches)*(8+c.words))/20
		energy += c.weight(found.diameter) * left
		if left == before && left > 0 || float64(energy) > c.allowance(len(c.trial), threshold) {
			return false
		}
		c.trial = append(c.trial, energy)
		found.total += left
	}
	for i := range c.trial {
		if i == len(c.slack) {
			c.slack = append(c.slack, float64(n))
		} else if i < len(c.profile) {
			c.slack[i] = max(c.slack[i]*slackDecay, float64(slackGrowth*(float64(c.trial[i]-c.profile[i])-threshold+2)))
		}
	}
	c.profile, c.trial, c.now = c.trial, c.profile, found
	if c.bestEdges == nil || found.beats(c.best, c.byDiameter) {
		c.best, c.bestEdges = found, c.g.Edges(c.bestEdges[:0])
	}
	return true
}

// step tries one swap, and steers the temperature so that the given share of the
// uphill swaps is accepted. That needs no knowledge of the energy's scale.
func (c *chain) step(uphillShare float64) {
	c.units += 20
	arcs := len(c.owners)
	p, q := c.rng.Below(arcs), c.rng.Below(arcs)
	if c.rng.Float() < nearShare { // nodes of similar degree trade neighbours more easily
		span := max(arcs/8, min(arcs, 16))
		q = min(max(0, p-span/2), arcs-span) + c.rng.Below(span)
	}
	a, b, x, y := c.owners[p], c.g.Neighbours[p], c.owners[q], c.g.Neighbours[q]
	if c.near(a, y) || c.near(x, b) {
		return
	}
	ends, before := [4]int32{a, b, x, y}, c.energy()
	threshold := float64(c.temperature * c.rng.Exponential())
	// Where distance two decides most moves, four rows settle it.
	screen, within := c.n > 48, int64(0)
	if screen {
		within = c.withinTwo(ends)
	}
	c.swap(a, b, x, y)
	degrees := int64(c.g.Degree(a) + c.g.Degree(b) + c.g.Degree(x) + c.g.Degree(y))
	c.units += 100 + degrees/2
	if screen {
		within -= c.withinTwo(ends)
		c.units += (120 + 2*degrees) * int64(len(c.batches))
	}
	if screen && float64(c.profile[0]+c.weight(2)*within) > c.allowance(0, threshold) || !c.evaluate(threshold) {
		c.swap(a, y, x, b)
		c.temperature = min(c.temperature*(1+float64(steering*uphillShare)), 1e12)
	} else if c.energy() > before {
		c.temperature = max(c.temperature*(1-float64(steering*(1-uphillShare))), coldest)
	}
}

const (
	steering = 0.02 // the relative change of temperature per uphill move
	coldest  = 0.2
)

// run anneals for about that many units, in which the share of uphill moves
// falls geometrically. It ends early at a total of floor.
func (c *chain) run(units int64, share float64, floor int64) {
	for c.units < units && c.best.total > floor {
		c.step(share)
	}
}

func uphillShare(hot, cold, progress float64) float64 {
	return hot * portable.Pow(cold/hot, min(1, progress))
}
