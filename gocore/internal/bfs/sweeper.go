package bfs

import (
	"math/bits"
	"slices"

	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// pushCost is roughly how many arcs a pull reads while a push handles one.
const pushCost = 12

// A Sweeper searches from many roots at once. Its first steps push single bits (see
// opening). After that, while few rows change, it pushes those to their neighbours;
// otherwise every row pulls, in parallel. A last step may only be checked (see
// nextStepFills).
type Sweeper struct {
	g           *adjacency.Arrays
	words       int
	rows, spare []uint64 // padded to a multiple of eight rows
	used        bool
	frontier    []int32 // the nodes whose rows changed in the last step
	following   []int32
	listed      []bool // whether a node is in following
	opening     opening
	unchecked   int // the rows from here on have passed nextStepFills
	workers     []workerCounts
	weighed     weighedSweep
}

// workerCounts is what one worker has seen in the current step.
type workerCounts struct {
	ones    int64
	columns *columnCounts // nil until a search asks for them
	_       [6]int64      // keeps workers off each other's cache lines
}

// SweeperBytes returns the memory that a Sweeper needs.
func SweeperBytes(n, words int) int64 { return int64(n) * int64(16*words+4) }

// NewSweeper returns a Sweeper for up to 64·words roots (see WordsFor).
func NewSweeper(owner *arena.Arena, g *adjacency.Arrays, words int) *Sweeper {
	size := (g.Nodes() + 7) &^ 7 * words
	both := arena.Aligned(owner, 2*size) // as one array they reach huge pages sooner
	return &Sweeper{
		g: g, words: words,
		rows: both[:size:size], spare: both[size:],
		listed: arena.Make[bool](owner, g.Nodes()),
	}
}

// Search adds the distances from the roots to the tally. Unless they are nil, it
// adds to sums[r] the distances from roots[r], and to reached[r] the number of
// other nodes that it reaches.
func (s *Sweeper) Search(ctl *task.Control, roots []int32, tally *Tally, sums, reached []int64) {
	s.search(ctl, roots, tally, sums, reached, nil)
}

// search calls stepped, unless it is nil, after each step that gained bits. After
// a pull, spare holds the rows as they were before.
func (s *Sweeper) search(ctl *task.Control, roots []int32, tally *Tally, sums, reached []int64, stepped func(distance int, gained int64, pulled bool)) {
	n, full := s.g.Nodes(), MaskOf(len(roots))
	s.start(ctl, roots)
	ones, pairs, quietSteps := int64(len(roots)), int64(n)*int64(len(roots)), 0
	for distance := 1; ones < pairs; distance++ {
		// Finding the frontier again costs a pass, so wait for a long tail.
		if quietSteps >= 2 && len(s.frontier) == 0 {
			s.findFrontier(ctl)
		}
		gained, pulled := pairs-ones, false
		switch {
		case s.staysOpen(ctl):
			gained = s.pushBits(ctl, distance, sums, reached)
		case s.worthPushing(ctl):
			gained = s.push(ctl, distance, sums, reached)
		case stepped == nil && s.words == MaxWords && pairs-ones <= pairs/endingShare && s.nextStepFills(ctl, &full):
			reachAll(n, distance, sums, reached)
		default:
			gained, pulled = s.pull(ctl, &full, distance, sums, reached)-ones, true
			if quietSteps++; gained > int64(n/8) {
				quietSteps = 0
			}
		}
		if gained == 0 {
			return
		}
		ones += gained
		tally.Add(distance, gained)
		if stepped != nil {
			stepped(distance, gained, pulled)
		}
	}
}

func (s *Sweeper) row(rows []uint64, v int32) []uint64 {
	return rows[int(v)*s.words:][:s.words]
}

func (s *Sweeper) start(ctl *task.Control, roots []int32) {
	if s.used {
		work.Ranges(ctl, len(s.rows), 1<<18, func(_, lo, hi int) { clear(s.rows[lo:hi]) })
	} else {
		arena.Touch(ctl, s.rows)
		arena.Touch(ctl, s.spare)
	}
	s.used = true
	for r, v := range roots {
		s.row(s.rows, v)[r/64] |= 1 << (r % 64)
	}
	s.frontier = append(s.frontier[:0], roots...)
	s.unchecked = s.g.Nodes()
	s.open(roots)
}

// pullWork returns how many arcs and nodes each worker reads in a pull.
func (s *Sweeper) pullWork(ctl *task.Control) int {
	return (len(s.g.Neighbours) + s.g.Nodes()) / ctl.Workers()
}

// worthPushing is false when the frontier is empty, which means unknown.
func (s *Sweeper) worthPushing(ctl *task.Control) bool {
	room := s.pullWork(ctl) / pushCost
	for _, v := range s.frontier {
		if room -= int(s.g.Degree(v)) + 1; room < 0 {
			return false
		}
	}
	return len(s.frontier) > 0 && len(s.frontier) <= s.g.Nodes()
}

func (s *Sweeper) push(ctl *task.Control, distance int, sums, reached []int64) (gained int64) {
	for i, v := range s.frontier { // the rows as they were before this step
		copy(s.row(s.spare, int32(i)), s.row(s.rows, v))
	}
	s.following = s.following[:0]
	for i, v := range s.frontier {
		if i%1024 == 0 {
			work.Poll(ctl)
		}
		if i%warmNodes == 0 && len(s.rows) >= farWords {
			s.warmNeighbours(s.frontier[i:min(i+warmNodes, len(s.frontier))])
		}
		for w, word := range s.row(s.spare, int32(i)) {
			if word == 0 {
				continue
			}
			for _, u := range s.g.Of(v) {
				target := &s.rows[int(u)*s.words+w]
				fresh := word &^ *target
				if fresh == 0 {
					continue
				}
				*target |= fresh
				gained += int64(bits.OnesCount64(fresh))
				if !s.listed[u] {
					s.listed[u] = true
					s.following = append(s.following, u)
				}
				if units := s.weighed.units; units != nil {
					s.weighed.workers[0].addBits(w, fresh, units[u])
				}
				for ; sums != nil && fresh != 0; fresh &= fresh - 1 {
					r := 64*w + bits.TrailingZeros64(fresh)
					sums[r] += int64(distance)
					reached[r]++
				}
			}
		}
	}
	for _, u := range s.following {
		s.listed[u] = false
	}
	s.frontier, s.following = s.following, s.frontier
	return gained
}

// warmNodes is how many nodes a push prepares at a time.
const warmNodes = 32

// warmNeighbours reads the neighbours of the nodes, and then their rows. No branch
// depends on these rows, so their cache misses overlap, which those of a push do not.
//
//go:noinline
func (s *Sweeper) warmNeighbours(nodes []int32) (sum uint64) {
	for _, v := range nodes {
		sum += uint64(arena.Warm(s.g.Of(v)))
	}
	for _, v := range nodes {
		for _, u := range s.g.Of(v) {
			sum += s.rows[int(u)*s.words]
		}
	}
	return sum
}

// pull returns the number of bits in all rows after the step.
func (s *Sweeper) pull(ctl *task.Control, full *Mask, distance int, sums, reached []int64) (ones int64) {
	if len(s.workers) == 0 {
		s.workers = make([]workerCounts, min(ctl.Workers(), s.g.Nodes()/columnBlock+1))
	}
	for w := range s.workers {
		if sums != nil && s.workers[w].columns == nil {
			s.workers[w].columns = new(columnCounts)
		}
	}
	work.Ranges(ctl, s.g.Nodes(), columnBlock, func(worker, lo, hi int) {
		counts := &s.workers[worker]
		counts.ones += Pull(s.g.Incoming(), s.words, s.spare, s.rows, full, lo, hi)
		if sums != nil {
			active.countColumns(counts.columns, s.spare[lo*s.words:(hi+7)&^7*s.words], s.words)
		}
	})
	s.rows, s.spare, s.frontier = s.spare, s.rows, s.frontier[:0]
	for r := range sums {
		others := int64(-1)
		for w := range s.workers {
			others += s.workers[w].columns.counts[r]
		}
		sums[r] += int64(distance) * (others - reached[r])
		reached[r] = others
	}
	for w := range s.workers {
		ones += s.workers[w].ones
		s.workers[w].ones = 0
		if sums != nil {
			clear(s.workers[w].columns.counts[:])
		}
	}
	return ones
}

func (s *Sweeper) findFrontier(ctl *task.Control) {
	work.Steps(ctl, s.g.Nodes(), func(lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			if !slices.Equal(s.row(s.rows, v), s.row(s.spare, v)) {
				s.frontier = append(s.frontier, v)
			}
		}
	})
}
