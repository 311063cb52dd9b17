package evaluate

import (
	"math"
	"math/bits"

	"dbcm/gocore/distance"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/work"
)

// trafficTotal is about the sum of all amounts: fine enough to rank graphs, while the
// energy of the deepest one fits 63 bits.
const trafficTotal = 1 << 40

// Traffic is a demand in whole numbers, laid out for Exact. Evaluators may share it.
type Traffic struct {
	amounts []int64    // of the pair u < v, both ways, at v(v-1)/2 + u
	wanted  [][]uint64 // by batch, the bits of the pairs that have any
	words   int
	total   int64
	pairs   int // that have any
}

// NewTraffic takes time and memory in proportion to the square of the nodes. It returns
// nil for a nil demand.
func NewTraffic(demand *distance.Demand) *Traffic {
	if demand == nil {
		return nil
	}
	n := demand.Nodes()
	work.Reserve(5 * int64(n) * int64(n))
	t := &Traffic{amounts: arena.Make[int64](nil, n*(n-1)/2), words: bfs.WordsFor(n)}
	for left := n; left > 0; left -= bfs.MaxRoots {
		t.wanted = append(t.wanted, arena.Make[uint64](nil, n*t.words))
	}
	for u := range int32(n) {
		EachShare(demand, u, func(v int32, share float64) {
			t.add(int(min(u, v)), int(max(u, v)), int64(math.Round(share*trafficTotal)))
		})
	}
	return t
}

func (t *Traffic) add(u, v int, amount int64) {
	word, bit := &t.wanted[u/bfs.MaxRoots][v*t.words+u%bfs.MaxRoots/64], uint64(1)<<(u%64)
	if amount > 0 && *word&bit == 0 {
		*word |= bit
		t.pairs++
	}
	t.amounts[v*(v-1)/2+u] += amount
	t.total += amount
}

// served returns the amounts of the pairs of a batch that are in reach but not in before,
// which may be nil.
func (t *Traffic) served(batch int, reach, before []uint64) (sum int64) {
	first, wanted := batch*bfs.MaxRoots, t.wanted[batch]
	for v := first + 1; v*t.words < len(wanted); v++ {
		row := t.amounts[v*(v-1)/2+first:]
		for w := range min(t.words, (v-first+63)/64) {
			fresh := reach[v*t.words+w] & wanted[v*t.words+w]
			if before != nil {
				fresh &^= before[v*t.words+w]
			}
			for ; fresh != 0; fresh &= fresh - 1 {
				sum += row[64*w+bits.TrailingZeros64(fresh)]
			}
		}
	}
	return sum
}

// EachShare visits the nodes to which u has demand, with their shares of all demand.
func EachShare(demand *distance.Demand, u int32, visit func(v int32, share float64)) {
	weights, sum := demand.Weights(), 0.0
	each := func(visit func(v int32, amount float64)) {
		for v, weight := range weights {
			if int32(v) != u && weight > 0 {
				visit(int32(v), weight)
			}
		}
		if weights == nil {
			targets, amounts := demand.From(u)
			for i, v := range targets {
				visit(v, amounts[i])
			}
		}
	}
	each(func(_ int32, amount float64) { sum += amount })
	share := demand.Shares()[u]
	each(func(v int32, amount float64) { visit(v, float64(amount/sum*share)) })
}
