package distance

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// weighSteps is what node weights add for each pair, in nanoseconds.
const weighSteps = 0.4

// A hopEngine measures a graph in which every edge has length 1.
type hopEngine struct {
	*survey
	flow  *flow   // nil without demand
	units []int64 // node weights, by the survey's node numbers; else nil
}

func newHopEngine(owner *arena.Arena, m *measurement) *hopEngine {
	e := &hopEngine{survey: newSurvey(m.ctl, owner, m.n, m.edges, m.Directed), flow: m.flow}
	if m.Demand != nil && m.Demand.given != nil {
		e.units = arena.Make[int64](owner, m.n)
		work.Ranges(work.Silent(m.ctl, m.ctl.Workers()), m.n, 1<<16, func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				e.units[e.number[v]] = e.flow.nodeUnits(int32(v))
			}
		})
	}
	return e
}

func (e *hopEngine) stepsPerRoot() float64 {
	n := e.g.Nodes()
	steps := float64(float64(len(e.g.Neighbours)+2*n) * min(1, float64(e.depth)/bfs.MaxRoots))
	if e.units != nil {
		steps += float64(weighSteps * float64(n))
	}
	return steps
}

func (e *hopEngine) part(d *draw, lo, hi int, wanted detail) *Part {
	if e.flow == nil && wanted == noDetail { // only the sum of all parts counts
		return &Part{Histogram: e.search(e.allRoots()[lo:hi], nil, nil, nil)}
	}
	if wanted == fullDetail && d.everyNode {
		return e.profileAll()
	}
	part, roots := &Part{Reaches: arena.Make[Reach](nil, hi-lo)}, lookUp(e.number, d.roots[lo:hi])
	switch {
	case e.flow != nil:
		w := &weighing{hopEngine: e, draw: d, first: lo, reaches: part.Reaches}
		e.searchWithSums(part, roots, wanted, w)
		part.Units = w.totalUnits(len(part.Histogram))
	case wanted == fullDetail:
		part.Histogram = e.search(roots, nil, nil, profiling(part.Reaches))
	default:
		e.searchWithSums(part, roots, wanted, nil)
	}
	return part
}

// profileAll returns the full Reach of every node.
func (e *hopEngine) profileAll() *Part {
	var scratch arena.Arena
	defer scratch.Release()
	n := e.g.Nodes()
	roots, found := e.allRoots(), arena.Make[Reach](&scratch, n)
	part := &Part{Histogram: e.search(roots, nil, nil, profiling(found)), Reaches: arena.Make[Reach](nil, n)}
	position := arena.Make[int32](&scratch, n)
	for i, root := range roots {
		position[root] = int32(i)
	}
	for v, number := range e.number {
		part.Reaches[v] = found[position[number]]
	}
	return part
}

func (e *hopEngine) searchWithSums(part *Part, roots []int32, wanted detail, w watcher) {
	var sums, reached []int64
	if wanted > noDetail {
		sums, reached = arena.Make[int64](nil, len(roots)), arena.Make[int64](nil, len(roots))
	}
	part.Histogram = e.search(roots, sums, reached, w)
	for i, sum := range sums {
		part.Reaches[i].Sum, part.Reaches[i].Nodes = float64(sum), reached[i]
	}
}

// A profiling fills each root's Reach from the number of nodes at each distance.
type profiling []Reach

func (profiling) favoursQueues() bool { return false }
func (profiling) weighsNodes() bool   { return false }
func (profiling) reserve(_, _ int)    {}

func (p profiling) searcher(ctl *task.Control, search weigher, roots []int32, _, _ []int64) searcher {
	var batch []Reach
	scale := &bfs.Scale{Record: func(r, distance int, count int64) {
		reach, d := &batch[r], float64(distance)
		reach.Nodes += count
		reach.Sum += float64(d * float64(count))
		reach.Harmonic += float64(count) / d
		reach.Farthest = d
	}}
	return func(lo, hi int, tally *bfs.Tally) {
		batch = p[lo:hi]
		search.Weigh(ctl, roots[lo:hi], tally, nil, nil, scale)
	}
}
