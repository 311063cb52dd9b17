package adjacency

import (
	"math/bits"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	bucketArcs = 1 << 16 // sorted within the L2 cache
	maxBuckets = 1 << 10 // more write streams than this thrash that cache
)

// buckets fills large arrays in two cache-friendly steps. Each arc is dealt to
// the stretch of Neighbours that belongs to its node's group of 1<<shift nodes;
// then each stretch is sorted by node.
type buckets struct {
	g      *Arrays
	shift  uint
	member []uint16  // for each arc, which node of the group it belongs to
	next   [][]int32 // for each part of the edge list, its place in each stretch
}

// newBuckets takes each part's count of edge ends by original node.
func newBuckets(ctl *task.Control, scratch *arena.Arena, g *Arrays, number []int32, counts [][]int32) *buckets {
	n := g.Nodes()
	wanted := min(maxBuckets, len(g.Neighbours)/bucketArcs+1)
	shift := uint(min(16, bits.Len(uint(n/wanted))))
	groups := (n-1)>>shift + 1
	b := &buckets{g, shift, arena.Make[uint16](scratch, len(g.Neighbours)), make([][]int32, len(counts))}
	work.Each(ctl, len(counts), func(_, p int) {
		sizes := make([]int32, groups, groups+16) // spare room keeps parts off each other's cache lines
		for v, k := range counts[p] {
			sizes[number[v]>>(shift&31)] += k
		}
		b.next[p] = sizes
	})
	for group := range groups {
		place := g.Offsets[group<<shift]
		for _, next := range b.next {
			next[group], place = place, place+next[group]
		}
	}
	arena.Touch(ctl, g.Neighbours)
	arena.Touch(ctl, b.member)
	return b
}

func (b *buckets) deal(ctl *task.Control, edges []graph.Edge, number, next []int32) {
	neighbours, shift := b.g.Neighbours, b.shift&31
	member := b.member[:len(neighbours)]
	var buffer [512]graph.Edge
	for len(edges) > 0 {
		work.Poll(ctl)
		// Renumbering in a loop of its own lets its cache misses overlap.
		batch := buffer[:min(len(edges), len(buffer))]
		for i := range batch {
			batch[i] = graph.Edge{number[edges[i][0]], number[edges[i][1]]}
		}
		edges = edges[len(batch):]
		for _, e := range batch {
			u, v := e[0], e[1]
			at := next[u>>shift]
			next[u>>shift] = at + 1
			neighbours[at], member[at] = v, uint16(u)
			at = next[v>>shift]
			next[v>>shift] = at + 1
			neighbours[at], member[at] = u, uint16(v)
		}
	}
}

func (b *buckets) sort(ctl *task.Control) {
	g, size := b.g, 1<<b.shift
	type space struct {
		owner arena.Arena
		copy  []int32
		next  *[1 << 16]int32
	}
	spaces := make([]space, ctl.Workers())
	defer func() {
		for i := range spaces {
			spaces[i].owner.Release()
		}
	}()
	work.Ranges(ctl, g.Nodes(), size, func(worker, first, last int) {
		s := &spaces[worker]
		lo, hi := g.Offsets[first], g.Offsets[last]
		if s.next == nil { // stretches only get shorter, as degrees fall
			s.copy, s.next = arena.Make[int32](&s.owner, int(hi-lo)), new([1 << 16]int32)
		}
		copy(s.next[uint16(first):], g.Offsets[first:last])
		work.Steps(ctl, int(hi-lo), func(from, to int) { copy(s.copy[from:to], g.Neighbours[int(lo)+from:]) })
		work.Steps(ctl, int(hi-lo), func(from, to int) {
			scatter(g.Neighbours, s.copy[from:to], b.member[int(lo)+from:], s.next)
		})
	})
}

func scatter(neighbours, dealt []int32, member []uint16, next *[1 << 16]int32) {
	member = member[:len(dealt)]
	for i, v := range dealt {
		at := next[member[i]]
		next[member[i]] = at + 1
		neighbours[at] = v
	}
}
