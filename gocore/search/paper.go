package search

import (
	"cmp"
	"fmt"
	"math"

	"dbcm/gocore/construct"
	"dbcm/gocore/degree"
	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// AnnealOptions sets the schedule of Anneal. A number left at zero takes the
// paper's value.
type AnnealOptions struct {
	// Start, if not nil, is a graph with the given degrees to begin from.
	Start []graph.Edge
	// The first stage is at StartTemperature (0.1). Each later one is Cooling
	// (0.9) times as hot, until that reaches StopTemperature (0.001).
	StartTemperature, StopTemperature, Cooling float64
	// Candidates (60) is how many connected graphs a stage considers.
	Candidates int
	// Multigraph allows loops and parallel edges.
	Multigraph bool
	Seed       uint64
}

// AnnealResult is the outcome of Anneal.
type AnnealResult struct {
	// Edges is the graph of the lowest energy in Trace.
	Edges []graph.Edge
	// Trace is the energy at the start and after each candidate. It has only its
	// first entry if no swap is possible.
	Trace []float64
}

// Anneal runs the simulated annealing of Vila-Miñana and Radicchi. It starts
// from a connected draw of the configuration model, and swaps the ends of two
// random edges in one of the two ways. The Metropolis rule judges each swap that
// leaves the graph connected, the energy being the average path length: exact
// where distance.Auto is, and otherwise from one fixed sample of roots.
//
// With task.ErrStopped, the result holds the run so far (nil if it had not begun).
func Anneal(ctl *task.Control, degrees []int32, opts AnnealOptions) (result AnnealResult, err error) {
	defer work.Catch(&err)
	stages := opts.settle()
	quiet := work.Silent(ctl, ctl.Workers())
	seeds := random.New(opts.Seed, 0)
	edges := paperStart(quiet, degrees, opts, seeds.Uint64())
	roots := distance.Options{Seed: seeds.Uint64()}
	drawn, err := distance.Roots(quiet, len(degrees), edges, roots)
	work.Must(err)
	roots.Samples = len(drawn)
	measure := func() float64 {
		lengths, err := distance.Measure(quiet, len(degrees), edges, roots)
		work.Must(err)
		return lengths.Mean()
	}

	var scratch arena.Arena
	defer scratch.Release()
	swaps := newPaperSwaps(quiet, &scratch, degrees, edges, opts.Multigraph, seeds.Uint64())
	steps := stages * opts.Candidates
	trace, best := arena.Make[float64](nil, 1+steps), arena.Make[graph.Edge](nil, len(edges))
	energy := measure()
	lowest := energy
	copy(best, edges)
	result = AnnealResult{Edges: best, Trace: append(trace[:0], energy)}
	if !swaps.possible() {
		return result, nil
	}

	luck := random.New(seeds.Uint64(), 0)
	for stage, temperature := 0, opts.StartTemperature; stage < stages; stage++ {
		for range opts.Candidates {
			swaps.propose()
			candidate := measure()
			for math.IsInf(candidate, 1) {
				swaps.undo()
				swaps.propose()
				candidate = measure()
			}
			if candidate-energy <= temperature*luck.Exponential() {
				energy = candidate
			} else {
				swaps.undo()
			}
			if energy < lowest {
				lowest = energy
				copy(best, edges)
			}
			result.Trace = append(result.Trace, energy)
			work.Report(ctl, float64(len(result.Trace)-1)/float64(steps), lowest)
		}
		temperature *= opts.Cooling
	}
	return result, nil
}

// paperMaxSteps is the most candidates that a schedule may ask for.
const paperMaxSteps = math.MaxInt32

// settle fills in the defaults, aborts on a bad schedule, and counts its stages.
func (o *AnnealOptions) settle() (stages int) {
	o.StartTemperature = cmp.Or(o.StartTemperature, 0.1)
	o.StopTemperature = cmp.Or(o.StopTemperature, 0.001)
	o.Cooling = cmp.Or(o.Cooling, 0.9)
	o.Candidates = cmp.Or(o.Candidates, 60)
	switch {
	case !(0 < o.StopTemperature && o.StopTemperature <= o.StartTemperature && o.StartTemperature <= math.MaxFloat64):
		work.Abort(fmt.Errorf("the temperature would go from %v to %v, but it must fall, and stay finite and above 0", o.StartTemperature, o.StopTemperature))
	case !(0 < o.Cooling && o.Cooling < 1):
		work.Abort(fmt.Errorf("cooling must lie between 0 and 1, not %v", o.Cooling))
	case o.Candidates < 0:
		work.Abort(fmt.Errorf("candidates must be at least 1, not %d", o.Candidates))
	}
	// The margin keeps rounding from adding a stage at the stop temperature itself.
	span := (portable.Log(o.StopTemperature) - portable.Log(o.StartTemperature)) / portable.Log(o.Cooling)
	count := max(1, math.Ceil(span-1e-9))
	if steps := count * float64(o.Candidates); steps > paperMaxSteps {
		work.Abort(fmt.Errorf("the schedule has %.3g candidates, but the limit is %d; cool faster or take fewer a stage", steps, paperMaxSteps))
	}
	return int(count)
}

// paperStart returns a connected graph to begin from, simple unless multigraphs
// are allowed. A given start is rewired only as far as that demands.
func paperStart(ctl *task.Control, degrees []int32, opts AnnealOptions, seed uint64) []graph.Edge {
	if opts.Start == nil {
		edges, err := construct.Generate(ctl, degrees, construct.Options{Simple: !opts.Multigraph, Connected: true, Seed: seed}, nil)
		work.Must(err)
		return edges
	}
	_, err := degree.Check(degrees, !opts.Multigraph, true)
	work.Must(err)
	checkStart(ctl, degrees, nil, opts.Start)
	return repaired(ctl, len(degrees), opts.Start, !opts.Multigraph, seed)
}
