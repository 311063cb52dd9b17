package exact

import (
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/wide"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A layout says which nodes lie on the cycle, which settles the rest of the graph.
//
// Let D(v) be the sum of the distances from v. Moving s hanging nodes from u to v
// changes the Wiener index by s·(D(v) − D(u) − s·distance(u, v)). So if the nodes
// of an optimal graph are ranked by D, an earlier one never has a smaller degree
// or a smaller subtree hanging from it than a later one, except for the nodes of
// degree 2 on the cycle, which have nothing to move. The graph can therefore be
// rebuilt from the last rank up, each node adopting the smallest subtrees so far.
// Around the cycle the branches sit in falling order on alternate sides of the
// largest, by the rearrangement inequality.
//
// If rank 0 is not on the cycle, the first hub that is, the gate, carries the
// whole cycle as one more subtree. A gate of degree 3 has nothing to move either:
// if it is the cycle's only hub, it may sit at the end of a leg (see hasStem).
type layout struct {
	girth int
	hubs  []int // ascending ranks of the cycle's nodes of degree 3 or more
}

// bare returns the number of nodes of degree 2 on the cycle.
func (l layout) bare() int { return l.girth - len(l.hubs) }

// isCentral reports whether the cycle passes through rank 0. For a given girth the
// two kinds are searched apart: a search that may change kind seldom returns.
func (l layout) isCentral() bool { return l.hubs[0] == 0 }

// seatOf returns the place of the i-th largest branch among that many in a row.
func seatOf(i, seats int) int {
	if i%2 == 1 {
		return (seats-1)/2 + (i+1)/2
	}
	return (seats-1)/2 - i/2
}

// A problem is a unicyclic degree sequence and the best layout found for it.
type problem struct {
	ctl                *task.Control
	nodes, degrees     []int32 // by rank
	hubs, twos, leaves int     // how many nodes have degree 3 or more, 2 and 1
	classStart         []int32 // by hub: the first rank with the same degree
	onward             []int64 // by hub: the sum of degree − 1 over earlier ranks

	best       layout
	bestWiener wide.Sum
	steps      int64 // the work done by wiener

	forest forest  // scratch
	loads  []int64 // scratch: by seat, the size of a hub's branch less the hub
}

func newProblem(ctl *task.Control, scratch *arena.Arena, degrees []int32) *problem {
	p := &problem{ctl: ctl}
	p.nodes, p.degrees = rank.ByDegree(ctl, scratch, degrees)
	for _, k := range degrees {
		switch k {
		case 1:
			p.leaves++
		case 2:
			p.twos++
		default:
			p.hubs++
		}
	}
	p.classStart = arena.Make[int32](scratch, p.hubs)
	p.onward = arena.Make[int64](scratch, p.hubs)
	for rank := 1; rank < p.hubs; rank++ {
		p.classStart[rank] = int32(rank)
		if p.degree(rank) == p.degree(rank-1) {
			p.classStart[rank] = p.classStart[rank-1]
		}
		p.onward[rank] = p.onward[rank-1] + p.degree(rank-1) - 1
	}
	return p
}

func (p *problem) degree(rank int) int64 { return int64(p.degrees[rank]) }

// consider measures a layout, and keeps a copy if it is the best so far.
func (p *problem) consider(l layout) wide.Sum {
	wiener := p.wiener(l)
	if p.best.girth == 0 || wiener.Less(p.bestWiener) {
		p.best, p.bestWiener = layout{l.girth, append(p.best.hubs[:0], l.hubs...)}, wiener
	}
	return wiener
}

// wiener returns the Wiener index of a layout without building its graph. An edge
// that cuts off s nodes adds s·(n − s), and equal subtrees are counted together.
func (p *problem) wiener(l layout) (sum wide.Sum) {
	work.Poll(p.ctl)
	n := int64(len(p.nodes))
	f := &p.forest
	rank, next := p.hubs-1, len(l.hubs)-1
	if p.hasStem(l) {
		// Count the cycle as the end of one more leg, without that end's edges.
		sum = p.plantLegs(f, p.leaves+1, p.twos)
		sum.Subtract(p.alongLegs(1, int64(l.bare())))
		rank, next = rank-1, -1
	} else {
		sum = p.plantLegs(f, p.leaves, p.twos-l.bare())
	}
	p.loads = slices.Grow(p.loads[:0], len(l.hubs))[:len(l.hubs)]
	carried := int64(0)
	for rank > 0 {
		p.steps++
		k := p.degree(rank)
		if next < 0 || l.hubs[next] < rank {
			first := max(1, int(p.classStart[rank]))
			if next >= 0 {
				first = max(first, l.hubs[next]+1)
			}
			size, count := f.adopt(k-1, int64(rank-first+1))
			sum.AddProduct(count*size, n-size)
			rank -= int(count)
			continue
		}
		if next > 0 {
			load := f.take(k - 2)
			p.loads[seatOf(next, len(l.hubs))] = load
			carried += load
		} else {
			size := int64(l.girth) + carried + f.take(k-3)
			f.add(size, 1)
			sum.Add(size * (n - size))
		}
		next--
		rank--
	}
	p.steps += 8
	p.loads[seatOf(0, len(l.hubs))] = n - int64(l.girth) - carried
	sum.AddSum(aroundCycle(l.girth, p.loads, n-int64(l.girth)))
	return sum
}

// hasStem reports whether nodes of degree 2 may lie between the cycle and the
// nearest hub: its gate is the last hub and has degree 3, and legs are no shorter
// than the girth.
func (p *problem) hasStem(l layout) bool {
	gate := l.hubs[0]
	return gate > 0 && gate == p.hubs-1 && p.degrees[gate] == 3 && p.twos/(p.leaves+1) >= l.bare()
}

// plantLegs starts a forest with paths that each end in a leaf, and share evenly
// that many nodes of degree 2. It returns their edges' part of the Wiener index.
func (p *problem) plantLegs(f *forest, legs, twos int) wide.Sum {
	length, longer := int64(1+twos/legs), int64(twos%legs)
	sum := p.alongLegs(int64(legs), length)
	f.runs, f.first = f.runs[:0], 0
	f.add(length, int64(legs)-longer)
	if longer > 0 {
		f.add(length+1, longer)
		sum.AddProduct(longer*(length+1), int64(len(p.nodes))-length-1)
	}
	return sum
}

// alongLegs returns legs times the sum of s·(n − s) for s from 1 to length.
func (p *problem) alongLegs(legs, length int64) (sum wide.Sum) {
	// The sum is triangle·factor/3.
	triangle, factor := length*(length+1)/2, 3*int64(len(p.nodes))-2*length-1
	if triangle%3 == 0 {
		triangle /= 3
	} else {
		factor /= 3
	}
	sum.AddProduct(legs*triangle, factor)
	return sum
}

// aroundCycle returns the steps that all shortest paths take on the cycle, when
// consecutive nodes of it carry the given loads, which add up to total.
func aroundCycle(girth int, loads []int64, total int64) (sum wide.Sum) {
	g := int64(girth)
	fromOne := g * g / 4 // the distances from one node of the cycle to the others
	sum.AddProduct(fromOne, total)
	if g%2 == 0 {
		sum.AddProduct(fromOne, g/2)
	} else {
		sum.AddProduct(fromOne/2, g)
	}
	// Earlier loads are near while the direct way to them is the shorter one.
	var near, nearSteps, far, farSteps int64
	half := girth / 2
	for i, load := range loads {
		nearSteps += near
		farSteps -= far
		if i > half {
			passed := loads[i-half-1]
			near -= passed
			nearSteps -= passed * int64(half+1)
			far += passed
			farSteps += passed * int64(girth-half-1)
		}
		sum.AddProduct(load, nearSteps+farSteps)
		near += load
	}
	return sum
}
