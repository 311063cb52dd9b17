package augment

import (
	"slices"

	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A view is the roots of a table, and what each of its entries weighs.
type view struct {
	roots   []int32
	factors []float64 // of each vertex's row; nil for 1
	// entries, if not nil, lists for each vertex the roots with which it has demand, in
	// the directions that its row stands for. Other entries weigh nothing.
	entries [][]entry
	// bothWays says that the paths from the roots and those to them are the aim together,
	// and not two samples of all paths.
	bothWays bool
	mirrored bool // each further arc stands for its reverse too
}

type entry struct {
	column int32
	weight float32
}

// newView takes about count roots. An entry weighs 1 on average.
func newView(ctl *task.Control, p *problem.Problem, rng *random.Source, count int) *view {
	n := p.Nodes()
	switch {
	case p.HasPairDemand() || p.Demand != nil && count >= n:
		return pairView(ctl, p, rng, count)
	case p.Demand != nil:
		return &view{roots: random.Systematic(rng, p.Demand.Shares(), count), factors: factorsOf(p)}
	case count >= n:
		return &view{roots: everyNode(n)}
	}
	return &view{roots: evaluate.NewSample(p, rng, count).Roots}
}

// factorsOf returns the demand of each vertex's node against the mean, or nil without demand.
func factorsOf(p *problem.Problem) []float64 {
	if p.Demand == nil {
		return nil
	}
	factors := slices.Clone(p.Demand.Shares())
	for v := range factors {
		factors[v] *= float64(p.Nodes())
	}
	return slices.Repeat(factors, p.Vertices()/p.Nodes())
}

func everyNode(n int) []int32 {
	nodes := make([]int32, n)
	for v := range nodes {
		nodes[v] = int32(v)
	}
	return nodes
}

// pairView takes all the nodes that have demand if it can, and else draws them by it.
func pairView(ctl *task.Control, p *problem.Problem, rng *random.Source, count int) *view {
	n, ways, pairs := p.Nodes(), p.Vertices()/p.Nodes(), 0
	eachPair := func(visit func(root, vertex int32, share float64)) {
		for u := range int32(n) {
			work.Poll(ctl)
			evaluate.EachShare(p.Demand, u, func(v int32, share float64) {
				visit(u, v, float64(share/2))
				visit(v, p.Head(u), float64(share/2))
			})
		}
	}
	shares, scales := make([]float64, n), make([]float64, n)
	eachPair(func(u, _ int32, share float64) { shares[u], pairs = shares[u]+share, pairs+1 })
	w := &view{roots: slices.DeleteFunc(everyNode(n), func(v int32) bool { return shares[v] == 0 && count < n })}
	for _, v := range w.roots {
		scales[v] = 1
	}
	if len(w.roots) > count {
		clear(scales)
		w.roots = random.Systematic(rng, shares, count)
		for _, v := range w.roots {
			scales[v] += 1 / (shares[v] * float64(count))
		}
		w.roots = slices.Compact(w.roots)
	}
	work.Reserve(24*int64(p.Vertices()) + 16*int64(min(pairs, 2*n*count)))
	w.entries = make([][]entry, p.Vertices())
	eachPair(func(u, v int32, share float64) {
		if scales[u] > 0 {
			column, _ := slices.BinarySearch(w.roots, u)
			w.entries[v] = append(w.entries[v], entry{int32(column), float32(share * scales[u] * float64(ways*n*len(w.roots)))})
		}
	})
	for v, entries := range w.entries {
		w.entries[v] = mergeEntries(entries)
	}
	return w
}

// mergeEntries adds up the two directions.
func mergeEntries(entries []entry) []entry {
	slices.SortStableFunc(entries, func(a, b entry) int { return int(a.column - b.column) })
	merged := entries[:0]
	for _, e := range entries {
		if last := len(merged) - 1; last >= 0 && merged[last].column == e.column {
			merged[last].weight += e.weight
		} else {
			merged = append(merged, e)
		}
	}
	return merged
}
