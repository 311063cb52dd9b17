package wiring

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

var serial = &task.Control{Threads: 1}

func layOff(t *testing.T, degrees []int32, tree []graph.Edge, seed uint64) []graph.Edge {
	t.Helper()
	stubs := 0
	for _, k := range degrees {
		stubs += int(k)
	}
	edges := make([]graph.Edge, stubs/2)
	copy(edges, tree)
	order, _ := rank.ByDegree(serial, nil, degrees)
	if LayOff(serial, degrees, order, edges, len(tree), seed) && !slices.Equal(edges[:len(tree)], tree) {
		t.Fatalf("%v: the tree is said to be intact, but is not", degrees)
	}
	testgraph.Require(t, degrees, edges, true, false)
	return edges
}

func layOffArcs(t *testing.T, out, in []int32, backbone []graph.Edge, seed uint64) (arcs []graph.Edge, intact bool) {
	t.Helper()
	outFree, inFree := testgraph.ArcDegrees(len(out), backbone)
	stubs := 0
	for v := range out {
		outFree[v], inFree[v], stubs = out[v]-outFree[v], in[v]-inFree[v], stubs+int(out[v])
	}
	arcs = make([]graph.Edge, stubs)
	copy(arcs, backbone)
	intact = LayOffArcs(serial, outFree, inFree, arcs, len(backbone), seed)
	testgraph.RequireArcs(t, out, in, arcs, true, false)
	if intact && !slices.Equal(arcs[:len(backbone)], backbone) {
		t.Fatalf("%v, %v: the backbone is said to be intact, but is not", out, in)
	}
	return arcs, intact
}

// pairsWhere returns the pairs of different nodes that keep accepts.
func pairsWhere(n int, keep func(u, v int32) bool) (pairs []graph.Edge) {
	for u := range int32(n) {
		for v := range int32(n) {
			if u != v && keep(u, v) {
				pairs = append(pairs, graph.Edge{u, v})
			}
		}
	}
	return pairs
}

// subset returns the pairs whose bits are set.
func subset(pairs []graph.Edge, set uint) (chosen []graph.Edge) {
	for ; set != 0; set &= set - 1 {
		chosen = append(chosen, pairs[bits.TrailingZeros(set)])
	}
	return chosen
}

func TestLayOffReachesEverySmallGraph(t *testing.T) {
	const n = 6
	pairs := pairsWhere(n, func(u, v int32) bool { return u < v })
	graphs := map[[n]int32]int{}
	for set := range uint(1) << len(pairs) {
		graphs[[n]int32(testgraph.Degrees(n, subset(pairs, set)))]++
	}
	testgraph.Sequences(n, n-1, func(degrees []int32) {
		want, seen := graphs[[n]int32(degrees)], map[uint64]bool{}
		for seed := 0; len(seen) < want && seed < 200*want; seed++ {
			var set uint64
			for _, e := range layOff(t, degrees, nil, uint64(seed)) {
				set |= 1<<(n*e[0]+e[1]) | 1<<(n*e[1]+e[0])
			}
			seen[set] = true
		}
		if len(seen) != want {
			t.Errorf("%v: %d of %d graphs", degrees, len(seen), want)
		}
	})
}

// nearThreshold returns a rule that joins nodes whose weights have a large sum, but for some noise.
func nearThreshold(rng *rand.Rand, n int, directed bool) func(u, v int32) bool {
	levels, noise := 1+rng.IntN(n), []float64{0, 0.001, 0.02, 0.3}[rng.IntN(4)]
	tails, heads, limit := make([]int, n), make([]int, n), rng.IntN(2*levels)
	for v := range n {
		if tails[v], heads[v] = rng.IntN(levels), rng.IntN(levels); !directed {
			heads[v] = tails[v]
		}
	}
	return func(u, v int32) bool {
		return (directed || u < v) && (tails[u]+heads[v] >= limit) != (rng.Float64() < noise)
	}
}

func TestLayOffBuildsTightDegrees(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(3000) {
		n := 2 + rng.IntN(40)
		degrees := testgraph.Degrees(n, pairsWhere(n, nearThreshold(rng, n, false)))
		order, _ := rank.ByDegree(serial, nil, degrees)
		// The hub takes the last nodes that it can, which often does not fit.
		var star []graph.Edge
		for _, v := range slices.Backward(order[1:]) {
			if degrees[v] > 0 && len(star) < int(degrees[order[0]])*int(seed%3)/2 {
				star = append(star, graph.Edge{order[0], v})
			}
		}
		layOff(t, degrees, star, seed)
	}
}

func TestLayOffArcsKeepsABackboneWheneverItFits(t *testing.T) {
	const n = 4
	rng, pairs := rand.New(rand.NewPCG(1, 2)), pairsWhere(n, func(_, _ int32) bool { return true })
	degreesOf := func(set uint) [2][n]int32 {
		out, in := testgraph.ArcDegrees(n, subset(pairs, set))
		return [2][n]int32{[n]int32(out), [n]int32(in)}
	}
	digraphs := map[[2][n]int32][]uint{}
	for set := range uint(1) << len(pairs) {
		digraphs[degreesOf(set)] = append(digraphs[degreesOf(set)], set)
	}
	for set := range uint(1) << len(pairs) {
		d, backbone := degreesOf(set), uint(0)
		free := d
		for i, e := range pairs {
			if rng.IntN(3) == 0 && free[0][e[0]] > 0 && free[1][e[1]] > 0 {
				free[0][e[0]]--
				free[1][e[1]]--
				backbone |= 1 << i
			}
		}
		fits := slices.ContainsFunc(digraphs[d], func(other uint) bool { return backbone&^other == 0 })
		if _, intact := layOffArcs(t, d[0][:], d[1][:], subset(pairs, backbone), uint64(set)); intact != fits {
			t.Fatalf("%v with %v: intact is %v", d, subset(pairs, backbone), intact)
		}
	}
}

func TestLayOffArcsBuildsTightDegrees(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(300) {
		n := 2 + rng.IntN(140)
		arcs := pairsWhere(n, nearThreshold(rng, n, true))
		if seed%4 == 0 {
			arcs = testgraph.Chain[graph.Edge](rng, int32(n+2), rng.Float64(), rng.Float64(), rng.Int32N(int32(n)))
		}
		out, in := testgraph.ArcDegrees(n+2, arcs)
		backbone := slices.DeleteFunc(arcs, func(graph.Edge) bool { return rng.IntN(n) > 1 })
		if _, intact := layOffArcs(t, out, in, backbone, seed); !intact {
			t.Fatalf("seed %d: a backbone that fits was changed", seed)
		}
	}
}
