package evaluate

import (
	"math/bits"

	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// failsWithinTwo reports that a move, whose ends have that many arcs, loses too much at
// distance two. With direction more than four rows change, and it does not look.
func (e *Exact) failsWithinTwo(meter *work.Meter, move rewire.Move, arcs int, allowance float64) bool {
	if e.graph.Problem.Directed() {
		return false
	}
	meter.Add(tuning.ExactScreenUnits(arcs, len(e.batches), e.words))
	return e.energy.behind(2, e.energy.upTo(2)+e.lossWithinTwo(move)*e.energy.weight(2), allowance)
}

// recordTwoSteps notes which pairs are within two steps, for lossWithinTwo.
func (e *Exact) recordTwoSteps() {
	if e.graph.Problem.Directed() {
		return
	}
	e.spent += e.levelUnits
	for i := range e.batches {
		b := &e.batches[i]
		bfs.Pull(e.graph.Arrays, e.words, b.two, b.near, &b.full, 0, e.n)
	}
}

// lossWithinTwo returns by how many a move would lower the ordered pairs within two
// steps. Every pair that changes includes one of its ends, so their rows tell.
func (e *Exact) lossWithinTwo(move rewire.Move) (loss int64) {
	if e.words == 1 {
		return e.lossInOneWord(move)
	}
	e.make(move)
	for _, v := range move {
		for i := range e.batches {
			b := &e.batches[i]
			loss -= 2 * bfs.Pull(e.graph.Arrays, e.words, b.far[0], b.near, &b.full, int(v), int(v)+1)
			for _, word := range b.two[int(v)*e.words:][:e.words] {
				loss += 2 * int64(bits.OnesCount64(word))
			}
		}
		for _, u := range move { // a pair of two ends is in both rows
			b, word, bit := e.locate(v, u)
			loss -= int64(bits.OnesCount64(b.two[word]&bit) - bits.OnesCount64(b.far[0][word]&bit))
		}
	}
	e.make(move.Inverse())
	return loss
}

// lossInOneWord is the same for up to 64 nodes, several times faster.
func (e *Exact) lossInOneWord(move rewire.Move) int64 {
	near, two := e.batches[0].near, e.batches[0].two
	a, b, c, d := move[0], move[1], move[2], move[3]
	ac, bd := uint64(1)<<(a&63)|1<<(c&63), uint64(1)<<(b&63)|1<<(d&63)
	near[a], near[b], near[c], near[d] = near[a]^bd, near[b]^ac, near[c]^bd, near[d]^ac
	loss := 0
	for _, v := range move {
		row := uint64(0)
		for rest := near[v]; rest != 0; rest &= rest - 1 {
			row |= near[bits.TrailingZeros64(rest)]
		}
		loss += 2 * (bits.OnesCount64(two[v]) - bits.OnesCount64(row))
		loss -= bits.OnesCount64(two[v]&(ac|bd)) - bits.OnesCount64(row&(ac|bd))
	}
	near[a], near[b], near[c], near[d] = near[a]^bd, near[b]^ac, near[c]^bd, near[d]^ac
	return int64(loss)
}
