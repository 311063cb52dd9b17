package distance

import (
	"math"
	"slices"

	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// toUnits returns the factor from demand to the units of a Part.
func (d *draw) toUnits() float64 { return math.Ldexp(1, unitBits-exponent(d.total)) }

// A weighing is the watcher that gathers the demand which some roots of a draw find.
type weighing struct {
	*hopEngine
	draw    *draw
	first   int          // the position of the first root in the draw
	reaches []Reach      // by root
	loads   []*bfs.Tally // by worker: the units at each distance
}

// totalUnits returns the units at each of that many distances.
func (w *weighing) totalUnits(distances int) []int64 {
	units := make([]int64, distances)
	for _, load := range w.loads {
		units = addCounts(units, load.Histogram)
	}
	return units
}

// pairs returns the number of listed pairs that start at the roots lo to hi-1.
func (w *weighing) pairs(lo, hi int) (count int64) {
	for _, root := range w.draw.roots[w.first+lo : w.first+hi] {
		targets, _ := w.flow.demand.From(root)
		count += int64(len(targets))
	}
	return count
}

// favoursQueues reports whether looking up the listed pairs after each step of a
// sweep would take longer than a queue from each root.
func (w *weighing) favoursQueues() bool {
	perRoot := float64(w.pairs(0, len(w.reaches))) / float64(len(w.reaches))
	return perRoot*float64(w.depth) > float64(len(w.g.Neighbours)+2*w.g.Nodes())
}

func (w *weighing) weighsNodes() bool { return true }

func (w *weighing) reserve(workers, batch int) {
	most := int64(0)
	for lo := 0; lo < len(w.reaches); lo += batch {
		most = max(most, w.pairs(lo, min(lo+batch, len(w.reaches))))
	}
	work.Reserve(int64(workers) * (3*bfs.TargetBytes*most + 8*int64(w.g.Nodes())))
}

// A rootLoad is what one root has found so far.
type rootLoad struct {
	gauge
	toUnits, toShare float64
	amount, moment   float64 // the sums of amounts, and of amounts times distances
}

func (w *weighing) start(position int) rootLoad {
	root := w.draw.roots[position]
	gauge := w.flow.gauge(root)
	toShare := gauge.factor / w.flow.from[root]
	if position >= w.draw.certain {
		gauge.factor = toShare * w.draw.stride
	}
	return rootLoad{gauge: gauge, toUnits: gauge.factor * w.draw.toUnits(), toShare: toShare}
}

func (w *weighing) searcher(ctl *task.Control, search weigher, roots []int32, sums, reached []int64) searcher {
	load := new(bfs.Tally)
	w.loads = append(w.loads, load)
	var batch []rootLoad
	var first int
	scale := &bfs.Scale{
		Units: w.units,
		Targets: func(r int, list []bfs.Target) []bfs.Target {
			return w.flow.appendTargets(list, w.draw.roots[first+r], w.number)
		},
		Record: func(r, distance int, units int64) {
			root := &batch[r]
			amount := root.gauge.amount(units)
			root.amount += amount
			root.moment += float64(float64(distance) * amount)
			load.Add(distance, round(amount*root.toUnits))
		},
	}
	return func(lo, hi int, tally *bfs.Tally) {
		first, batch = w.first+lo, slices.Grow(batch[:0], hi-lo)
		for r := range hi - lo {
			batch = append(batch, w.start(first+r))
		}
		search.Weigh(ctl, roots[lo:hi], tally, span(sums, lo, hi), span(reached, lo, hi), scale)
		for r, root := range batch {
			if root.amount > 0 {
				w.reaches[lo+r].Mean, w.reaches[lo+r].Share = root.moment/root.amount, root.amount*root.toShare
			}
		}
	}
}
