package distance

import (
	"sync/atomic"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// privateRowBytes is the size up to which each worker gets rows, and batches of
// roots, of its own. Above it they share one batch, to save memory and cache.
const privateRowBytes = 16 << 20

// A survey is a graph prepared for searching. It picks the kind of search and
// spreads the roots over the workers.
type survey struct {
	ctl    *task.Control
	g      *adjacency.Arrays
	number []int32 // the caller's node v is number[v] in g
	depth  int
}

func newSurvey(ctl *task.Control, owner *arena.Arena, n int, edges []graph.Edge) *survey {
	work.Must(graph.Check(ctl, n, edges))
	g, number := adjacency.Ranked(ctl, owner, n, edges)
	var scratch arena.Arena
	defer scratch.Release()
	return &survey{ctl, g, number, bfs.NewQueue(&scratch, g).Depth(ctl)}
}

func (s *survey) exact() *Result {
	n := s.g.Nodes()
	return &Result{Nodes: n, Roots: n, Histogram: s.search([]int64{0}, allNodes(n), nil, nil, nil)}
}

func allNodes(n int) []int32 {
	nodes := arena.Make[int32](nil, n)
	for v := range nodes {
		nodes[v] = int32(v)
	}
	return nodes
}

// renumber returns the caller's nodes as nodes of g.
func (s *survey) renumber(nodes []int32) []int32 {
	renumbered := make([]int32, len(nodes))
	for i, v := range nodes {
		renumbered[i] = s.number[v]
	}
	return renumbered
}

// extend adds the distances from more roots to a sampled result.
func (s *survey) extend(r *Result, roots []int32) {
	if len(roots) == 0 {
		return
	}
	work.Reserve(20 * int64(len(roots)))
	r.Sums = append(r.Sums, make([]int64, len(roots))...)
	r.Reached = append(r.Reached, make([]int64, len(roots))...)
	r.Histogram = s.search(r.Histogram, s.renumber(roots), r.Sums[r.Roots:], r.Reached[r.Roots:], nil)
	r.Roots += len(roots)
}

// A searcher handles the roots from lo to hi-1.
type searcher func(lo, hi int, tally *bfs.Tally)

// search adds the distances from the roots to histogram, and fills sums,
// reached and w unless they are nil.
func (s *survey) search(histogram []int64, roots []int32, sums, reached []int64, w *weighing) []int64 {
	var scratch arena.Arena
	defer scratch.Release()
	prepare := s.sweepers
	// A sweep reads the graph once a step, and queues read it once a root.
	if s.depth > min(len(roots), bfs.MaxRoots)+4 || (w != nil && w.favoursQueues()) {
		prepare = s.queues
	}
	searchers, batch := prepare(&scratch, roots, sums, reached, w)
	tallies := make([]bfs.Tally, len(searchers))
	var done atomic.Int64
	work.Ranges(work.Silent(s.ctl, len(searchers)), len(roots), batch, func(worker, lo, hi int) {
		searchers[worker](lo, hi, &tallies[worker])
		work.Report(s.ctl, float64(done.Add(int64(hi-lo)))/float64(len(roots)), 0)
	})
	total := bfs.Tally{Histogram: histogram}
	for _, tally := range tallies {
		for distance, pairs := range tally.Histogram {
			total.Add(distance, pairs)
		}
	}
	return total.Histogram
}

func (s *survey) queues(scratch *arena.Arena, roots []int32, sums, reached []int64, w *weighing) (searchers []searcher, batch int) {
	batch = 1 + (1<<16)/s.g.Nodes()
	searchers = make([]searcher, min(s.ctl.Workers(), (len(roots)+batch-1)/batch))
	work.Reserve(int64(len(searchers)) * (bfs.QueueBytes(s.g.Nodes()) + 32*int64(s.depth)))
	if w != nil {
		w.reserve(len(searchers), 1)
	}
	for i := range searchers {
		queue := bfs.NewQueue(scratch, s.g)
		if w != nil {
			searchers[i] = w.searcher(s.ctl, queue, roots, sums, reached)
			continue
		}
		searchers[i] = func(lo, hi int, tally *bfs.Tally) {
			for r := lo; r < hi; r++ {
				if sum, count := queue.Search(s.ctl, roots[r], tally); sums != nil {
					sums[r], reached[r] = sum, count
				}
			}
		}
	}
	return searchers, batch
}

func (s *survey) sweepers(scratch *arena.Arena, roots []int32, sums, reached []int64, w *weighing) (searchers []searcher, batch int) {
	n, words := s.g.Nodes(), bfs.WordsFor(len(roots))
	for words > 1 && task.CheckMemory(bfs.SweeperBytes(n, words)) != nil {
		words = bfs.WordsFor(16 * words) // narrower rows are slower, but may fit
	}
	batch = 64 * words
	count, inner := 1, s.ctl
	if batches := (len(roots) + batch - 1) / batch; batches > 1 && bfs.SweeperBytes(n, words) <= privateRowBytes {
		count, inner = min(batches, s.ctl.Workers()), work.Silent(s.ctl, 1)
	} else if len(s.g.Neighbours) < 1<<16 { // a step is too short to share
		inner = work.Silent(s.ctl, 1)
	}
	work.Reserve(int64(count) * bfs.SweeperBytes(n, words))
	if w != nil {
		w.reserve(count, batch)
	}
	searchers = make([]searcher, count)
	for i := range searchers {
		sweeper := bfs.NewSweeper(scratch, s.g, words)
		if w != nil {
			searchers[i] = w.searcher(inner, sweeper, roots, sums, reached)
			continue
		}
		searchers[i] = func(lo, hi int, tally *bfs.Tally) {
			sweeper.Search(inner, roots[lo:hi], tally, span(sums, lo, hi), span(reached, lo, hi))
		}
	}
	return searchers, batch
}

// span returns values[lo:hi], or nil if values is nil.
func span(values []int64, lo, hi int) []int64 {
	if values == nil {
		return nil
	}
	return values[lo:hi]
}
