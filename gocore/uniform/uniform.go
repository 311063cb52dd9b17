// Package uniform draws a graph uniformly from the simple graphs with given degrees: the null
// model against which a network's structure is judged.
package uniform

import (
	"fmt"
	"strings"

	"dbcm/gocore/construct"
	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/shuffle"
	"dbcm/gocore/internal/wiring"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// MaxSwaps is the largest Options.Swaps.
const MaxSwaps = 1e9

// A Family is the simple graphs in which node i has degree Degrees[i]. Later releases add fields.
type Family struct {
	Degrees []int32
	// InDegrees, if not nil, makes the graphs directed, and Degrees their out-degrees.
	InDegrees []int32
	// Sides, if not nil, puts each node in one of two groups. No edge lies within a group.
	Sides []int32
	// Connected admits only connected graphs; with direction, strongly connected ones.
	Connected bool
}

// Options steer a draw. The zero value is a sensible default.
type Options struct {
	// Start, if not nil, is a graph with the family's degrees. The swaps start from a copy of it
	// if it is simple and obeys the sides.
	Start []graph.Edge
	// Swaps is the number of attempts for each edge that can move. 0 means as many as it takes
	// for about ten to be accepted. A draw that has to be connected afterwards makes them again.
	Swaps float64
	Seed  uint64
}

// A Sample is a graph of a family, and how it was reached.
type Sample struct {
	Edges []graph.Edge
	// Attempts and Accepted count swaps. Trees, and graphs that their degrees fix, need none.
	Attempts, Accepted int64
	// Doubtful says that too few swaps were accepted to trust that the draw is uniform.
	Doubtful bool
}

// Draw returns a graph of the family. Trees are exactly uniform; any other graph is the end of a
// Markov chain of edge swaps that converges to the uniform law. The memory is linear in the graph.
//
// If the family is empty, the error names the condition that fails; where that is about a node,
// it wraps a *degree.NodeError. The edges are written to out, which must be nil or hold exactly
// that many.
func Draw(ctl *task.Control, family Family, opts Options, out []graph.Edge) (sample Sample, err error) {
	defer work.Catch(&err)
	if !(opts.Swaps >= 0 && opts.Swaps <= MaxSwaps) {
		return sample, fmt.Errorf("swaps must be positive and at most %v, not %v", MaxSwaps, opts.Swaps)
	}
	n, m := len(family.Degrees), family.countEdges(ctl)
	if out != nil && len(out) != m {
		return sample, fmt.Errorf("the output holds %d edges, but the degrees give %d", len(out), m)
	}
	work.Reserve(32*int64(m) + 56*int64(n))
	family.checkStart(ctl, opts.Start)
	family.Sides = family.twoSides(ctl)
	if out == nil {
		out = make([]graph.Edge, m)
	}
	seeds := random.New(opts.Seed, 0)
	chain := shuffle.Family{Out: family.Degrees, In: family.InDegrees, Sides: family.Sides, Connected: family.Connected, Swaps: opts.Swaps}
	if family.Connected && family.InDegrees == nil && m == n-1 {
		chain.DrawTree(ctl, out, seeds.Uint64())
		return Sample{Edges: out}, nil
	}
	if copy(out, opts.Start); opts.Start == nil || !chain.Orient(ctl, out) {
		family.build(ctl, out, seeds.Uint64())
	}
	tally := chain.Draw(ctl, out, seeds.Uint64())
	return Sample{out, tally.Attempts, tally.Accepted, tally.Doubtful}, nil
}

// countEdges aborts unless the family, without its sides, has a graph.
func (f Family) countEdges(ctl *task.Control) int {
	const onlySimple = "%w (with generate: randomize builds only simple graphs)"
	if f.InDegrees != nil {
		arcs, err := degree.CheckDirected(ctl, f.Degrees, f.InDegrees, true, f.Connected)
		if err != nil && strings.Contains(err.Error(), "simple=False") {
			err = fmt.Errorf(onlySimple, err)
		}
		work.Must(err)
		return arcs
	}
	edges, err := degree.Check(f.Degrees, true, f.Connected)
	if err != nil {
		_, anyGraph := degree.Check(f.Degrees, false, false)
		if _, simple := degree.Check(f.Degrees, true, false); anyGraph == nil && simple != nil {
			err = fmt.Errorf(onlySimple, err)
		}
		work.Abort(err)
	}
	return edges
}

// checkStart aborts unless a starting graph is nil or has the family's degrees.
func (f Family) checkStart(ctl *task.Control, start []graph.Edge) {
	if start == nil {
		return
	}
	work.Must(graph.Check(ctl, len(f.Degrees), start))
	var scratch arena.Arena
	defer scratch.Release()
	out, in := shuffle.EndCounts(ctl, &scratch, len(f.Degrees), start, f.InDegrees != nil)
	for v, k := range f.Degrees {
		if out[v] != k || f.InDegrees != nil && in[v] != f.InDegrees[v] {
			work.Abort(&degree.NodeError{Node: v, Problem: "has other degrees in the starting graph"})
		}
	}
}

// build writes some simple graph that obeys the sides.
func (f Family) build(ctl *task.Control, edges []graph.Edge, seed uint64) {
	switch {
	case f.Sides != nil:
		for side := range f.sendingSides() {
			out, in, arcs, _ := f.from(side)
			wiring.KleitmanWang(ctl, out, in, edges[:arcs])
			edges = edges[arcs:]
		}
	case f.InDegrees != nil:
		wiring.KleitmanWang(ctl, f.Degrees, f.InDegrees, edges)
	default:
		_, err := construct.Generate(work.Silent(ctl, ctl.Workers()), f.Degrees, construct.Options{Simple: true, Seed: seed}, edges)
		work.Must(err)
	}
}
