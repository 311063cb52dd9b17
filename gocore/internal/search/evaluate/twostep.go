package evaluate

import (
	"bytes"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// TwoStep is the Evaluator for graphs of diameter 3 or less. Its energy is the number
// of unordered pairs that are more than two steps apart, which then decides the mean.
// It counts the short paths of each pair in a byte, so a move takes time in proportion
// to the degrees of its ends.
type TwoStep struct {
	graph                    *rewire.Graph
	n                        int
	paths                    []uint8 // modulo 256, which at worst misleads the search a little
	far                      int     // the pairs without a path
	estimateUnits, swapUnits int64
}

// NewTwoStep returns an evaluator of g. It takes time in proportion to the square of the
// nodes, plus the paths of two steps.
func NewTwoStep(ctl *task.Control, owner *arena.Arena, g *rewire.Graph) *TwoStep {
	n := g.Vertices()
	t := &TwoStep{graph: g, n: n, paths: arena.Make[uint8](owner, n*n)}
	t.estimateUnits, t.swapUnits = tuning.TwoStepUnits(n, int(g.Problem.MeanDegree()))
	for u := range int32(n) {
		row := t.row(u)
		for _, v := range g.Of(u) {
			row[v]++
			for _, w := range g.Of(v) {
				row[w]++
			}
		}
		row[u] = 1
		t.far += bytes.Count(row, []byte{0})
		work.Poll(ctl)
	}
	t.far /= 2
	return t
}

func (t *TwoStep) row(u int32) []uint8 { return t.paths[int(u)*t.n:][:t.n] }

// Cost implements Evaluator. It takes the far pairs to be three steps apart.
func (t *TwoStep) Cost() problem.Cost {
	return problem.Cost{Mean: t.Floor() + float64(2*t.far)/float64(t.n*(t.n-1)), Diameter: 2 + min(1, t.far)}
}

// Floor returns the mean without any far pair.
func (t *TwoStep) Floor() float64 { return 2 - t.graph.Problem.MeanDegree()/float64(t.n-1) }

// FarFrom returns the first node that is more than two steps from u, counting on
// from start and around, or -1.
func (t *TwoStep) FarFrom(u int32, start int) int32 {
	if at := bytes.IndexByte(t.row(u)[start:], 0); at >= 0 {
		return int32(start + at)
	}
	return int32(bytes.IndexByte(t.row(u)[:start], 0))
}

// Try implements Evaluator.
func (t *TwoStep) Try(meter *work.Meter, move rewire.Move, allowance float64) (rise int64, made bool) {
	meter.Add(t.estimateUnits)
	if float64(t.estimate(move)-tuning.TwoStepSlack) > allowance || !t.graph.CanMake(move) {
		return 0, false
	}
	meter.Add(t.swapUnits)
	before := t.far
	t.make(move)
	if float64(t.far-before) > allowance {
		meter.Add(t.swapUnits / 2) // the same entries, which are now in the cache
		t.make(move.Inverse())
		return 0, false
	}
	return int64(t.far - before), true
}

// estimate returns nearly the rise from a move, many times faster than making it.
func (t *TwoStep) estimate(move rewire.Move) (rise int) {
	for end, v := range move {
		row := t.row(v)
		for _, w := range t.graph.Of(move[end^1]) {
			rise += isZero(row[w] - 1)
		}
		for _, w := range t.graph.Of(move[end^3]) {
			rise -= isZero(row[w])
		}
	}
	return rise - len(move) // each end met itself
}

// make relies on the four ends differing: no path of two steps then uses both old
// edges, or both new ones.
func (t *TwoStep) make(move rewire.Move) {
	for end, v := range move {
		t.count(v, move[end^1], -1)
	}
	t.graph.Make(move)
	for end, v := range move {
		t.count(v, move[end^3], 1)
	}
}

// count adds change, 1 or -1, for the paths that start with the step from u to v.
func (t *TwoStep) count(u, v int32, change int) {
	row, column, n, far := t.row(u), t.paths[u:], t.n, t.far
	for _, w := range t.graph.Of(v) {
		if w == u {
			if u > v {
				continue
			}
			w = v // the edge itself, counted from its lower end
		}
		before := row[w]
		after := before + uint8(change)
		row[w], column[int(w)*n] = after, after
		far += isZero(after) - isZero(before)
	}
	t.far = far
}

// isZero returns 1 or 0, without a branch.
func isZero(count uint8) int { return int((uint32(count) - 1) >> 31) }
