package distance

import (
	"math"
	"math/big"

	"dbcm/gocore/degree"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/wide"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// WienerBound returns a number that the Wiener index (the sum of the distances
// between unordered pairs) of no connected graph with these degrees falls below,
// whether or not it has loops and repeated edges. It is the true minimum for a
// tree's degrees, and the bound of Cerf et al. for equal degrees. It takes
// linear time and solves one linear program of bounded size. It fails if no
// connected multigraph has these degrees.
func WienerBound(ctl *task.Control, degrees []int32) (bound *big.Int, err error) {
	defer work.Catch(&err)
	edges, err := degree.Check(degrees, false, true)
	if err != nil {
		return nil, err
	}
	census := takeCensus(ctl, degrees)
	if edges == len(degrees)-1 {
		return census.greedyTreeWiener(ctl).Big(), nil
	}
	byLevels, within := census.boundByLevels(ctl)
	if bound = census.boundBySpheres(ctl, within); bound.Cmp(byLevels.Big()) < 0 {
		bound = byLevels.Big()
	}
	return bound, nil
}

// LowerBound is WienerBound as an average path length. It is +Inf for degrees
// that only disconnected graphs have, and 0 for a single node.
func LowerBound(ctl *task.Control, degrees []int32) (float64, error) {
	if _, err := degree.Check(degrees, false, false); err != nil {
		return 0, err
	}
	if len(degrees) == 1 {
		return 0, nil
	}
	if _, err := degree.Check(degrees, false, true); err != nil {
		return math.Inf(1), nil
	}
	wiener, err := WienerBound(ctl, degrees)
	if err != nil {
		return 0, err
	}
	return meanOver(wiener, pairsAmong(int64(len(degrees)))), nil
}

// meanOver returns total / pairs, correctly rounded.
func meanOver(total *big.Int, pairs int64) float64 {
	mean, _ := new(big.Rat).SetFrac(total, big.NewInt(pairs)).Float64()
	return mean
}

// A degreeClass is the nodes of one degree.
type degreeClass struct {
	degree, count int64
	above         int64 // nodes of a larger degree
	onwardAbove   int64 // the sum of degree − 1 over those
}

// A degreeCensus is a degree sequence by classes, the largest degree first.
//
// Degrees are capped at nodes − 1. Every bound drawn from a census reads a
// degree as a limit on the number of distinct neighbours, which is why the
// bounds hold for multigraphs.
type degreeCensus struct {
	nodes   int64
	classes []degreeClass
}

func takeCensus(ctl *task.Control, degrees []int32) degreeCensus {
	var scratch arena.Arena
	defer scratch.Release()
	limit := int32(len(degrees) - 1)
	counts := arena.Make[int32](&scratch, len(degrees))
	largest := int32(0)
	work.Steps(ctl, len(degrees), func(lo, hi int) {
		for _, k := range degrees[lo:hi] {
			k = min(k, limit)
			counts[k]++
			largest = max(largest, k)
		}
	})
	var census degreeCensus
	var onward int64
	for k := int64(largest); k >= 0; k-- {
		if count := int64(counts[k]); count > 0 {
			census.classes = append(census.classes, degreeClass{k, count, census.nodes, onward})
			census.nodes += count
			onward += count * (k - 1)
		}
	}
	return census
}

func pairsAmong(n int64) int64 { return n * (n - 1) / 2 }

// greedyTreeWiener returns the Wiener index of the greedy tree, which is the
// sum of s·(nodes − s) over its subtrees. From the smallest degree up, each node
// adopts the oldest subtrees in a queue; equal neighbours there share an entry.
func (c degreeCensus) greedyTreeWiener(ctl *task.Control) (wiener wide.Sum) {
	type subtrees struct{ size, count int64 }
	var queue []subtrees
	for i := len(c.classes) - 1; i >= 0; i-- {
		class := c.classes[i]
		if i == 0 {
			class.count-- // the root has no edge above it
		}
		for made := range class.count {
			if made%pollEveryBoundSteps == 0 {
				work.Poll(ctl)
			}
			size := int64(1)
			for wanted := class.degree - 1; wanted > 0; {
				taken := min(wanted, queue[0].count)
				size += taken * queue[0].size
				wanted -= taken
				if queue[0].count -= taken; queue[0].count == 0 {
					queue = queue[1:]
				}
			}
			wiener.Add(size * (c.nodes - size))
			if last := len(queue) - 1; last >= 0 && queue[last].size == size {
				queue[last].count++
			} else {
				queue = append(queue, subtrees{size, 1})
			}
		}
	}
	return wiener
}
