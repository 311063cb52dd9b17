package evaluate

import (
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// Exact is the Evaluator of all pairs' distances in a connected graph. It holds four
// matrices of a bit a pair. Most undirected moves fail on the four rows that settle
// distance two; the others cost a bit-parallel step from all nodes for each distance.
type Exact struct {
	graph    *rewire.Graph
	incoming *adjacency.Arrays
	energy   Energy
	n        int
	words    int // in a row of a batch
	batches  []batch
	traffic  *Traffic // nil if all pairs weigh the same
	unserved int64    // of it, beyond the distance in hand
	// The units of a step from all nodes, and of those since the last move.
	levelUnits, spent int64
}

// A batch holds up to bfs.MaxRoots columns of the matrices of pairs.
type batch struct {
	full bfs.Mask
	near []uint64    // within one step
	two  []uint64    // within two, in the current graph
	far  [2][]uint64 // within more steps, by turns
}

// NewExact returns an evaluator of g, which is ready after Reset. With traffic, each pair
// weighs its amount plus one, and only TryCycle may be used.
func NewExact(g *rewire.Graph, traffic *Traffic) *Exact {
	n := g.Problem.Nodes()
	work.Reserve(int64(n) * int64(n+bfs.MaxRoots) / 2)
	e := &Exact{graph: g, incoming: g.Incoming(), n: n, words: bfs.WordsFor(n), traffic: traffic}
	e.energy = Energy{Pairs: int64(n) * int64(n-1), Depth: n}
	rows := func() []uint64 { return arena.Aligned(nil, n*e.words) }
	for left := n; left > 0; left -= bfs.MaxRoots {
		e.batches = append(e.batches, batch{bfs.MaskOf(min(left, bfs.MaxRoots)), rows(), rows(), [2][]uint64{rows(), rows()}})
	}
	e.levelUnits = tuning.ExactLevelUnits(n, e.steps()/2, len(e.batches), e.words)
	if traffic != nil {
		e.energy.Pairs += traffic.total
		e.levelUnits += tuning.TrafficUnits(n, len(e.batches), e.words, traffic.pairs)
	}
	return e
}

// steps returns the number of ordered pairs that are one step apart.
func (e *Exact) steps() int { return int(e.incoming.Offsets[e.n] - e.incoming.Offsets[0]) }

// EdgeEnergy returns the energy for each edge, which is the scale of a move's effect.
func (e *Exact) EdgeEnergy() float64 { return float64(e.energy.total) / float64(e.graph.Problem.Edges) }

// Reset measures the graph anew, under a limit on the diameter. It returns the units
// that this took, which is the most that a move costs.
func (e *Exact) Reset(limit int) (units int64) {
	for i := range e.batches {
		clear(e.batches[i].near)
	}
	for v := range int32(e.n) {
		head := e.graph.Problem.Head(v)
		e.flip(head, v)
		for _, u := range e.graph.Of(head) {
			e.flip(head, u)
		}
	}
	e.energy.Limit, e.spent = limit, 0
	e.energy.Reset(e.beyond)
	e.recordTwoSteps()
	return e.spent
}

// Cost implements Evaluator.
func (e *Exact) Cost() problem.Cost { return e.energy.Cost() }

// Try implements Evaluator.
func (e *Exact) Try(meter *work.Meter, move rewire.Move, allowance float64) (rise int64, made bool) {
	if e.near(move[0], move[3]) || e.near(move[2], move[1]) {
		return 0, false
	}
	degrees := e.graph.Problem.Degrees
	arcs := int(degrees[move[0]] + degrees[move[1]] + degrees[move[2]] + degrees[move[3]])
	if e.failsWithinTwo(meter, move, arcs, allowance) {
		return 0, false
	}
	e.spent = tuning.ExactSwapUnits(arcs)
	e.make(move)
	rise, made = e.energy.Try(e.beyond, allowance)
	if made {
		e.recordTwoSteps()
	} else {
		e.make(move.Inverse())
	}
	meter.Add(e.spent)
	return rise, made
}

// TryCycle implements CycleEvaluator. After it, Try needs a Reset.
func (e *Exact) TryCycle(meter *work.Meter, c rewire.Cycle, allowance float64) (rise int64, made bool) {
	e.spent = tuning.ExactSwapUnits(len(c) * int(e.graph.Problem.MeanDegree()))
	e.graph.Turn(c)
	e.flipEnds(c)
	if rise, made = e.energy.Try(e.beyond, allowance); !made {
		e.graph.TurnBack(c)
		e.flipEnds(c)
	}
	meter.Add(e.spent)
	return rise, made
}

func (e *Exact) flipEnds(c rewire.Cycle) {
	for end, v := range c {
		e.flip(v, c.Old(end))
		e.flip(v, c.New(end))
	}
}

// locate returns the batch, word and bit of column u in row v.
func (e *Exact) locate(v, u int32) (b *batch, word int, bit uint64) {
	column := uint32(u)
	return &e.batches[column/bfs.MaxRoots], int(v)*e.words + int(column%bfs.MaxRoots/64), 1 << (column % 64)
}

// flip adds or removes the step from u to v, unless that goes against an arc.
func (e *Exact) flip(v, u int32) {
	if p := e.graph.Problem; !p.IsTail(v) {
		b, word, bit := e.locate(p.Node(v), u)
		b.near[word] ^= bit
	}
}

// near reports whether an edge would be a loop or a repeat.
func (e *Exact) near(v, u int32) bool {
	b, word, bit := e.locate(e.graph.Problem.Node(max(u, v)), min(u, v))
	return b.near[word]&bit != 0
}

func (e *Exact) make(move rewire.Move) {
	e.graph.Make(move)
	for end, v := range move {
		e.flip(v, move[end^1])
		e.flip(v, move[end^3])
	}
}

// beyond is the count that Energy.Try asks for.
func (e *Exact) beyond(distance int) int64 {
	far := int64(e.n)*int64(e.n-1) - int64(e.steps())
	if distance > 1 {
		e.spent += e.levelUnits
		far = int64(e.n) * int64(e.n)
		for i := range e.batches {
			b := &e.batches[i]
			far -= bfs.Pull(e.incoming, e.words, b.within(distance), b.within(distance-1), &b.full, 0, e.n)
		}
	}
	if e.traffic == nil {
		return far
	}
	return e.weigh(distance, far)
}

// within returns the rows for one of the last two distances.
func (b *batch) within(distance int) []uint64 {
	switch distance {
	case 0:
		return nil
	case 1:
		return b.near
	}
	return b.far[distance&1]
}

// weigh adds the traffic of the pairs beyond a distance to their count. Beyond a limit on
// the diameter, pairs without traffic matter too.
func (e *Exact) weigh(distance int, far int64) int64 {
	if distance == 1 {
		e.unserved = e.traffic.total
	}
	for i := range e.batches {
		e.unserved -= e.traffic.served(i, e.batches[i].within(distance), e.batches[i].within(distance-1))
	}
	if distance >= e.energy.Limit {
		far *= 1 + e.traffic.total/int64(e.n*e.n)
	}
	return far + e.unserved
}
