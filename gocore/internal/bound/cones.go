package bound

import (
	"math"
	"sort"
)

// maxConeLevels ends the cone bound on long, thin graphs, where it gains nothing.
const maxConeLevels = 64

// A coneBound limits the pairs at each distance by the middles of their paths.
//
// A node's sphere of radius a is what walks of a steps reach without turning back,
// and its cone is the most they reach with one first edge barred. The ordered pairs
// a + b apart number at most the sum over nodes of sphere(a)·cone(b). Both are sums
// of the neighbours' smaller cones, and since no node lends its cone to another
// twice, a few hubs cannot inflate them as they do the count of all walks.
//
// The sizes held here majorise the true ones: any m nodes together have at most
// what the first m have.
type coneBound struct {
	blocks []coneBlock // by falling degree, and an empty one at the end
	level  int
}

// A coneBlock is a few nodes of one degree, each granted the sizes of the first.
type coneBlock struct {
	degree, count int64
	sphere, cone  int64
	// Sums over the earlier blocks' nodes of 1, degree, cone and degree·cone.
	nodesAbove, stubsAbove, conesAbove, lentAbove int64
}

// newConeBound also ends a block wherever a class of one of the others ends.
func newConeBound(c degreeCensus, others ...degreeCensus) *coneBound {
	var blocks []coneBlock
	var nodes, stubs int64
	for _, class := range c.classes {
		for left := class.count; left > 0; {
			count := min(left, 1+nodes/128)
			for _, other := range others {
				last := other.classOf(nodes + 1)
				count = min(count, last.above+last.count-nodes)
			}
			blocks = append(blocks, coneBlock{degree: class.degree, count: count, cone: 1, nodesAbove: nodes, stubsAbove: stubs})
			left, nodes, stubs = left-count, nodes+count, stubs+count*class.degree
		}
	}
	return &coneBound{blocks: append(blocks, coneBlock{nodesAbove: nodes, stubsAbove: stubs})}
}

// next returns a limit, at most ceiling, on the ordered pairs at distance 1, then
// 2, and so on.
func (c *coneBound) next(ceiling int64) (total int64) {
	blocks := c.blocks[:len(c.blocks)-1]
	if c.level++; c.level > maxConeLevels || blocks[0].cone > math.MaxInt32 {
		return ceiling // larger cones could overflow
	}
	barred := int64(1 - c.level%2) // spheres and cones grow in turn
	for i, size := range c.lend(blocks, barred) {
		block := &blocks[i]
		if barred == 0 {
			block.sphere = size
		} else {
			block.cone = size
		}
		total = addProduct(total, block.count, block.sphere, block.cone, ceiling)
	}
	return total
}

// addProduct returns total + count·x·y, but at most ceiling.
func addProduct(total, count, x, y, ceiling int64) int64 {
	if y > 0 && x > (ceiling-total)/count/y {
		return ceiling
	}
	return total + count*x*y
}

// lend returns what the first node of each block of borrowers gathers from the cones of
// its neighbours, with that many of its stubs barred.
func (c *coneBound) lend(borrowers []coneBlock, barred int64) []int64 {
	for i, block := range c.blocks[:len(c.blocks)-1] {
		c.blocks[i+1].conesAbove = block.conesAbove + block.count*block.cone
		c.blocks[i+1].lentAbove = block.lentAbove + block.count*block.cone*block.degree
	}
	sizes := make([]int64, len(borrowers))
	for i, block := range borrowers {
		m, stubs := block.nodesAbove, block.stubsAbove-barred*block.nodesAbove
		sizes[i] = c.borrow(m+1, stubs+block.degree-barred) - c.borrow(m, stubs)
	}
	return sizes
}

// borrow returns the most that m nodes gather from their neighbours' cones through
// that many stubs. A neighbour of degree k serves at most min(k, m) of them. The
// result is concave in the two, so the sizes drawn from it never rise.
func (c *coneBound) borrow(m, stubs int64) int64 {
	capped := sort.Search(len(c.blocks)-1, func(i int) bool { return c.blocks[i].degree <= m })
	served := func(i int) int64 {
		split := &c.blocks[min(i, capped)]
		return m*split.nodesAbove + c.blocks[i].stubsAbove - split.stubsAbove
	}
	i := sort.Search(len(c.blocks)-1, func(i int) bool { return served(i+1) >= stubs })
	split, last := &c.blocks[min(i, capped)], &c.blocks[i]
	return m*split.conesAbove + last.lentAbove - split.lentAbove + (stubs-served(i))*last.cone
}

// arcCones is coneBound for a digraph. The pairs a + b apart number at most the sum over nodes of
// the walks of a steps into it times those of b steps out of it, and no first arc is barred.
//
// A node lends its walks out to those with an arc into it, so the bound that holds the in-degrees
// holds those walks as its cones, and the other way round. Both have the same blocks: at worst,
// the same nodes come first in every order.
type arcCones struct{ lenders, borrowers *coneBound }

func newArcCones(out, in degreeCensus) *arcCones {
	return &arcCones{newConeBound(in, out), newConeBound(out, in)}
}

// next returns a limit, at most ceiling, on the pairs at distance 1, then 2, and so on.
func (c *arcCones) next(ceiling int64) (total int64) {
	if c.lenders.blocks[0].cone > math.MaxInt32 {
		return ceiling // larger cones could overflow
	}
	borrowers := c.borrowers.blocks[:len(c.borrowers.blocks)-1]
	for i, size := range c.lenders.lend(borrowers, 0) {
		c.lenders.blocks[i].cone = size
		total = addProduct(total, borrowers[i].count, size, borrowers[i].cone, ceiling)
	}
	c.lenders, c.borrowers = c.borrowers, c.lenders
	return total
}
