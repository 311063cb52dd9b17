package screen

import (
	"math/bits"

	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	unitWeight = 16      // weights are fixed-point numbers
	maxWeight  = 1 << 20 // keeps a swap's variance within 64 bits
)

// A weigher finds what it is worth that a node is within some distance of a
// root: the node itself, and the nodes behind it whose distance hangs on its own.
//
// A path through an edge could be counted from either of its ends. It is counted
// twice with the end farther from the edge as the root, and not at all the other
// way, because a sample holds far more of the distant nodes than of the near.
type weigher struct {
	weights []uint32 // laid out like the cells
	depths  int
	shares  []float64 // of the demand, by node; nil if all nodes count the same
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
		weights: arena.Make[uint32](owner, n*levels), depths: depths,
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
				w.weights[v*r.levels+level] = uint32(min(maxWeight, unitWeight*w.weigh(g.Of(int32(v)), r, int32(v), level)))
			}
		})
		w.behind, w.behindAfter = w.behindAfter, w.behind
		w.critical, w.criticalAfter = w.criticalAfter, w.critical
		w.needs, w.needsAfter = w.needsAfter, w.needs
	}
}

// weigh returns v's weight at one level. A neighbour is behind v for the roots that are
// critical for both, and brings the nodes behind it along.
func (w *weigher) weigh(neighbours []int32, r *reach, v int32, level int) (weight float32) {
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
	if sums := behind[1:]; len(sums) > 0 && (len(neighbours) > 1 || directed) {
		prior := float32(tuning.PriorRoots * float32(len(neighbours)-1) / float32(len(neighbours)))
		for _, u := range neighbours {
			if u += toTwin; directed {
				prior = float32(tuning.PriorRoots * w.needsAfter[u])
			}
			other := &w.criticalAfter[u]
			shared := prior + float32(
				bits.OnesCount64(own.inside[0]&other.inside[0]|own.outside[0]&other.outside[0])+
					bits.OnesCount64(own.inside[1]&other.inside[1]|own.outside[1]&other.outside[1])+
					bits.OnesCount64(own.inside[2]&other.inside[2]|own.outside[2]&other.outside[2])+
					bits.OnesCount64(own.inside[3]&other.inside[3]|own.outside[3]&other.outside[3]))
			for depth, nodes := range w.behindAfter[int(u)*w.depths:][:len(sums)] {
				sums[depth] += float32(shared * nodes)
			}
		}
		scale := 1 / (float32(own.inside.ones()+own.outside.ones()) + tuning.PriorRoots)
		for depth := range sums {
			sums[depth] *= scale
		}
	}
	for depth, nodes := range behind {
		weight += nodes
		if depth < level { // the root is the farther end
			weight += nodes
		}
	}
	if directed { // a path has no twin that goes back
		weight /= 2
	}
	return weight
}
