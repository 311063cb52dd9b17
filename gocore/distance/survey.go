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

func newSurvey(ctl *task.Control, owner *arena.Arena, n int, edges []graph.Edge, directed bool) *survey {
	ranked := adjacency.Ranked
	if directed {
		ranked = adjacency.RankedArcs
	}
	g, number := ranked(ctl, owner, n, edges)
	var scratch arena.Arena
	defer scratch.Release()
	depth := bfs.NewQueue(&scratch, g).Depth(ctl)
	if directed { // the first nodes may be dead ends
		depth = max(depth, bfs.NewQueue(&scratch, g.Incoming()).Depth(ctl))
	}
	return &survey{ctl, g, number, depth}
}

func allNodes(n int) []int32 {
	nodes := arena.Make[int32](nil, n)
	for v := range nodes {
		nodes[v] = int32(v)
	}
	return nodes
}

// allRoots returns the nodes of g so that those which share a sweep end together: by
// degree or, along arcs, by their distance to the first hub. Rows then also fill up if
// some nodes never reach that hub. The order depends on the graph alone, since parts
// of a measurement each take a run of it.
func (s *survey) allRoots() []int32 {
	switch {
	case s.g.Incoming() != s.g:
		return s.fromHub()
	case s.needsLayout(s.g.Nodes()):
		return s.layout()
	}
	return allNodes(s.g.Nodes())
}

// tooDeep reports whether queues beat sweeps from that many roots. A sweep reads the
// graph once a step, and queues read it once a root.
func (s *survey) tooDeep(roots int) bool { return s.depth > min(roots, bfs.MaxRoots)+4 }

// A searcher handles the roots from lo to hi-1.
type searcher func(lo, hi int, tally *bfs.Tally)

// A watcher gathers what each root finds at each distance.
type watcher interface {
	// favoursQueues reports whether it would slow a sweep down too much.
	favoursQueues() bool
	// weighsNodes reports whether it refers to nodes by their numbers in g.
	weighsNodes() bool
	// reserve checks the memory for that many workers, whose batches have that many roots.
	reserve(workers, batch int)
	// searcher returns the searcher of one worker. The other arguments are those of survey.search.
	searcher(ctl *task.Control, search weigher, roots []int32, sums, reached []int64) searcher
}

// A weigher is a bfs.Queue or a bfs.Sweeper.
type weigher interface {
	Weigh(ctl *task.Control, roots []int32, tally *bfs.Tally, sums, reached []int64, scale *bfs.Scale)
}

// search returns the histogram of the distances from the roots, and fills sums,
// reached and w unless they are nil.
func (s *survey) search(roots []int32, sums, reached []int64, w watcher) []int64 {
	var scratch arena.Arena
	defer scratch.Release()
	prepare := (*survey).sweepers
	if s.tooDeep(len(roots)) || (w != nil && w.favoursQueues()) {
		prepare = (*survey).queues
	} else if w == nil || !w.weighsNodes() {
		s, roots = s.laidOut(&scratch, roots)
	}
	searchers, batch := prepare(s, &scratch, roots, sums, reached, w)
	tallies := make([]bfs.Tally, len(searchers))
	var done atomic.Int64
	work.Ranges(work.Silent(s.ctl, len(searchers)), len(roots), batch, func(worker, lo, hi int) {
		searchers[worker](lo, hi, &tallies[worker])
		work.Report(s.ctl, float64(done.Add(int64(hi-lo)))/float64(len(roots)), 0)
	})
	histogram := []int64{0}
	for _, tally := range tallies {
		histogram = addCounts(histogram, tally.Histogram)
	}
	return histogram
}

func (s *survey) queues(scratch *arena.Arena, roots []int32, sums, reached []int64, w watcher) (searchers []searcher, batch int) {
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

func (s *survey) sweepers(scratch *arena.Arena, roots []int32, sums, reached []int64, w watcher) (searchers []searcher, batch int) {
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
