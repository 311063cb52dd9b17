package anneal

import (
	"math"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/refine"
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

// try swaps the edges a–b and x–y for a–y and x–b, which must be absent, and takes
// that back unless the energy rises by threshold at most.
func (c *chain) try(a, b, x, y int32, threshold float64) bool {
	ends, before := [4]int32{a, b, x, y}, c.energy()
	// Four rows give the energy at distance two, which settles many moves.
	screen, lost := c.n > 48, int64(0)
	if screen {
		lost = c.withinTwo(ends)
	}
	c.swap(a, b, x, y)
	degrees := int64(c.g.Degree(a) + c.g.Degree(b) + c.g.Degree(x) + c.g.Degree(y))
	c.units += 100 + degrees/2
	if screen {
		lost -= c.withinTwo(ends)
		c.units += (120 + 2*degrees) * int64(len(c.batches))
	}
	if screen && float64(c.profile[0]+c.weight(2)*lost) > c.allowance(0, threshold) || !c.evaluate(threshold) {
		c.swap(a, y, x, b)
		return false
	}
	if c.energy() > before {
		c.climbs++
	}
	return true
}
