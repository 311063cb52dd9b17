package bfs

import (
	"sync/atomic"

	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	// endingShare is the share of all bits, as one in so many, that may be missing
	// when nextStepFills is tried. A row then needs few of its neighbours.
	endingShare = 32
	// endingBlock is how many rows a worker checks at a time.
	endingBlock = 1024
)

// nextStepFills reports whether one more step would fill every row. It writes no
// row, and reads only as many neighbours as each needs.
//
// The last nodes come first, since a ranked graph has its lowest degrees there. Blocks
// that pass are not checked again, so all calls of a search together read the graph
// about once.
func (s *Sweeper) nextStepFills(ctl *task.Control, full *Mask) bool {
	var failed atomic.Int64 // the end of the last block with a row that stays open
	g, end := s.g.Incoming(), s.unchecked
	work.Ranges(ctl, end, endingBlock, func(_, from, to int) {
		lo, hi := end-to, end-from
		if failed.Load() > int64(hi) || active.fill8(s.rows, g.Offsets, g.Neighbours, full, lo, hi) {
			return
		}
		for seen := failed.Load(); seen < int64(hi) && !failed.CompareAndSwap(seen, int64(hi)); {
			seen = failed.Load()
		}
	})
	s.unchecked = int(failed.Load())
	return s.unchecked == 0
}

// A fillFunc reports whether a pull would make the rows lo to hi-1, of MaxWords
// words, equal to full.
type fillFunc func(rows []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) bool

func rowsFill8Go(rows []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) bool {
	for v := hi - 1; v >= lo; v-- {
		own := (*Mask)(rows[v*MaxWords:])
		for w := 0; w < MaxWords; w += 4 { // four words fit in registers
			a, b, c, d := full[w]&^own[w], full[w+1]&^own[w+1], full[w+2]&^own[w+2], full[w+3]&^own[w+3]
			for arc := offsets[v]; a|b|c|d != 0; arc++ {
				if arc == offsets[v+1] {
					return false
				}
				row := (*[4]uint64)(rows[int(neighbours[arc])*MaxWords+w:])
				a, b, c, d = a&^row[0], b&^row[1], c&^row[2], d&^row[3]
			}
		}
	}
	return true
}

// reachAll completes the sums of a search whose remaining nodes are at that distance.
func reachAll(n, distance int, sums, reached []int64) {
	for r := range sums {
		sums[r] += int64(distance) * (int64(n-1) - reached[r])
		reached[r] = int64(n - 1)
	}
}
