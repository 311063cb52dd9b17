package wiring

import (
	"runtime"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// MakeSimple rewires loops and parallel edges away, in near-linear time. The
// degrees must be those of some simple graph on n nodes. The first backbone
// edges must be simple among themselves; they are kept where possible, and the
// result says whether all of them were.
//
// Random swaps against a Bloom filter mend a sparse graph. If they stall, the
// swaps go on with an exact set; and what even those leave is mended along
// alternating trails, which cannot fail.
func MakeSimple(ctl *task.Control, n int, edges []graph.Edge, backbone int, seed uint64) (intact bool) {
	if backbone == len(edges) {
		return true
	}
	r := rewirer{ctl: ctl, edges: edges, backbone: backbone, rng: random.New(seed, 0)}
	return r.run(n, nil)
}

// MakeSimpleArcs is MakeSimple for a digraph, in which two opposite arcs are not
// parallel. It mends the bipartite graph that joins each tail u to n + its head.
func MakeSimpleArcs(ctl *task.Control, n int, arcs []graph.Edge, backbone int, seed uint64) (intact bool) {
	if backbone == len(arcs) {
		return true
	}
	var scratch arena.Arena
	defer scratch.Release()
	r := rewirer{ctl: ctl, edges: arcs, tails: bipartition(n), backbone: backbone, rng: random.New(seed, 0)}
	loops := edgeset.NewMarks(&scratch, len(arcs))
	r.tails.split(ctl, arcs, loops)
	intact = r.run(2*n, loops)
	r.tails.join(ctl, arcs)
	return intact
}

// run mends a graph on n nodes. loops marks those loops whose ends have different numbers.
func (r *rewirer) run(n int, loops edgeset.Marks) (intact bool) {
	ctl, edges := r.ctl, r.edges
	var scratch arena.Arena
	defer scratch.Release()
	r.joined, r.defects = edgeset.Suspects(ctl, &scratch, edges)
	for i, word := range loops {
		r.defects[i] |= word
	}
	if r.mendAll(2*len(edges) + 64) {
		return true
	}
	scratch.Release()

	set := edgeset.NewSet(&scratch, len(edges))
	r.joined, r.defects = set, edgeset.NewMarks(&scratch, len(edges))
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if e := edges[i]; r.tails.isLoop(e[0], e[1]) || !set.Add(e[0], e[1]) {
				r.defects.Set(i)
			}
		}
	})
	return r.mendAll(4*len(edges)+min(200*len(edges), 1<<17)) || r.mendByTrails(&scratch, n)
}

// pairSet is an edgeset.Set or an edgeset.Filter.
type pairSet interface {
	Has(u, v int32) bool
	Add(u, v int32) bool
	Remove(u, v int32)
}

type rewirer struct {
	ctl      *task.Control
	edges    []graph.Edge
	tails    bipartition
	backbone int
	defects  edgeset.Marks // the edges that are not in joined
	joined   pairSet
	rng      random.Source
}

// mendAll reports whether that many tries mended every defect. Its patience
// with each grows in rounds, so that a hopeless one does not starve the rest.
func (r *rewirer) mendAll(tries int) bool {
	for patience := 32; ; patience = min(4*patience, 1<<16) {
		i := r.defects.Next(r.backbone)
		if i < 0 {
			return true
		}
		for i >= 0 {
			work.Poll(r.ctl)
			var storage [32]opening
			batch := storage[:0]
			for ; i >= 0 && len(batch) < cap(batch); i = r.defects.Next(i + 1) {
				batch = append(batch, opening{i, r.randomStub()})
			}
			r.warm(batch)
			for _, first := range batch {
				if tries <= 0 {
					return false
				}
				if r.defects.Has(first.defect) {
					tries -= r.mend(first.defect, first.stub, min(patience, tries))
				}
			}
		}
	}
}

// An opening is the first try at a defect.
type opening struct{ defect, stub int }

// randomStub returns an end of an edge outside the backbone, as an index of flat.Ends.
func (r *rewirer) randomStub() int {
	return 2*r.backbone + r.rng.Below(2*(len(r.edges)-r.backbone))
}

// warm reads what the openings will need. Here the cache misses overlap; in mend
// each would wait for the last.
func (r *rewirer) warm(batch []opening) {
	if len(r.edges) < 1<<16 {
		return
	}
	stubs, touched := flat.Ends(r.edges), uint64(0)
	for _, o := range batch {
		touched += uint64(stubs[o.stub]) + uint64(r.edges[o.defect][0]) + r.defects[o.stub/128]
	}
	runtime.KeepAlive(touched)
	for _, o := range batch {
		e := r.edges[o.defect]
		a, b := r.tails.facing(e[0], stubs[o.stub], stubs[o.stub^1])
		r.joined.Has(e[0], a)
		r.joined.Has(e[1], b)
	}
}

// mend lets one end of defect i take over an end of a random edge, which leaves
// a new pair as the defect, until that pair is a valid edge. It returns the
// number of tries that it used.
func (r *rewirer) mend(i, stub, patience int) (tries int) {
	u, v := r.edges[i][0], r.edges[i][1]
	for ; tries < patience; stub = r.randomStub() {
		tries++
		j := stub / 2
		a, b := r.tails.facing(u, r.edges[j][stub&1], r.edges[j][stub&1^1])
		if j != i && !r.tails.isLoop(u, a) && !r.joined.Has(u, a) {
			if r.defects.Has(j) {
				r.defects.Clear(j)
			} else {
				r.joined.Remove(a, b)
			}
			r.joined.Add(u, a)
			r.edges[j] = graph.Edge{u, a}
			u = b
		}
		// Without a move, too, the pair may have become free.
		if !r.tails.isLoop(u, v) && r.joined.Add(u, v) {
			r.defects.Clear(i)
			break
		}
		u, v = v, u
	}
	r.edges[i] = graph.Edge{u, v}
	return tries
}
