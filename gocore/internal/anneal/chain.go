package anneal

import (
	"math"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/refine"
)

const (
	// excessWeight is what a pair beyond the diameter limit costs per step, on top
	// of the 1 that every step costs.
	excessWeight = 8
	// A chain's slack grows to this multiple of what an accepted move needed, and
	// otherwise decays by this factor with each accepted move.
	slackGrowth, slackDecay = 1.5, 0.98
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
	guide      *refine.Racer // if not nil, picks the moves
	climbs     int           // uphill moves since the temperature was last set
	units      int64         // of work done and not yet charged
}

func newChain(degrees []int32, rng random.Source, byDiameter bool) *chain {
	s := newState(degrees)
	return &chain{state: s, owners: s.g.Owners(nil), rng: rng, byDiameter: byDiameter, temperature: 2}
}

func (c *chain) energy() int64 { return c.profile[len(c.profile)-1] }

// restart continues from a connected graph, under a new diameter limit.
func (c *chain) restart(edges []graph.Edge, limit int) {
	if c.load(edges); c.guide != nil {
		c.guide.Load(edges)
	}
	c.limit, c.profile, c.slack = limit, nil, nil
	c.evaluate(math.Inf(1))
}

// allowance returns how high the energy up to distance i+2 may be for a move that
// may raise the whole energy by threshold.
func (c *chain) allowance(i int, threshold float64) float64 {
	if c.profile == nil {
		return threshold
	}
	if i >= len(c.profile) || c.now.diameter > c.limit { // an excess is worth any detour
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

// stepUnits is the work of advancing all rows by one step.
func (c *chain) stepUnits() int64 {
	return 30 + int64((len(c.g.Neighbours)+4*c.n)*len(c.batches)*(12+c.words)/20)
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
		c.units += c.stepUnits()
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
	c.settle()
	c.units += c.stepUnits()
	if c.bestEdges == nil || found.beats(c.best, c.byDiameter) {
		c.best, c.bestEdges = found, c.g.Edges(c.bestEdges[:0])
	}
	return true
}

// try swaps the edges a–b and x–y for a–y and x–b, which must be absent, and takes
// that back unless the energy rises by threshold at most.
func (c *chain) try(a, b, x, y int32, threshold float64) bool {
	degrees := int64(c.g.Degree(a) + c.g.Degree(b) + c.g.Degree(x) + c.g.Degree(y))
	if c.units += 40 + degrees; c.words > 1 {
		c.units += 150 + (80+2*degrees)*int64(len(c.batches))
	}
	if float64(c.profile[0]+c.weight(2)*c.lossWithinTwo(a, b, x, y)) > c.allowance(0, threshold) {
		return false
	}
	before := c.energy()
	c.units += 120 + degrees
	if c.swap(a, b, x, y); !c.evaluate(threshold) {
		c.swap(a, y, x, b)
		return false
	}
	if c.energy() > before {
		c.climbs++
	}
	return true
}
