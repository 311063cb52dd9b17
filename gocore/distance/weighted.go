package distance

import (
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A demandSurvey is a survey of a graph with demand.
type demandSurvey struct {
	*survey
	flow  *flow
	units []int64 // by the survey's node numbers; nil for pair demand
}

func newDemandSurvey(ctl *task.Control, owner *arena.Arena, n int, edges []graph.Edge, demand *Demand) *demandSurvey {
	s := &demandSurvey{survey: newSurvey(ctl, owner, n, edges), flow: demand.in(ctl, edges)}
	if demand.given != nil {
		s.units = arena.Make[int64](owner, n)
		work.Ranges(work.Silent(ctl, ctl.Workers()), n, 1<<16, func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				s.units[s.number[v]] = s.flow.nodeUnits(int32(v))
			}
		})
	}
	return s
}

func (s *demandSurvey) measure(opts Options) *Result {
	if opts.Roots != nil {
		return s.measureChosen(opts.Roots)
	}
	d, part := s.plan(opts)
	if part == nil {
		part = s.part(d, 0, len(d.roots), len(d.roots) < len(s.number))
	}
	return s.flow.result(d, part)
}

func (s *demandSurvey) measureChosen(roots []int32) *Result {
	f, d := s.flow, s.flow.chosen(roots)
	part := s.part(d, 0, len(roots), true)
	result := f.result(d, part)
	result.Loads = part.Means
	sources := 0
	for i, root := range roots {
		if f.from[root] > 0 {
			sources++
		}
		if f.stranded != nil && f.stranded[root] {
			result.Loads[i] = math.Inf(1)
		}
	}
	if sources != f.sources || f.demandBesides(roots) > 0 {
		result.weighted.stdErr = math.NaN()
	}
	return result
}

// plan draws the roots. If that took a first sample which proved to be enough,
// it also returns what those roots found.
func (s *demandSurvey) plan(opts Options) (*draw, *Part) {
	f, n := s.flow, len(s.number)
	perRoot := s.stepsPerRoot()
	if s.units != nil {
		perRoot += float64(weighSteps * float64(n))
	}
	switch {
	case opts.Samples > 0:
		return f.draw(s.ctl, opts.Samples, opts.Seed), nil
	case opts.Samples == All || isQuick(n, perRoot):
		return f.draw(s.ctl, n, opts.Seed), nil
	case isQuick(f.sources, perRoot):
		return f.draw(s.ctl, f.sources, opts.Seed), nil
	}
	d := f.draw(s.ctl, bfs.MaxRoots, opts.Seed)
	pilot := s.part(d, 0, len(d.roots), true)
	if count := rootsNeeded(f.result(d, pilot), f.sources); count > len(d.roots) {
		return f.draw(s.ctl, count, opts.Seed), nil
	}
	return d, pilot
}

// toUnits returns the factor from demand to the units of a Part.
func (d *draw) toUnits() float64 { return math.Ldexp(1, unitBits-exponent(d.total)) }

// part searches from the roots lo to hi-1 of a draw.
func (s *demandSurvey) part(d *draw, lo, hi int, withSums bool) *Part {
	work.Reserve(28 * int64(hi-lo))
	part := &Part{Means: make([]float64, hi-lo)}
	if withSums {
		part.sums, part.reached = make([]int64, hi-lo), make([]int64, hi-lo)
	}
	w := &weighing{demandSurvey: s, draw: d, first: lo, means: part.Means}
	part.Histogram = s.search([]int64{0}, s.renumber(d.roots[lo:hi]), part.sums, part.reached, w)
	part.Units = make([]int64, len(part.Histogram))
	for _, load := range w.loads {
		for distance, units := range load.Histogram {
			part.Units[distance] += units
		}
	}
	return part
}

// result returns what all the roots of a draw found.
func (f *flow) result(d *draw, all *Part) *Result {
	whole := f.demand.whole
	load := make([]float64, len(all.Units))
	for distance, units := range all.Units {
		load[distance] = math.Ldexp(float64(units)/d.toUnits()/whole.total, f.shift-whole.shift)
	}
	return &Result{
		Nodes: len(f.from), Roots: len(d.roots),
		Histogram: all.Histogram, Sums: all.sums, Reached: all.reached, Load: load,
		weighted: &weighted{units: all.Units, stranded: f.stranded != nil, stdErr: f.stdErr(d, all.Means)},
	}
}

// A weighing gathers the demand that the searches from some roots of a draw find.
type weighing struct {
	*demandSurvey
	draw  *draw
	first int          // the position of the first root in the draw
	means []float64    // by root
	loads []*bfs.Tally // by worker: the units at each distance
}

// A weigher is a bfs.Queue or a bfs.Sweeper.
type weigher interface {
	Weigh(ctl *task.Control, roots []int32, tally *bfs.Tally, sums, reached []int64, scale *bfs.Scale)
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
	perRoot := float64(w.pairs(0, len(w.means))) / float64(len(w.means))
	return perRoot*float64(w.depth) > float64(len(w.g.Neighbours)+2*w.g.Nodes())
}

// reserve checks the memory for that many workers, whose batches have that many roots.
func (w *weighing) reserve(workers, batch int) {
	most := int64(0)
	for lo := 0; lo < len(w.means); lo += batch {
		most = max(most, w.pairs(lo, min(lo+batch, len(w.means))))
	}
	work.Reserve(int64(workers) * (3*bfs.TargetBytes*most + 8*int64(w.g.Nodes())))
}

// A rootLoad is what one root has found so far.
type rootLoad struct {
	gauge
	toUnits        float64
	amount, moment float64 // the sums of amounts, and of amounts times distances
}

func (w *weighing) start(position int) rootLoad {
	root := w.draw.roots[position]
	gauge := w.flow.gauge(root)
	if position >= w.draw.certain {
		gauge.factor = gauge.factor / w.flow.from[root] * w.draw.stride
	}
	return rootLoad{gauge: gauge, toUnits: gauge.factor * w.draw.toUnits()}
}

// searcher returns the searcher of one worker. The other arguments are those of survey.search.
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
				w.means[lo+r] = root.moment / root.amount
			}
		}
	}
}
