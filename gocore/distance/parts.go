package distance

import (
	"errors"
	"fmt"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Part is what some of the roots of a measurement with demand found. Parts let
// a caller share such a measurement out: Roots tells how many roots it has,
// MeasurePart searches from a run of them, and Join gives the result of Measure.
type Part struct {
	// Histogram is that of a Result, and Units the demand at each distance in
	// whole units. Those of several parts add up.
	Histogram, Units []int64
	// Means holds each root's weighted mean distance to the nodes that it reaches.
	Means []float64

	sums, reached []int64
}

// MeasurePart searches from the roots lo to hi-1 of those that Measure takes.
// The options must have a Demand, and the number of roots as their Samples.
func MeasurePart(ctl *task.Control, n int, edges []graph.Edge, opts Options, lo, hi int) (part *Part, err error) {
	defer work.Catch(&err)
	work.Must(opts.checkForParts(n))
	var scratch arena.Arena
	defer scratch.Release()
	s := newDemandSurvey(ctl, &scratch, n, edges, opts.Demand)
	d := s.flow.draw(ctl, opts.Samples, opts.Seed)
	if lo < 0 || lo >= hi || hi > len(d.roots) {
		return nil, fmt.Errorf("roots %d to %d are not among the roots 0 to %d", lo, hi-1, len(d.roots)-1)
	}
	return s.part(d, lo, hi, false), nil
}

// Join returns the result of Measure, without its Sums and Reached. The options
// are those of MeasurePart. The part must hold the sums of all parts' Histogram
// and Units, and their Means in order.
func Join(ctl *task.Control, n int, edges []graph.Edge, opts Options, all *Part) (result *Result, err error) {
	defer work.Catch(&err)
	work.Must(opts.checkForParts(n))
	f := opts.Demand.in(ctl, edges)
	d := f.draw(ctl, opts.Samples, opts.Seed)
	if len(all.Means) != len(d.roots) {
		return nil, fmt.Errorf("the parts hold %d roots, but the measurement has %d", len(all.Means), len(d.roots))
	}
	if len(all.Units) != len(all.Histogram) {
		return nil, errors.New("the parts' histogram and units differ in length")
	}
	return f.result(d, all), nil
}

func (o Options) checkForParts(n int) error {
	if o.Demand == nil || o.Samples < 1 || o.Roots != nil {
		return errors.New("a measurement in parts needs a demand and a number of samples, and takes no list of roots")
	}
	return o.check(n)
}
