package augment

import (
	"math"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A table holds the distances from a view's roots to all nodes, in the base graph with
// some more edges. An edge u–v shortens a path from a root only to the nodes behind v,
// or those behind u. So a search from that end, which stops where no entry would fall,
// gives the edge's gain and also adds it.
//
// With direction, a tail's row has the distances from the roots to its node, and a head's
// has those from its node to the roots. An arc is then seen from either end as an edge is.
type table struct {
	*view
	base   *base
	stride int
	cells  []uint16 // a row for each vertex
	// The further edges, as a linked list for each vertex; a link is a place in arcs plus one.
	first []int32
	arcs  []arc
}

type arc struct{ to, next int32 }

func strideFor(roots int) int { return (roots + lanes - 1) / lanes * lanes }

// newTable has room for that many roots.
func newTable(owner *arena.Arena, base *base, roots int) *table {
	n, stride := base.Nodes(), strideFor(roots)
	return &table{base: base, cells: arena.Make[uint16](owner, n*stride), first: arena.Make[int32](owner, n)}
}

// fill measures the base graph alone.
func (t *table) fill(ctl *task.Control, v *view) {
	t.view, t.stride, t.arcs = v, strideFor(len(v.roots)), t.arcs[:0]
	t.cells = t.cells[:t.base.Nodes()*t.stride]
	clear(t.first)
	if t.stride > len(v.roots) {
		clear(t.cells)
	}
	for i, g := range t.base.ways {
		bfs.FillTable(ctl, g, v.roots, t.cells[i*g.Nodes()*t.stride:], t.stride)
	}
}

func (t *table) copyFrom(ctl *task.Control, other *table) {
	t.view, t.stride, t.arcs = other.view, other.stride, append(t.arcs[:0], other.arcs...)
	t.cells = t.cells[:len(other.cells)]
	copy(t.first, other.first)
	work.Ranges(ctl, len(t.cells), 1<<21, func(_, lo, hi int) { copy(t.cells[lo:hi], other.cells[lo:hi]) })
}

func (t *table) twin(v int32) int32 { return t.base.problem.Twin(v) }

func (t *table) row(v int32) []uint16 { return t.cells[int(v)*t.stride:][:t.stride] }

// warm reads a little of what a search needs of some nodes. The cache misses then overlap.
func (t *table) warm(nodes []int32) (sum int32) {
	for _, v := range nodes {
		sum += int32(t.cells[int(v)*t.stride]) + int32(t.cells[int(v+1)*t.stride-1]) + t.first[v] + t.base.Offsets[v]
	}
	return sum
}

// remoteness returns the sum of v's distances from the roots.
func (t *table) remoteness(v int32) int { return int(saving(t.row(v), zeros[:t.stride], 0, 0)) }

var zeros [tuning.MostRoots]uint16

// orient puts the end first that is nearer to more roots. Paths through an edge can be
// counted in either direction, and from that side the roots are the better sample.
func (t *table) orient(e graph.Edge) graph.Edge {
	nearer := func(u, v int32) int64 {
		beyond := t.row(t.twin(v))
		return saving(beyond, t.row(u), 1, 0) - saving(beyond, t.row(u), 2, 0)
	}
	if nearer(e[0], e[1]) < nearer(e[1], e[0]) {
		return flipped(e)
	}
	return e
}

// A probe is the room for such searches. It serves one goroutine.
type probe struct {
	ctl   *task.Control
	marks []int32
	stamp int32
	queue []int32
	via   []uint16
	sink  int32 // keeps the reads of warm from being optimised away
	units int64 // of its work since the last charge
}

func newProbe(ctl *task.Control, owner *arena.Arena, n int) *probe {
	return &probe{ctl: ctl, marks: arena.Make[int32](owner, n), queue: arena.Make[int32](owner, n)}
}

// charge passes the probe's work on to a budget.
func (p *probe) charge(budget *work.Budget) {
	budget.Spend(p.units)
	p.units = 0
}

// spread visits the nodes by their steps from e[0] through e[1], and goes on beyond those
// for which visit reports true.
func (p *probe) spread(t *table, e graph.Edge, visit func(v int32, step uint16) bool) {
	if p.stamp == math.MaxInt32 {
		clear(p.marks)
		p.stamp = 0
	}
	p.stamp++
	queue, marks, stamp, arcs := append(p.queue[:0], t.twin(e[1])), p.marks, p.stamp, 0
	marks[queue[0]] = stamp
	warm := 0 // nodes of the queue
	for head, end, step := 0, 1, uint16(1); head < len(queue) && step < bfs.Far; head++ {
		if head%(1<<14) == 1<<14-1 {
			work.Poll(p.ctl)
		}
		if head >= warm && len(t.cells) > tuning.CachedCells {
			warm = min(len(queue), head+32)
			p.sink += t.warm(queue[head:warm])
		}
		if v := queue[head]; visit(v, step) {
			arcs += len(t.base.Of(v))
			for _, w := range t.base.Of(v) {
				if marks[w] != stamp {
					queue, marks[w] = append(queue, w), stamp
				}
			}
			for link := t.first[v]; link != 0; link = t.arcs[link-1].next {
				if w := t.arcs[link-1].to; marks[w] != stamp {
					queue, marks[w] = append(queue, w), stamp
				}
			}
		}
		if head+1 == end {
			end, step = len(queue), step+1
		}
	}
	p.units += tuning.SpreadUnits(len(t.cells), t.stride, len(queue), arcs)
}

// gain returns by how much an edge would lower the weighted sum of the entries, in one
// direction. Each step beyond a limit on the diameter weighs more; 0 is no limit.
func (p *probe) gain(t *table, e graph.Edge, limit uint16) float64 {
	switch {
	case t.mirrored: // the arc starts at the only root
		return p.gainFrom(t, e, limit) + p.gainFrom(t, reverse(t.base.problem, e), limit)
	case t.bothWays:
		return p.gainFrom(t, e, limit) + p.gainFrom(t, flipped(e), limit)
	}
	return p.gainFrom(t, t.orient(e), limit)
}

// gainFrom is the gain for the roots that reach the edge at its first end.
func (p *probe) gainFrom(t *table, e graph.Edge, limit uint16) (gain float64) {
	via := t.row(e[0])
	p.spread(t, e, func(v int32, step uint16) bool {
		row := t.row(v)
		steps := saving(row, via, step, 0)
		switch {
		case steps == 0:
			return false
		case t.entries != nil:
			gain += weighedSaving(t.entries[v], row, via, step)
			p.units += int64(len(t.entries[v]))
		case t.factors != nil:
			gain += float64(t.factors[v] * float64(steps))
		default:
			gain += float64(steps)
		}
		if limit > 0 {
			gain += float64(tuning.ExcessWeight * saving(row, via, step, limit))
		}
		return true
	})
	return gain
}

func weighedSaving(entries []entry, row, via []uint16, step uint16) (sum float64) {
	for _, e := range entries {
		old := row[e.column]
		sum += float64(float64(e.weight) * float64(old-min(old, via[e.column]+step)))
	}
	return sum
}

// insert adds an edge to a table. With oneWay it leaves out the roots on the edge's
// smaller side, which saves a pass over the whole table but leaves their distances too long.
func (p *probe) insert(t *table, e graph.Edge, oneWay bool) {
	if t.mirrored {
		p.insertOne(t, reverse(t.base.problem, e), false)
	}
	p.insertOne(t, e, oneWay && !t.bothWays)
}

func (p *probe) insertOne(t *table, e graph.Edge, oneWay bool) {
	e = t.orient(e)
	for _, arc := range []graph.Edge{e, flipped(e)} {
		p.via = append(p.via[:0], t.row(arc[0])...)
		p.spread(t, arc, func(v int32, step uint16) bool { return shorten(t.row(v), p.via, step) })
		if oneWay {
			break
		}
	}
	for end, v := range e {
		t.arcs = append(t.arcs, arc{t.twin(e[1-end]), t.first[v]})
		t.first[v] = int32(len(t.arcs))
	}
}
