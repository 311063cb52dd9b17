package bound

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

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
