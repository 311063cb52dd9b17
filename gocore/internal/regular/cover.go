package regular

import (
	"bytes"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
)

// A cover counts the paths of one or two steps between all pairs of nodes. At
// diameter 3 or less the uncovered pairs decide the average path length, and an
// edge changes only as many counts as its ends have neighbours.
type cover struct {
	*network
	paths     []uint8 // modulo 256, which at worst misleads the search a little
	uncovered int
}

// coverCost returns the budget units of changing one count.
func coverCost(n int) int64 {
	switch {
	case n <= 700:
		return 2
	case n <= 2500:
		return 4
	}
	return 9
}

// newCover returns nil if the meter ends first.
func newCover(memory *arena.Arena, g *network, m *meter) *cover {
	n := g.nodes()
	c := &cover{network: g, paths: arena.Make[uint8](memory, n*n)}
	for u := range int32(n) {
		row := c.row(u)
		for _, v := range g.neighbours(u) {
			row[v]++
			for _, w := range g.neighbours(v) {
				row[w]++
			}
		}
		row[u] = 1
		c.uncovered += bytes.Count(row, []byte{0})
		if !m.spend(int64(n/2) + 2*int64(g.size[u])*int64(g.size[u])) {
			return nil
		}
	}
	c.uncovered /= 2
	return c
}

func (c *cover) row(u int32) []uint8 { return c.paths[int(u)*c.nodes():][:c.nodes()] }

// count adds change, 1 or -1, for the paths that start with the step from u to v.
func (c *cover) count(u, v int32, change int) {
	row, column, n, uncovered := c.row(u), c.paths[u:], c.nodes(), c.uncovered
	for _, w := range c.neighbours(v) {
		if w == u {
			if u > v {
				continue
			}
			w = v // the edge itself, counted from its lower end
		}
		before := row[w]
		after := before + uint8(change)
		row[w], column[int(w)*n] = after, after
		uncovered += isZero(after) - isZero(before)
	}
	c.uncovered = uncovered
}

func isZero(count uint8) int { return int((uint32(count) - 1) >> 31) }

// exchange turns the edges a-b and x-y into a-x and b-y. The four nodes differ,
// so no path of two steps uses both old edges, or both new ones.
func (c *cover) exchange(a, b, x, y int32) {
	c.count(a, b, -1)
	c.count(b, a, -1)
	c.count(x, y, -1)
	c.count(y, x, -1)
	c.swap(a, b, x, y)
	c.count(a, x, 1)
	c.count(x, a, 1)
	c.count(b, y, 1)
	c.count(y, b, 1)
}

// estimate returns nearly the change in uncovered pairs from an exchange, many
// times faster than making and undoing it.
func (c *cover) estimate(a, b, x, y int32) (change int) {
	for _, end := range [...][3]int32{{a, b, x}, {b, a, y}, {x, y, a}, {y, x, b}} {
		row := c.row(end[0])
		for _, w := range c.neighbours(end[1]) {
			change += isZero(row[w] - 1)
		}
		for _, w := range c.neighbours(end[2]) {
			change -= isZero(row[w])
		}
	}
	return change - 4 // each end met itself
}

// pick returns a neighbour of u, nearly always a loose one if there is any.
func (c *cover) pick(rng *random.Source, u int32) int32 {
	list := c.neighbours(u)
	if int(c.firm[u]) < len(list) && rng.Below(16) > 0 {
		list = list[c.firm[u]:]
	}
	return list[rng.Below(len(list))]
}

// aim returns a node whose joining to u would cover a pair, if u lacks any.
func (c *cover) aim(rng *random.Source, u int32) int32 {
	row, start := c.row(u), rng.Below(c.nodes())
	v := start + bytes.IndexByte(row[start:], 0)
	if v < start {
		v = bytes.IndexByte(row[:start], 0)
	}
	if v < 0 {
		return int32(start)
	}
	if rng.Below(2) == 0 {
		return int32(v)
	}
	return c.neighbours(int32(v))[rng.Below(int(c.size[v]))]
}

// anneal lowers the number of uncovered pairs until the meter ends or none is left.
func (c *cover) anneal(m *meter, rng *random.Source) {
	const (
		hot, cold = 1.0, 0.4
		slack     = 3 // the usual error of an estimate
	)
	loose, temperature := c.looseNodes(), hot
	if loose == nil {
		loose = ascending(c.nodes())
	}
	counts := 8 * int64(len(c.slots)/c.nodes())
	for step := 0; c.uncovered > 0 && m.spend(170+counts*(1+coverCost(c.nodes())/2)); step++ {
		if step%256 == 0 {
			temperature = hot * portable.Pow(cold/hot, m.used)
		}
		a, x := loose[rng.Below(len(loose))], loose[rng.Below(len(loose))]
		if rng.Below(4) > 0 {
			x = c.aim(rng, a)
		}
		b, y := c.pick(rng, a), c.pick(rng, x)
		allowance := int(temperature * rng.Exponential())
		if c.estimate(a, b, x, y) > allowance+slack || !c.apart(a, x) || !c.apart(b, y) {
			continue
		}
		limit := c.uncovered + allowance
		m.pending += counts * coverCost(c.nodes())
		if c.exchange(a, b, x, y); c.uncovered > limit {
			c.exchange(a, x, b, y)
			m.pending += counts * 2
		}
	}
}
