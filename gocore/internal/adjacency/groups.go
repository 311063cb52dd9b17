package adjacency

import (
	"math/bits"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	groupArcs = 1 << 16 // a group's arcs fit in the L2 cache
	maxGroups = 1 << 9  // more write streams than this thrash that cache
)

// dealt holds arcs, ordered by the group of 1<<shift nodes that they start in.
type dealt struct {
	shift   uint
	bounds  []int32  // of each group's arcs
	members []uint16 // the low bits of each arc's start
	targets []int32
}

// fillByGroups does Ranked's work without a random access to any large array.
//
// Arcs dealt to the groups of their starts give the degrees, and can then have
// their starts renumbered within the cache. Dealt again by their other ends, they
// are each group's renumbered neighbours.
func fillByGroups(ctl *task.Control, g *Arrays, number []int32, edges []graph.Edge) {
	var scratch arena.Arena
	defer scratch.Release()
	n, arcs := len(number), len(g.Neighbours)
	shift := uint(min(16, bits.Len(uint(n/min(maxGroups, arcs/groupArcs)))))
	groups, parts := (n-1)>>shift+1, 4*ctl.Workers()
	out := dealt{shift, make([]int32, groups+1), arena.Make[uint16](&scratch, arcs), g.Neighbours}
	back := dealt{shift, make([]int32, groups+1), arena.Make[uint16](&scratch, arcs), arena.Make[int32](&scratch, arcs)}

	next := out.allot(ctl, parts, func(part int) []int32 { return flat.Ends(share(edges, part, parts)) })
	work.Each(ctl, parts, func(_, part int) {
		own := share(edges, part, parts)
		work.Steps(ctl, len(own), func(lo, hi int) { out.dealEdges(own[lo:hi], next[part]) })
	})
	work.Each(ctl, groups, func(_, group int) {
		degrees := number[out.base(group):]
		out.inSteps(ctl, group, func(members []uint16, _ []int32) {
			for _, member := range members {
				degrees[member]++
			}
		})
	})
	renumber(ctl, g, number)

	next = back.allot(ctl, parts, func(part int) []int32 {
		return out.targets[out.bounds[part*groups/parts]:out.bounds[(part+1)*groups/parts]]
	})
	work.Each(ctl, parts, func(_, part int) {
		for group := part * groups / parts; group < (part+1)*groups/parts; group++ {
			out.inSteps(ctl, group, func(members []uint16, targets []int32) {
				back.dealReversed(members, targets, number[out.base(group):], next[part])
			})
		}
	})

	places := make([]*[1 << 16]int32, ctl.Workers())
	work.Each(ctl, groups, func(worker, group int) {
		if places[worker] == nil {
			places[worker] = new([1 << 16]int32)
		}
		for v := group << shift; v < min(n, (group+1)<<shift); v++ {
			places[worker][uint16(v)] = g.Offsets[number[v]]
		}
		back.inSteps(ctl, group, func(members []uint16, targets []int32) {
			scatter(g.Neighbours, members, targets, places[worker])
		})
	})
}

func share(edges []graph.Edge, part, parts int) []graph.Edge {
	return edges[part*len(edges)/parts : (part+1)*len(edges)/parts]
}

// base returns the node that a group's members count from.
func (d *dealt) base(group int) int { return group << d.shift &^ 0xffff }

func (d *dealt) inSteps(ctl *task.Control, group int, visit func(members []uint16, targets []int32)) {
	first := int(d.bounds[group])
	work.Steps(ctl, int(d.bounds[group+1])-first, func(lo, hi int) {
		visit(d.members[first+lo:first+hi], d.targets[first+lo:first+hi])
	})
}

// allot takes the starts of each part's arcs. It sets the bounds, and returns
// where each part's arcs go in each group.
func (d *dealt) allot(ctl *task.Control, parts int, starts func(part int) []int32) [][]int32 {
	next, groups := make([][]int32, parts), len(d.bounds)-1
	work.Each(ctl, parts, func(_, part int) {
		// The spare room keeps parts off each other's cache lines.
		sizes, own, shift := make([]int32, groups, groups+16), starts(part), d.shift&31
		work.Steps(ctl, len(own), func(lo, hi int) {
			for _, v := range own[lo:hi] {
				sizes[v>>shift]++
			}
		})
		next[part] = sizes
	})
	place := int32(0)
	for group := range groups {
		for _, row := range next {
			row[group], place = place, place+row[group]
		}
		d.bounds[group+1] = place
	}
	arena.Touch(ctl, d.members)
	arena.Touch(ctl, d.targets)
	return next
}

func (d *dealt) dealEdges(edges []graph.Edge, next []int32) {
	targets, members, shift := d.targets, d.members[:len(d.targets)], d.shift&31
	for i := range edges {
		u, v := edges[i][0], edges[i][1]
		at := next[u>>shift]
		next[u>>shift] = at + 1
		targets[at], members[at] = v, uint16(u)
		at = next[v>>shift]
		next[v>>shift] = at + 1
		targets[at], members[at] = u, uint16(v)
	}
}

// dealReversed deals one group's arcs by their ends, and points them at the new
// numbers of their starts.
func (d *dealt) dealReversed(starts []uint16, ends, number, next []int32) {
	targets, members, shift := d.targets, d.members[:len(d.targets)], d.shift&31
	starts = starts[:len(ends)]
	for i, v := range ends {
		at := next[v>>shift]
		next[v>>shift] = at + 1
		targets[at], members[at] = number[starts[i]], uint16(v)
	}
}

func scatter(neighbours []int32, members []uint16, targets []int32, places *[1 << 16]int32) {
	members = members[:len(targets)]
	for i, v := range targets {
		at := places[members[i]]
		places[members[i]] = at + 1
		neighbours[at] = v
	}
}
