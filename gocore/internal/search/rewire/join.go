package rewire

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// A joiner merges the parts of a graph by drawn cycles: its components or, with two, its
// blocks, which are what is left when the weak edges go.
type joiner struct {
	*repair
	drawer *Drawer
	routes *Routes
	two    bool
	parts  forest.Forest
}

func (r *repair) newJoiner(two bool) *joiner {
	j := &joiner{repair: r, drawer: NewDrawer(nil, r.Graph), routes: NewRoutes(r.Graph), two: two}
	j.drawer.Reset(r.ctl)
	return j
}

// try turns a cycle that joins parts and splits none.
func (j *joiner) try(c Cycle) bool {
	j.tries++
	joins := false
	for end := 1; end < len(c); end += 2 { // a leaf that moves joins nothing, unless it leaves a leaf
		inner := !j.isLeaf(c[end]) && !j.isLeaf(c.New(end)) || j.isLeaf(c[end]) && j.isLeaf(c.Old(end))
		joins = joins || inner && j.parts.Find(c[end]) != j.parts.Find(c.New(end))
	}
	for end := 0; end < len(c) && j.Problem.Directed(); end += 2 { // an arc between parts is mostly the only way
		joins = joins && j.parts.Find(c[end]) == j.parts.Find(c[end+1])
	}
	j.routes.Arcs = 0
	survives := joins && j.routes.Survive(c, j.two)
	if j.tries += int64(j.routes.Arcs / 8); !survives {
		return false
	}
	j.turn(c)
	for _, v := range c {
		j.parts.Union(c[0], v)
	}
	return true
}

func (j *joiner) turn(c Cycle) {
	j.Turn(c)
	j.drawer.Note(c)
}

// tryDrawn tries some cycles that start with an edge.
func (j *joiner) tryDrawn(e graph.Edge, longest int) bool {
	var ends [MostEnds]int32
	for range tuning.MergeTries {
		j.tries += 3
		c, end := Cycle(ends[:4+2*j.rng.Below(longest/2-1)]), j.rng.Below(2)
		c[0], c[1] = e[end], e[1-end]
		if j.drawer.Complete(j.rng, c) && j.try(c) {
			return true
		}
	}
	return false
}

// mergeNearby is merge under local rules.
func (r *repair) mergeNearby(c *components) {
	j := r.newJoiner(false)
	j.parts = c.sets
	stranded := r.stranded(c)
	for i, e := range stranded {
		if i%64 == 0 {
			work.Poll(r.ctl)
		}
		if c.count > 1 && r.Joined(e[0], e[1]) && j.tryDrawn(e, 4) {
			c.count--
		}
	}
}

// removeBridges makes a connected graph bridgeless. In each round, every block at an end
// of the tree of blocks tries to close a cycle. A round without success is followed by
// some moves that only keep the graph connected.
func (r *repair) removeBridges() error {
	var j *joiner
	for fewest := r.Vertices(); ; {
		weak := r.Problem.WeakEdges(r.ctl, r.Edges(r.ctl, nil))
		r.tries += 6 * int64(r.Problem.Edges)
		if len(weak) == 0 {
			return nil
		}
		if j == nil {
			j = r.newJoiner(true)
		}
		if len(weak) >= fewest && r.givesUp() || j.drawer.arcs.Len() == 0 {
			cause := r.Problem.BlameEdge(weak[0][0], weak[0][1], "stayed joined by a bridge")
			return problem.NotFound(cause, "drop bridgeless, or "+r.Problem.Loosen(weak[0][0]))
		}
		if fewest = min(fewest, len(weak)); !j.closeCycles(weak) {
			j.shake(random.Pick(r.rng, weak))
		}
	}
}

// closeCycles is one round, and reports whether it changed the graph.
func (j *joiner) closeCycles(weak []graph.Edge) (changed bool) {
	pendant, anchors := j.findBlocks(weak)
	blocks, done := slices.Clone(j.parts), map[int32]bool{}
	for _, e := range pendant {
		if work.Poll(j.ctl); done[blocks.Find(e[0])] || !j.Joined(e[0], e[1]) {
			continue
		}
		// One swap can serve two such blocks. A swap at the anchor serves one, but cannot
		// fail unless a rule forbids it.
		other, anchor := random.Pick(j.rng, pendant), anchors[e[0]]
		switch {
		case !j.Problem.Rules.Local() && !done[blocks.Find(other[0])] && j.trySwap(e, other):
			done[blocks.Find(other[0])] = true
		case j.tryDrawn(e, 6):
		case len(j.Movable(anchor)) > 0 && j.trySwap(e, graph.Edge{anchor, random.Pick(j.rng, j.Movable(anchor))}):
		default:
			continue
		}
		done[blocks.Find(e[0])], changed = true, true
	}
	return changed
}

func (j *joiner) trySwap(e, f graph.Edge) bool {
	valid := func(c Cycle) bool { return j.Joined(f[0], f[1]) && j.CanTurn(c) && j.try(c) }
	return valid(Cycle{e[0], e[1], f[0], f[1]}) || valid(Cycle{e[0], e[1], f[1], f[0]})
}

// findBlocks sets the parts. It returns, in random order, the movable edges within the
// blocks that have one weak edge, and for each node the nearest of the largest block.
func (j *joiner) findBlocks(weak []graph.Edge) (pendant []graph.Edge, anchors []int32) {
	work.Reserve(32*int64(j.Vertices()) + 24*int64(j.Problem.Edges))
	j.parts = forest.New(nil, j.Vertices())
	isWeak := map[graph.Edge]bool{}
	for _, e := range weak {
		isWeak[e] = true
	}
	for _, e := range j.Edges(j.ctl, nil) {
		if !isWeak[e] {
			j.parts.Union(e[0], e[1])
		}
	}
	ways, sizes := make([]int32, j.Vertices()), make([]int32, j.Vertices())
	for _, e := range weak {
		ways[j.parts.Find(e[0])]++
		ways[j.parts.Find(e[1])]++
	}
	pendant = slices.DeleteFunc(j.movableEdges(), func(e graph.Edge) bool { return isWeak[e] || ways[j.parts.Find(e[0])] != 1 })
	for v := range int32(j.Vertices()) {
		sizes[j.parts.Find(v)] += j.Arrays.Degree(v) - 1
	}
	largest := int32(slices.Index(sizes, slices.Max(sizes)))
	pendant = slices.DeleteFunc(pendant, func(e graph.Edge) bool { return j.parts.Find(e[0]) == largest && len(weak) > 1 })
	return pendant, j.nearestOf(largest)
}

func (j *joiner) nearestOf(part int32) (nearest []int32) {
	var queue []int32
	nearest = slices.Repeat([]int32{-1}, j.Vertices())
	for v := range int32(j.Vertices()) {
		if j.parts.Find(v) == part {
			queue, nearest[v] = append(queue, v), v
		}
	}
	for head := 0; head < len(queue); head++ {
		for _, v := range j.Of(queue[head]) {
			if nearest[v] < 0 {
				queue, nearest[v] = append(queue, v), nearest[queue[head]]
			}
		}
	}
	return nearest
}

// shake makes a move near a weak edge that keeps the graph connected.
func (j *joiner) shake(weak graph.Edge) {
	var ends [MostEnds]int32
	for try := range tuning.SpliceTries {
		j.tries++
		c, u := Cycle(ends[:4+2*j.rng.Below(MostEnds/2-1)]), weak[j.rng.Below(2)]
		for range j.rng.Below(2 + try/8) {
			u = random.Pick(j.rng, j.Of(u))
		}
		if len(j.Movable(u)) == 0 {
			continue
		}
		c[0], c[1] = u, random.Pick(j.rng, j.Movable(u))
		if j.drawer.Complete(j.rng, c) && j.routes.Survive(c, false) {
			j.turn(c)
			return
		}
	}
}
