package rewire

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// components is a spanning forest that holds as many of the kept edges as it can.
type components struct {
	sets  forest.Forest
	count int
	// The edges that may go: those outside the forest, which lie on cycles, and those in it.
	spare, needed []graph.Edge
}

// connect joins the components of a graph without free slots. One round does it unless
// pairs are forbidden. Further rounds are a random search, which mostly goes back when it
// has made more components.
func (r *repair) connect() error {
	var fallback []graph.Edge
	for fewest := r.Vertices(); !r.connected(); {
		c := r.mergeComponents()
		if c.count == 1 {
			return nil
		}
		stranded := r.stranded(c)
		if r.givesUp() || len(stranded) == 0 {
			return r.cutOff(c, stranded)
		}
		if c.count > fewest && r.rng.Float() >= tuning.SetbackShare {
			r.Load(r.ctl, fallback)
			continue
		}
		fewest, fallback = c.count, r.Edges(r.ctl, fallback)
		if err := r.bridge(c, stranded); err != nil {
			return err
		}
	}
	return nil
}

// mergeComponents joins those that swaps can, and returns what is left.
func (r *repair) mergeComponents() *components {
	if r.Problem.Directed() {
		return r.mergeStrong()
	}
	c := r.findComponents()
	if r.Problem.Rules.Local() {
		r.mergeNearby(c)
	} else {
		r.merge(c)
	}
	return c
}

func (r *repair) cutOff(c *components, stranded []graph.Edge) error {
	v := int32(0)
	if len(stranded) > 0 {
		v = stranded[0][0]
	}
	for ; len(stranded) == 0 && c.together(0, v); v++ {
	}
	return problem.NotFound(r.Problem.Blame(v, "stayed cut off from other nodes"), r.Problem.Loosen(v))
}

func (r *repair) connected() bool {
	var scratch arena.Arena
	defer scratch.Release()
	if p := r.Problem; p.Directed() {
		_, count := p.Components(r.ctl, r.Edges(r.ctl, arena.Make[graph.Edge](&scratch, p.Edges)))
		return count == 1
	}
	sets, count := forest.New(&scratch, r.Vertices()), r.Vertices()
	work.Steps(r.ctl, r.Vertices(), func(lo, hi int) {
		for u := int32(lo); u < int32(hi) && count > 1; u++ {
			for _, v := range r.Of(u) {
				if u < v && sets.Union(u, v) {
					count--
				}
			}
		}
	})
	return count == 1
}

// movableEdges lists the edges that are not kept, in random order.
func (r *repair) movableEdges() []graph.Edge {
	edges := slices.DeleteFunc(r.Edges(r.ctl, nil), func(e graph.Edge) bool { return r.Problem.Rules.Keeps(e[0], e[1]) })
	random.Shuffle(r.rng, edges)
	return edges
}

// findComponents lists both kinds of edge in random order.
func (r *repair) findComponents() *components {
	work.Reserve(24 * int64(r.Problem.Edges))
	c := &components{sets: forest.New(nil, r.Vertices()), count: r.Vertices()}
	movable := r.movableEdges()
	for _, e := range r.Problem.Rules.Kept() {
		c.union(e[0], e[1])
	}
	work.Steps(r.ctl, len(movable), func(lo, hi int) {
		for _, e := range movable[lo:hi] {
			if c.union(e[0], e[1]) {
				c.needed = append(c.needed, e)
			} else {
				c.spare = append(c.spare, e)
			}
		}
	})
	r.tries += int64(r.Problem.Edges)
	return c
}

func (c *components) union(u, v int32) bool {
	merged := c.sets.Union(u, v)
	if merged {
		c.count--
	}
	return merged
}

func (c *components) together(u, v int32) bool { return c.sets.Find(u) == c.sets.Find(v) }

// merge grows one component, the main one. Swapping a spare edge of that
// component with any edge of another joins the two. Components with spare edges come
// first, since each brings more.
//
// A spare edge exists, because the problem has at most as many kept cycles as a
// connected graph has cycles.
func (r *repair) merge(c *components) {
	main := c.spare[0][0]
	var donors []graph.Edge // the spare edges of the main component
	for i, e := range slices.Concat(c.spare, c.needed) {
		if i%1024 == 0 {
			work.Poll(r.ctl)
		}
		for try := 0; try < tuning.MergeTries && len(donors) > 0 && !c.together(main, e[0]); try++ {
			r.tries++
			at, end := r.rng.Below(len(donors)), r.rng.Below(2)
			move := Move{donors[at][end], donors[at][1-end], e[0], e[1]}
			if !r.CanMake(move) {
				continue
			}
			r.Make(move)
			c.union(main, e[0])
			donors[at] = donors[len(donors)-1]
			donors = donors[:len(donors)-1]
			e = graph.Edge{move[0], move[3]} // spare if e was: the other new edge joins the two
		}
		if i < len(c.spare) && c.together(main, e[0]) {
			donors = append(donors, e)
		}
	}
}

// stranded returns the movable edges in random order, but for those within the component that
// has most.
func (r *repair) stranded(c *components) []graph.Edge {
	edges := r.movableEdges()
	counts := make([]int32, r.Vertices())
	for _, e := range edges {
		counts[c.sets.Find(e[0])]++
	}
	largest := int32(slices.Index(counts, slices.Max(counts)))
	return slices.DeleteFunc(edges, func(e graph.Edge) bool { return c.together(largest, e[0]) && c.together(largest, e[1]) })
}

// bridge forces links between components, up to a random number and one for each. An end
// of a stranded edge gets an allowed neighbour in another component instead, and other
// edges are rearranged to make up for that.
func (r *repair) bridge(c *components, stranded []graph.Edge) error {
	open, wanted := r.Problem.OpenNodes(), 1+r.rng.Below(c.count-1)
	bridged := map[int32]bool{}
	for _, e := range stranded {
		end := r.rng.Below(2)
		u, old := e[end], e[1-end]
		if len(bridged) == wanted || bridged[c.sets.Find(u)] || !r.Joined(u, old) {
			continue
		}
		v, found := r.outsider(c, u, open)
		if !found {
			continue
		}
		bridged[c.sets.Find(u)] = true
		r.Unlink(u, old)
		r.Unlink(v, random.Pick(r.rng, r.Movable(v)))
		r.Link(u, v)
		if err := r.fillByTrails(graph.Edge{min(u, v), max(u, v)}); err != nil {
			return err
		}
	}
	return nil
}

// outsider returns a random one of the open nodes in another component that u may join.
func (r *repair) outsider(c *components, u int32, open []int32) (v int32, found bool) {
	work.Poll(r.ctl)
	if partners, complete := r.Problem.Rules.Partners(nil, u, len(open)); complete {
		open = slices.DeleteFunc(partners, func(v int32) bool { return r.Problem.Unkept(v) == 0 })
	}
	first := r.rng.Below(len(open))
	for i := range open {
		r.tries++
		v = open[(first+i)%len(open)]
		if !c.together(u, v) && r.CanLink(u, v) {
			return v, true
		}
	}
	return 0, false
}
