package rewire

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// A trailSearch finds alternating walks, as matching algorithms do: a node with room
// gains an edge, whose other end loses one to make room, whose other end gains one, and
// so on until an edge is gained at another node with room.
//
// A graph with free slots differs from any solution by such walks, one from each free
// slot. So where none starts at a node with room, the problem has no solution.
type trailSearch struct {
	*repair
	open            []int32 // the nodes whose edges are not all kept
	joins           []int32 // by node: the earlier node that gains an edge to it
	leaves          []int32 // by node: the earlier node that loses its edge to it
	queued, reached []bool
	marked          []bool // the neighbours of the node in hand
	partners        []int32
}

// unpinned is a loop, so no edge equals it.
var unpinned graph.Edge

// fillByTrails fills the free slots, if it can without removing the pinned edge. Each pair
// of them takes linear time.
func (r *repair) fillByTrails(pinned graph.Edge) error {
	for settled := false; !settled; {
		settled = true
		for u := range int32(r.Vertices()) {
			for r.Room(u) > 0 {
				if r.trails == nil {
					r.trails = r.newTrailSearch()
				}
				settled = false // a failure may move room to an earlier node
				if err := r.trails.extend(u, pinned); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (r *repair) newTrailSearch() *trailSearch {
	n := r.Vertices()
	work.Reserve(18 * int64(n))
	return &trailSearch{
		repair: r, open: r.Problem.OpenNodes(), queued: arena.Make[bool](nil, n), reached: arena.Make[bool](nil, n),
		joins: arena.Make[int32](nil, n), leaves: arena.Make[int32](nil, n), marked: arena.Make[bool](nil, n),
	}
}

// extend tries to give u one more edge.
func (t *trailSearch) extend(u int32, pinned graph.Edge) error {
	t.charge()
	end, found := int32(0), false
	if t.Problem.Rules.Local() {
		end, found = t.search(u, pinned, t.somePartners)
	}
	if !found {
		end, found = t.search(u, pinned, t.allPartners())
	}
	if !found && pinned != unpinned {
		end, found = t.search(u, unpinned, t.allPartners())
	}
	if !found {
		return problem.Impossible(t.Problem.Short(u), t.Problem.Loosen(u))
	}
	if t.follow(u, end) {
		return nil
	}
	if t.givesUp() {
		return problem.NotFound(t.Problem.Blame(u, "stayed short of its %s of %d", t.Problem.DegreeName(u), t.Problem.Degrees[u]), t.Problem.Loosen(u))
	}
	// The next search might find the same walk, unless the graph changes near it.
	if movable := t.Movable(end); len(movable) > 0 {
		t.Unlink(end, random.Pick(t.rng, movable))
	}
	return nil
}

// somePartners draws nodes that u might join.
func (t *trailSearch) somePartners(u int32) []int32 {
	t.partners = t.partners[:0]
	for try := range tuning.PairTries {
		t.partners = append(t.partners, t.Problem.DrawNear(t.rng, u, tuning.ShortPartners*(1+try)))
	}
	t.tries += tuning.PairTries
	return t.partners
}

// allPartners returns a function that lists, in random order, every node that u may
// join and that the next search has not reached, among others.
func (t *trailSearch) allPartners() func(u int32) []int32 {
	var unreached []int32 // nil until it is needed
	return func(u int32) []int32 {
		var complete bool
		if t.partners, complete = t.Problem.Rules.Partners(t.partners[:0], u, len(t.open)/4); complete {
			random.Shuffle(t.rng, t.partners)
			return t.partners
		}
		if unreached == nil {
			unreached = slices.Clone(t.Problem.Across(u, t.open))
			random.Shuffle(t.rng, unreached)
		}
		unreached = slices.DeleteFunc(unreached, func(v int32) bool { return t.reached[v] })
		return unreached
	}
}

// search returns the end of a shortest walk from start, chosen at random. It goes
// breadth first, over the partners that it is given.
func (t *trailSearch) search(start int32, pinned graph.Edge, partnersOf func(u int32) []int32) (end int32, found bool) {
	var reached []int32
	queue := []int32{start} // of the nodes that need an edge
	t.queued[start] = true
	defer func() {
		for _, v := range slices.Concat(queue, reached) {
			t.queued[v], t.reached[v] = false, false
		}
	}()
	for head := 0; head < len(queue); head++ {
		work.Poll(t.ctl)
		u := queue[head]
		partners := partnersOf(u)
		t.tries += int64(len(partners)+len(t.Of(u))) / 4
		t.markNeighbours(u, true)
		for _, v := range partners {
			if !t.Problem.IsPair(u, v) || t.reached[v] || t.marked[v] || t.Problem.Rules.Forbids(u, v) {
				continue
			}
			reached, t.reached[v], t.joins[v] = append(reached, v), true, u
			if t.Room(v) > 1 || t.Room(v) == 1 && v != start {
				t.markNeighbours(u, false)
				return v, true
			}
			for _, w := range t.Movable(v) {
				if !t.queued[w] && pinned != (graph.Edge{min(v, w), max(v, w)}) {
					queue, t.queued[w], t.leaves[w] = append(queue, w), true, v
				}
			}
		}
		t.markNeighbours(u, false)
	}
	return 0, false
}

func (t *trailSearch) markNeighbours(u int32, mark bool) {
	for _, v := range t.Of(u) {
		t.marked[v] = mark
	}
}

// follow changes the edges along the walk, from its end back to start. Around an odd
// cycle a walk may use a pair twice. It then stops there and reports false, and the
// free slot has only moved.
func (t *trailSearch) follow(start, end int32) bool {
	for v := end; ; {
		u := t.joins[v]
		if t.Joined(u, v) {
			return false
		}
		if u == start {
			t.Link(u, v)
			return true
		}
		earlier := t.leaves[u]
		if !t.Joined(u, earlier) {
			return false
		}
		t.Unlink(u, earlier)
		t.Link(u, v)
		v = earlier
	}
}
