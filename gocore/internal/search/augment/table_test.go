package augment

import (
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/testgraph"
)

func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	rng := random.New(1, 1)
	for i := range 600 {
		draw := func() uint16 { return uint16(min(1<<15-1, rng.Below([]int{4, 100, 1 << 16}[i%3]))) }
		row, via := make([]uint16, lanes*(1+i%128)), make([]uint16, lanes*(1+i%128))
		for j := range row {
			row[j], via[j] = draw(), draw()
		}
		step, floor, twin := draw(), draw(), slices.Clone(row)
		if got, want := saving(row, via, step, floor), savingGo(row, via, step, floor); got != want {
			t.Fatalf("saving is %d, not %d", got, want)
		}
		if shorten(row, via, step) != shortenGo(twin, via, step) || !slices.Equal(row, twin) {
			t.Fatal("shorten differs")
		}
	}
}

func TestGainAndInsertAgreeWithPlainDistances(t *testing.T) {
	const n = 50
	rng, edges := random.New(1, 1), testgraph.Path[graph.Edge](0, n-1)
	table, probe := newTable(nil, newBase(nil, nil, problem.New(nil, make([]int32, n), 0), edges), n), newProbe(nil, nil, n)
	table.fill(nil, &view{roots: everyNode(n)})
	for range 40 {
		ends := random.Permutation(&rng, n)
		e, before := graph.Edge{ends[0], ends[1]}, testgraph.Wiener(n, edges)
		edges = append(edges, e)
		if got, want := probe.gain(table, e, 0), before-testgraph.Wiener(n, edges); got != float64(want) {
			t.Fatalf("%v gains %v, not %d", e, got, want)
		}
		probe.insert(table, e, false)
		lists := testgraph.Lists(n, edges)
		for v := range int32(n) {
			if !slices.EqualFunc(table.row(v)[:n], testgraph.Distances(lists, v), func(a uint16, b int) bool { return int(a) == b }) {
				t.Fatalf("after %v, row %d is %v", e, v, table.row(v))
			}
		}
	}
}

// Arcs are added to a path, so that at first many pairs have none.
func TestGainAndInsertOfArcsAgreeWithPlainDistances(t *testing.T) {
	const n = 40
	rng, arcs, limits := random.New(1, 1), testgraph.Path[graph.Edge](0, n-1), make([]int32, n)
	p, probe := problem.NewAdding(nil, limits, limits, nil, 0), newProbe(nil, nil, 2*n)
	edges := slices.Clone(arcs)
	p.FromArcs(edges)
	table := newTable(nil, newBase(nil, nil, p, edges), n)
	table.fill(nil, &view{roots: everyNode(n)})
	distances := func() (rows [n][n]int, sum int) {
		for u := range int32(n) {
			for v, d := range testgraph.Distances(testgraph.ArcLists(n, arcs, 0), u) {
				rows[u][v] = d & bfs.Far // -1 becomes Far
				sum += rows[u][v]
			}
		}
		return rows, sum
	}
	for range 40 {
		ends := random.Permutation(&rng, n)
		_, before := distances()
		arcs = append(arcs, graph.Edge{ends[0], ends[1]})
		rows, after := distances()
		e := graph.Edge{ends[0], p.Head(ends[1])}
		if fromTail, fromHead := probe.gainFrom(table, e, 0), probe.gainFrom(table, flipped(e), 0); fromTail != float64(before-after) || fromHead != fromTail {
			t.Fatalf("%v gains %v and %v, not %d", e, fromTail, fromHead, before-after)
		}
		probe.insert(table, e, false)
		for u := range int32(n) {
			for v := range int32(n) {
				if int(table.row(v)[u]) != rows[u][v] || int(table.row(p.Head(u))[v]) != rows[u][v] {
					t.Fatalf("after %v, the distance from %d to %d is wrong", e, u, v)
				}
			}
		}
	}
}
