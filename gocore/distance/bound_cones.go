package distance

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

func newConeBound(c degreeCensus) *coneBound {
	var blocks []coneBlock
	var nodes, stubs int64
	for _, class := range c.classes {
		for left := class.count; left > 0; {
			count := min(left, 1+nodes/128)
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
	for i, block := range blocks {
		c.blocks[i+1].conesAbove = block.conesAbove + block.count*block.cone
		c.blocks[i+1].lentAbove = block.lentAbove + block.count*block.cone*block.degree
	}
	barred := int64(1 - c.level%2) // spheres and cones grow in turn
	sizes := make([]int64, len(blocks))
	for i, block := range blocks {
		m, stubs := block.nodesAbove, block.stubsAbove-barred*block.nodesAbove
		sizes[i] = c.borrow(m+1, stubs+block.degree-barred) - c.borrow(m, stubs)
	}
	for i, size := range sizes {
		block := &blocks[i]
		if barred == 0 {
			block.sphere = size
		} else {
			block.cone = size
		}
		if block.cone > 0 && block.sphere > (ceiling-total)/block.count/block.cone {
			total = ceiling
		} else {
			total += block.count * block.sphere * block.cone
		}
	}
	return total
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
