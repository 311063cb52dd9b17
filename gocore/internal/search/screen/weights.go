package screen

import (
	"math/bits"

	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	unitWeight = 16      // weights are fixed-point numbers
	maxWeight  = 1 << 20 // keeps a swap's variance within 64 bits
)

// A weight has a value for each word of a row. Those hold the roots of the four quarters by
// degree, and far more nodes depend on a hub to reach a leaf than to reach another hub.
type weight [rowWords]uint32

// A weigher finds what it is worth that a node is within some distance of a
// root: the node itself, and the nodes behind it whose distance hangs on its own.
//
// A path through an edge could be counted from either of its ends. It is counted
// twice with the end farther from the edge as the root, and not at all the other
// way, because a sample holds far more of the distant nodes than of the near.
type weigher struct {
	weights        []weight // laid out like the cells; at level 0, see unseen
	levels, depths int
	shares         []float64 // of the demand, by node; nil if all nodes count the same
	// The expected number of dependent nodes, by node and depth behind it, and
	// the critical roots: at the level in hand, and at the one after.
	behind, behindAfter     []float32
	critical, criticalAfter []critical
	// With direction, the prior chance that a node depends on a neighbour, likewise. A node
	// may have many ways out and one way in, so "all do" would grow without bound.
	needs, needsAfter []float32
}

// critical lists the roots for which one edge decides whether a node is in reach:
// those just in reach through a single neighbour, and those just out of it.
type critical struct{ inside, outside row }

func newWeigher(owner *arena.Arena, n, levels int) *weigher {
	depths := (levels + 1) / 2
	return &weigher{
		weights: arena.Make[weight](owner, n*levels), levels: levels, depths: depths,
		behind: arena.Make[float32](owner, n*depths), behindAfter: arena.Make[float32](owner, n*depths),
		critical: arena.Make[critical](owner, n), criticalAfter: arena.Make[critical](owner, n),
		needs: arena.Make[float32](owner, n), needsAfter: arena.Make[float32](owner, n),
	}
}

// update sets the weights from the current roots.
func (w *weigher) update(ctl *task.Control, g *adjacency.Arrays, r *reach) {
	for level := r.levels - 1; level >= 1; level-- {
		work.Ranges(ctl, g.Nodes(), rangeNodes(g), func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				weights := w.weights[v*r.levels:]
				if level == r.levels-1 {
					weights[0] = weight{}
				}
				for i, nodes := range w.weigh(g.Of(int32(v)), r, int32(v), level) {
					weights[level][i] = uint32(min(maxWeight, unitWeight*nodes))
					weights[0][i] = max(weights[0][i], weights[level][i])
				}
			}
		})
		w.behind, w.behindAfter = w.behindAfter, w.behind
		w.critical, w.criticalAfter = w.criticalAfter, w.critical
		w.needs, w.needsAfter = w.needsAfter, w.needs
	}
}

// unseen returns the variance of one more root at each end of a swap. A hub's edge serves few
// roots with a large weight, so a sample that happens to hold none would seem certain.
func (w *weigher) unseen(ends rewire.Move) (variance int64) {
	for _, v := range ends {
		for _, most := range &w.weights[int(v)*w.levels] {
			variance += int64(most) * int64(most)
		}
	}
	return variance / rowWords
}

// total adds up v's largest weight for each word.
func (w *weigher) total(v int32) (sum int64) {
	for _, most := range &w.weights[int(v)*w.levels] {
		sum += int64(most)
	}
	return sum
}

// weigh returns v's weight at one level. A neighbour is behind v for the roots that are
// critical for both, and brings the nodes behind it along.
func (w *weigher) weigh(neighbours []int32, r *reach, v int32, level int) (weights [rowWords]float32) {
	cells, own := r.of(v), &w.critical[v]
	at, before, after := &cells[level], &cells[level-1].once, &r.full
	if level+1 < r.levels {
		after = &cells[level+1].once
	}
	for i := range rowWords {
		own.inside[i] = at.once[i] &^ at.twice[i] &^ before[i]
		own.outside[i] = after[i] &^ at.once[i]
	}
	behind := w.behind[int(v)*w.depths:][:1+min(level, r.levels-1-level)]
	clear(behind)
	behind[0] = 1
	if w.shares != nil {
		behind[0] = float32(w.shares[r.problem.Node(v)] * float64(len(w.shares)))
	}
	directed, toTwin := r.problem.Directed(), v-r.problem.Twin(v) // from a neighbour to its twin
	if directed {                                                 // only a node that is out of reach otherwise, or has no other way in
		w.needs[v] = 1 - float32(at.once.ones())/float32(r.full.ones())
		if r.problem.Degrees[r.problem.Twin(v)] == 1 {
			w.needs[v] = 1
		}
	}
	var parts [rowWords]float32 // what the nodes behind are worth, summed over each word's critical roots
	if sums := behind[1:]; len(sums) > 0 && (len(neighbours) > 1 || directed) {
		prior := float32(tuning.PriorRoots * float32(len(neighbours)-1) / float32(len(neighbours)))
		for _, u := range neighbours {
			if u += toTwin; directed {
				prior = float32(tuning.PriorRoots * w.needsAfter[u])
			}
			other, further := &w.criticalAfter[u], w.behindAfter[int(u)*w.depths:][:len(sums)]
			shared, value := prior, worth(further, level-1)
			for i := range rowWords {
				roots := float32(bits.OnesCount64(own.inside[i]&other.inside[i] | own.outside[i]&other.outside[i]))
				shared += roots
				parts[i] += float32(roots * value)
			}
			for depth, nodes := range further {
				sums[depth] += float32(shared * nodes)
			}
		}
		scale := 1 / (float32(own.inside.ones()+own.outside.ones()) + tuning.PriorRoots)
		for depth := range sums {
			sums[depth] *= scale
		}
	}
	mean := worth(behind[1:], level-1)
	for i := range rowWords {
		roots := float32(bits.OnesCount64(own.inside[i] | own.outside[i]))
		weights[i] = float32(2*behind[0]) + (parts[i]+mean)/(roots+1) // the mean counts as one root
		if directed {                                                 // a path has no twin that goes back
			weights[i] /= 2
		}
	}
	return weights
}

// worth adds up nodes by depth. Below the given one, the root is the farther end, and they count twice.
func worth(behind []float32, twiceBelow int) (sum float32) {
	for depth, nodes := range behind {
		sum += nodes
		if depth < twiceBelow {
			sum += nodes
		}
	}
	return sum
}
