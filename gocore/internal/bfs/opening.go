package bfs

import (
	"math/bits"
	"slices"

	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// bitCost is roughly how many arcs a pull reads while pushBits handles one.
const bitCost = 10

// A visit is a node and the number of a root that reaches it, as node·MaxRoots + root.
type visit = uint64

// An opening is the state of a sweep's first steps. Few roots have met by then, so
// their bits are pushed one by one, through a queue that all roots share.
type opening struct {
	queue      []visit // borrows the spare rows; nil once the opening is over
	head, tail int     // queue[head:tail] holds the visits of the last step
	previous   int     // the number of visits in the step before that
}

// open starts the opening, if the queue holds the roots.
func (s *Sweeper) open(roots []int32) {
	s.opening = opening{}
	if queue := s.spare[:s.g.Nodes()*s.words]; len(roots) < len(queue) {
		for r, v := range roots {
			queue[r] = visit(v)*MaxRoots + visit(r)
		}
		s.opening = opening{queue: queue, tail: len(roots)}
	}
}

// staysOpen reports whether the next step is for pushBits, and else ends the opening.
// Where the searches grow slowly they overlap, and pushing whole words is faster.
func (s *Sweeper) staysOpen(ctl *task.Control) bool {
	o := &s.opening
	if o.queue == nil {
		return false
	}
	visits := o.queue[o.head:o.tail]
	room := min(s.pullWork(ctl)/bitCost, len(o.queue)-o.tail)
	if len(visits) >= 2*o.previous && s.haveFewArcs(ctl, visits, room) {
		return true
	}
	s.setFrontier(ctl, visits)
	o.queue = nil
	return false
}

// pollVisits is how many visits are handled between two polls.
const pollVisits = 1 << 12

// haveFewArcs reports whether at most that many arcs leave the visits.
func (s *Sweeper) haveFewArcs(ctl *task.Control, visits []visit, most int) bool {
	for i, at := range visits {
		if i%pollVisits == 0 {
			work.Poll(ctl)
		}
		if most -= int(s.g.Degree(int32(at / MaxRoots))); most < 0 {
			return false
		}
	}
	return true
}

// setFrontier lists the nodes of the visits, or none if they are too many to push.
func (s *Sweeper) setFrontier(ctl *task.Control, visits []visit) {
	s.frontier = s.frontier[:0]
	room := s.pullWork(ctl) / pushCost
	for i := 0; i < len(visits) && room >= 0; i++ {
		if i%pollVisits == 0 {
			work.Poll(ctl)
		}
		if v := int32(visits[i] / MaxRoots); !s.listed[v] {
			s.listed[v] = true
			s.frontier = append(s.frontier, v)
			room -= int(s.g.Degree(v)) + 1
		}
	}
	for _, v := range s.frontier {
		s.listed[v] = false
	}
	if room < 0 {
		s.frontier = s.frontier[:0]
	}
}

// pushBits takes one step of the opening, and returns how many bits it set.
func (s *Sweeper) pushBits(ctl *task.Control, distance int, sums, reached []int64) int64 {
	const batch = 128 // visits whose arcs stay in the cache between the passes
	o := &s.opening
	end := o.tail
	for lo := o.head; lo < end; lo += batch {
		if (lo-o.head)%pollVisits == 0 {
			work.Poll(ctl)
		}
		visits := o.queue[lo:min(lo+batch, end)]
		warmLists(s.g, visits)
		next := appendNeighbours(s.g, o.queue[o.tail:o.tail], visits)
		warmRows(s.rows, uint64(s.words), next)
		o.tail += keepFresh(s.rows, uint64(s.words), next)
	}
	o.previous, o.head = end-o.head, end
	fresh := o.queue[o.head:o.tail]
	if sums != nil {
		for _, at := range fresh {
			sums[at%MaxRoots] += int64(distance)
			reached[at%MaxRoots]++
		}
	}
	if units := s.weighed.units; units != nil {
		for _, at := range fresh {
			s.weighed.workers[0].addBits(int(at%MaxRoots/64), 1<<(at%64), units[at/MaxRoots])
		}
	}
	return int64(len(fresh))
}

// appendNeighbours appends the visits that are one arc beyond the given ones.
func appendNeighbours(g *adjacency.Arrays, next, visits []visit) []visit {
	for _, at := range visits {
		for _, u := range g.Of(int32(at / MaxRoots)) {
			next = append(next, visit(u)*MaxRoots+at%MaxRoots)
		}
	}
	return next
}

// keepFresh sets the bits of the visits, moves those that were unset to the front, and
// returns their number. No branch and no address depends on a row, which would stall
// the reads that follow.
func keepFresh(rows []uint64, words uint64, visits []visit) (kept int) {
	for group := range slices.Chunk(visits, 64) {
		var fresh uint64
		for i, at := range group {
			word := &rows[at/MaxRoots*words+at%MaxRoots/64]
			fresh |= ^*word >> (at % 64) & 1 << (i & 63)
			*word |= 1 << (at % 64)
		}
		for ; fresh != 0; fresh &= fresh - 1 {
			visits[kept] = group[bits.TrailingZeros64(fresh)]
			kept++
		}
	}
	return kept
}

// warmLists reads the first neighbour of each visit. A loop that only reads has many
// cache misses in flight; one that also writes has few.
//
//go:noinline
func warmLists(g *adjacency.Arrays, visits []visit) (sum int32) {
	offsets, neighbours := g.Offsets, g.Neighbours[:len(g.Neighbours)+1]
	for _, at := range visits {
		sum += neighbours[offsets[at/MaxRoots]]
	}
	return sum
}

// warmRows is warmLists for the visits' rows.
//
//go:noinline
func warmRows(rows []uint64, words uint64, visits []visit) (sum uint64) {
	for _, at := range visits {
		sum += rows[at/MaxRoots*words]
	}
	return sum
}
