package core

import (
	"math"
	"slices"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/start/polarity"
	"dbcm/gocore/internal/wiring"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// joinHubs lays the core, leaving out the links for which a hub has no stub.
func (b *Builder) joinHubs(ctl *task.Control, plan Plan, rng *random.Source) {
	switch plan.Shape {
	case Clique:
		b.joinNested(ctl, plan.Hubs, 0)
	case Nested:
		if b.problem.Directed() {
			b.joinNestedArcs(ctl, plan)
		} else {
			b.joinNested(ctl, plan.Hubs, leastProduct(plan, b.product, false))
		}
	case Polarity:
		_, links := polarity.Graph(int(math.Sqrt(float64(plan.Hubs))))
		for _, e := range links {
			b.link(e[0], e[1])
		}
	case Random:
		b.joinRandom(ctl, plan, rng)
	}
}

// joinNested gives each hub a link to a larger one, and more to those with which
// the product of degrees is at least least.
func (b *Builder) joinNested(ctl *task.Control, hubs int, least float64) {
	first := int32(0) // that has a stub
	for u := int32(1); int(u) < hubs; u++ {
		work.Poll(ctl)
		for first < u && b.stubs(first) == 0 {
			first++
		}
		for v := first; v < u && b.stubs(u) > 0 && (v == first || b.product(u, v) >= least); v++ {
			b.link(v, u)
		}
	}
}

// stubs returns the links that a node has room for.
func (b *Builder) stubs(v int32) int32 { return min(b.free[v], b.free[b.problem.Head(v)]) }

// product breaks ties between equal degrees in favour of the earlier nodes.
func (b *Builder) product(u, v int32) float64 {
	return float64(float64(b.degrees[u])*float64(b.degrees[v])) - float64(u+v)/float64(2*len(b.degrees))
}

// joinNestedArcs joins u to v where the in-degree of u times the out-degree of v is largest, as
// that many walks then lead through the arc. A hub that is large one way only thus has its few
// arcs with the best partners.
func (b *Builder) joinNestedArcs(ctl *task.Control, plan Plan) {
	var hubs [2][]int32 // by falling out-degree, and by falling in-degree
	for i, s := range b.sides {
		hubs[i] = slices.DeleteFunc(slices.Clone(s.largest), func(v int32) bool { return int(v) >= plan.Hubs })
	}
	p := b.problem
	product := func(i, j int32) float64 {
		return float64(float64(p.Degrees[p.Head(hubs[1][i])])*float64(p.Degrees[hubs[0][j]])) - float64(i+j)/float64(2*p.Nodes())
	}
	least := leastProduct(plan, product, true)
	for i, u := range hubs[1] {
		work.Poll(ctl)
		for j := 0; j < plan.Hubs && b.free[u] > 0 && product(int32(i), int32(j)) >= least; j++ {
			if v := hubs[0][j]; v != u {
				b.join(u, p.Head(v))
			}
		}
	}
}

// leastProduct finds by bisection the threshold that gives a Nested core its links. The
// product falls with either place.
func leastProduct(plan Plan, product func(i, j int32) float64, directed bool) float64 {
	lo, hi := 0.0, product(0, 0)
	for range 40 {
		middle, pairs, partners := float64((lo+hi)/2), 0, int32(plan.Hubs)
		for u := range int32(plan.Hubs) {
			for partners > 0 && product(u, partners-1) < middle {
				partners--
			}
			if directed {
				pairs += int(partners)
			} else {
				pairs += 2 * int(min(u, partners))
			}
		}
		if float64(pairs) > plan.Links*float64(plan.Hubs) {
			lo = middle
		} else {
			hi = middle
		}
	}
	return hi
}

// joinRandom lays a configuration model over the hubs, with degrees by the plan.
func (b *Builder) joinRandom(ctl *task.Control, plan Plan, rng *random.Source) {
	var scratch arena.Arena
	defer scratch.Release()
	shares, total, power := arena.Make[float64](&scratch, plan.Hubs), 0.0, 0.0
	for v := range shares {
		if v == 0 || b.degrees[v] != b.degrees[v-1] {
			power = portable.Pow(float64(b.degrees[v]), plan.Tilt)
		}
		shares[v] = power
		total += power
	}
	// What a large hub cannot take goes to the smaller ones.
	wanted, sum, left := b.spare[:plan.Hubs], 0, float64(plan.Links*float64(plan.Hubs))
	for v, share := range shares {
		links := min(max(0, left)*share/max(total, share), float64(plan.Hubs-1), float64(b.stubs(int32(v))))
		left, total = left-links, total-share
		wanted[v] = int32(links + rng.Float())
		sum += int(wanted[v])
	}
	if b.problem.Directed() {
		b.joinRandomArcs(ctl, wanted, sum, rng)
		return
	}
	for v := plan.Hubs - 1; sum%2 == 1; v-- {
		if wanted[v] > 0 {
			wanted[v]--
			sum--
		}
	}
	links := arena.Make[graph.Edge](&scratch, sum/2)
	wiring.Pair(ctl, b.nodes, wanted, links, rng.Uint64())
	if _, err := degree.Check(wanted, true, false); err == nil {
		wiring.MakeSimple(ctl, plan.Hubs, links, 0, rng.Uint64())
	}
	b.joinDistinct(ctl, links)
}

// joinRandomArcs gives each hub as many arcs out as in. Drawn apart, few of them lead straight back.
func (b *Builder) joinRandomArcs(ctl *task.Control, wanted []int32, sum int, rng *random.Source) {
	var scratch arena.Arena
	defer scratch.Release()
	arcs := arena.Make[graph.Edge](&scratch, sum)
	wiring.PairArcs(ctl, b.nodes[:len(wanted)], wanted, wanted, arcs, rng.Uint64())
	if _, err := degree.CheckDirected(ctl, wanted, wanted, true, false); err == nil {
		wiring.MakeSimpleArcs(ctl, len(wanted), arcs, 0, rng.Uint64())
	}
	b.problem.FromArcs(arcs)
	b.joinDistinct(ctl, arcs)
}

// joinDistinct leaves out loops and repeats.
func (b *Builder) joinDistinct(ctl *task.Control, edges []graph.Edge) {
	repeats := edgeset.Repeats(ctl, nil, edges)
	for i, e := range edges {
		if !repeats.Has(i) && b.problem.IsPair(e[0], e[1]) {
			b.join(e[0], e[1])
		}
	}
}
