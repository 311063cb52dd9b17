package testgraph

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// ArcDegrees counts the arcs out of and into each node.
func ArcDegrees[E ~[2]int32](n int, arcs []E) (out, in []int32) {
	out, in = make([]int32, n), make([]int32, n)
	for _, arc := range arcs {
		out[arc[0]]++
		in[arc[1]]++
	}
	return out, in
}

// ArcLists returns for each node the other ends of the arcs that have it as the given end.
func ArcLists[E ~[2]int32](n int, arcs []E, end int) [][]int32 {
	lists := make([][]int32, n)
	for _, arc := range arcs {
		lists[arc[end]] = append(lists[arc[end]], arc[1-end])
	}
	return lists
}

// RequireArcs fails the test unless the digraph has these degrees and properties.
func RequireArcs[E ~[2]int32](t testing.TB, out, in []int32, arcs []E, simple, connected bool) {
	t.Helper()
	n := len(out)
	fail := func(problem string) {
		t.Helper()
		t.Fatalf("degrees %v and %v: %s", out[:min(n, 20)], in[:min(n, 20)], problem)
	}
	if tails, heads := ArcDegrees(n, arcs); !slices.Equal(tails, out) || !slices.Equal(heads, in) {
		fail("they were changed")
	}
	forward := ArcLists(n, arcs, 0)
	if connected && (slices.Contains(Distances(forward, 0), -1) || slices.Contains(Distances(ArcLists(n, arcs, 1), 0), -1)) {
		fail("not strongly connected")
	}
	for v, list := range forward {
		slices.Sort(list)
		if simple && (slices.Contains(list, int32(v)) || len(slices.Compact(list)) < len(list)) {
			fail("a loop or a parallel arc")
		}
	}
}

// Layered returns a simple digraph with most arcs from lower to higher nodes and few others, so
// that a strongly connected one with its degrees barely exists, if at all.
func Layered[E ~[2]int32](rng *rand.Rand, n int32) (arcs []E) {
	up, down := 1-rng.Float64()*rng.Float64(), rng.Float64()
	for u := range n {
		for v := range n {
			if u < v && rng.Float64() < up || u > v && u-v <= 2 && rng.Float64() < down {
				arcs = append(arcs, E{u, v})
			}
		}
	}
	return arcs
}

// Chain returns a simple digraph on at least 4 nodes whose components are a row of short cycles,
// the first and the last among them, and a share single of lone nodes. It has every arc to a
// later component, but for a share missing of those that lead at most reach nodes ahead.
func Chain[E ~[2]int32](rng *rand.Rand, n int32, single, missing float64, reach int32) (arcs []E) {
	for lo, hi := int32(0), int32(2); lo < n; lo, hi = hi, hi+2+rng.Int32N(2) {
		if lo > 0 && rng.Float64() < single {
			hi = lo + 1
		}
		if hi > n-2 {
			hi = n
		}
		for u := lo; u < hi; u++ {
			if hi-lo > 1 {
				arcs = append(arcs, E{u, lo + (u-lo+1)%(hi-lo)})
			}
			for v := hi; v < n; v++ {
				if v-u > reach || rng.Float64() > missing {
					arcs = append(arcs, E{u, v})
				}
			}
		}
	}
	return arcs
}

// TinyNodes is the most nodes that a Tiny holds.
const TinyNodes = 5

// A Tiny is the out- and in-degrees of a few nodes, in falling order of the two, and then zeros.
type Tiny struct{ Out, In [TinyNodes]int32 }

// Unreachable is the total of a digraph that is not strongly connected.
const Unreachable = 1 << 30

// LeastTotals maps the degrees of every digraph on n nodes to the least sum of distances among
// those that have them. A pair is joined at most most times, and with loops a node to itself too.
func LeastTotals(n int, most int32, loops bool) map[Tiny]int {
	least := map[Tiny]int{}
	var degrees Tiny
	var rows [TinyNodes]uint8
	var fill func(u, v int)
	fill = func(u, v int) {
		switch {
		case u == n:
			if degrees.falls(n) {
				total := tinyTotal(rows[:n])
				if old, seen := least[degrees]; !seen || total < old {
					least[degrees] = total
				}
			}
		case v == n:
			if u == 0 || degrees.Out[u] <= degrees.Out[u-1] {
				fill(u+1, 0)
			}
		default:
			fill(u, v+1)
			copies := int32(0)
			for ; copies < most && (loops || u != v); copies++ {
				degrees.Out[u], degrees.In[v], rows[u] = degrees.Out[u]+1, degrees.In[v]+1, rows[u]|1<<v
				fill(u, v+1)
			}
			degrees.Out[u], degrees.In[v], rows[u] = degrees.Out[u]-copies, degrees.In[v]-copies, rows[u]&^(1<<v)
		}
	}
	fill(0, 0)
	return least
}

func (d *Tiny) falls(n int) bool {
	for v := 1; v < n; v++ {
		if d.Out[v] == d.Out[v-1] && d.In[v] > d.In[v-1] {
			return false
		}
	}
	return true
}

func tinyTotal(rows []uint8) (total int) {
	for root := range rows {
		for ball := uint8(1) << root; bits.OnesCount8(ball) < len(rows); {
			total += len(rows) - bits.OnesCount8(ball)
			inner := ball
			for v, row := range rows {
				if inner>>v&1 != 0 {
					ball |= row
				}
			}
			if ball == inner {
				return Unreachable
			}
		}
	}
	return total
}

// TinyPairs calls visit with every Tiny of n nodes whose degrees are at most most and have equal sums.
func TinyPairs(n int, most int32, visit func(Tiny)) {
	var d Tiny
	var fill func(v int, excess int32)
	fill = func(v int, excess int32) {
		if v == n {
			if excess == 0 {
				visit(d)
			}
			return
		}
		for d.Out[v] = 0; d.Out[v] <= most && (v == 0 || d.Out[v] <= d.Out[v-1]); d.Out[v]++ {
			for d.In[v] = 0; d.In[v] <= most && d.falls(v+1); d.In[v]++ {
				fill(v+1, excess+d.Out[v]-d.In[v])
			}
		}
	}
	fill(0, 0)
}
