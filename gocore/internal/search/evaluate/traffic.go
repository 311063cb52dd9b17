package evaluate

import (
	"math"
	"math/bits"

	"dbcm/gocore/distance"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/work"
)

// trafficTotal is about the sum of all amounts: fine enough to rank graphs, while the
// energy of the deepest one fits 63 bits.
const trafficTotal = 1 << 40

// Traffic is a demand in whole numbers, laid out for Exact. Evaluators may share it.
type Traffic struct {
	// amounts has a row for each node v, from starts[v] on. Its entry u is for the way from u
	// to v or, without direction, for both ways if u < v.
	amounts []int64
	starts  []int
	wanted  [][]uint64 // by batch, the bits of the pairs that have any
	words   int
	total   int64
	pairs   int // that have any
}

// NewTraffic takes time and memory in proportion to the square of the nodes. It returns
// nil without demand.
func NewTraffic(p *problem.Problem) *Traffic {
	if p.Demand == nil {
		return nil
	}
	n := p.Nodes()
	t := &Traffic{starts: make([]int, n+1), words: bfs.WordsFor(n)}
	for v := range n {
		if t.starts[v+1] = t.starts[v] + v; p.Directed() {
			t.starts[v+1] = t.starts[v] + n
		}
	}
	work.Reserve(10 * int64(t.starts[n]))
	t.amounts = arena.Make[int64](nil, t.starts[n])
	for left := n; left > 0; left -= bfs.MaxRoots {
		t.wanted = append(t.wanted, arena.Make[uint64](nil, n*t.words))
	}
	for u := range int32(n) {
		EachShare(p.Demand, u, func(v int32, share float64) {
			head := p.Head(v)
			t.add(int(min(u, head)), int(p.Node(max(u, head))), int64(math.Round(share*trafficTotal)))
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
	t.amounts[t.starts[v]+u] += amount
	t.total += amount
}

// served returns the amounts of the pairs of a batch that are in reach but not in before,
// which may be nil.
func (t *Traffic) served(batch int, reach, before []uint64) (sum int64) {
	first, wanted := batch*bfs.MaxRoots, t.wanted[batch]
	for v, end := range t.starts[1:] {
		row := t.amounts[min(t.starts[v]+first, end):end]
		for w := range min(t.words, (len(row)+63)/64) {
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
