package wiring

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/edgeset"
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
	var scratch arena.Arena
	defer scratch.Release()
	filter := edgeset.NewFilter(&scratch, len(edges))
	r := rewirer{ctl: ctl, edges: edges, backbone: backbone, rng: random.New(seed, 0), joined: filter}
	r.defects = edgeset.Suspects(ctl, &scratch, edges, filter)
	if r.mendAll(2*len(edges) + 64) {
		return true
	}
	scratch.Release()

	set := edgeset.NewSet(&scratch, len(edges))
	r.joined, r.defects = set, edgeset.NewMarks(&scratch, len(edges))
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if e := edges[i]; e[0] == e[1] || !set.Add(e[0], e[1]) {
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
		for ; i >= 0; i = r.defects.Next(i + 1) {
			if tries <= 0 {
				return false
			}
			work.Poll(r.ctl)
			tries -= r.mend(i, min(patience, tries))
		}
	}
}

// mend lets one end of defect i take over an end of a random edge, which leaves
// a new pair as the defect, until that pair is a valid edge. It returns the
// number of tries that it used.
func (r *rewirer) mend(i, patience int) (tries int) {
	u, v := r.edges[i][0], r.edges[i][1]
	for tries < patience {
		tries++
		stub := r.rng.Below(2 * (len(r.edges) - r.backbone))
		j := r.backbone + stub/2
		a, b := r.edges[j][stub&1], r.edges[j][stub&1^1]
		if j != i && u != a && !r.joined.Has(u, a) {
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
		if u != v && r.joined.Add(u, v) {
			r.defects.Clear(i)
			break
		}
		u, v = v, u
	}
	r.edges[i] = graph.Edge{u, v}
	return tries
}
