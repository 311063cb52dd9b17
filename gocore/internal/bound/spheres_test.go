package bound

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/linprog"
	"dbcm/gocore/internal/testgraph"
)

// eachFamily visits the degrees and all connected simple graphs of each sequence within the limits.
func eachFamily(nodes, mostEdges int, visit func(degrees []int32, graphs [][][2]int32)) {
	testgraph.Sequences(nodes, int32(nodes-1), func(degrees []int32) {
		stubs := 0
		for _, k := range degrees {
			stubs += int(k)
		}
		if slices.Min(degrees) == 0 || stubs%2 == 1 || stubs < 2*(nodes-1) || stubs > 2*mostEdges {
			return
		}
		if graphs := (testgraph.Family{Out: degrees, Connected: true}).All(math.MaxInt); len(graphs) > 0 {
			visit(degrees, graphs)
		}
	})
}

// randomModel has few knots and steps, so that nodes are shared among kinds.
func randomModel(rng *rand.Rand, c degreeCensus) *sphereModel {
	grain := sphereGrain{knots: 2 + rng.IntN(5), steps: 1 + rng.Int64N(4)}
	return c.newSphereModel(grain, rng.IntN(len(c.classes)), 1+rng.IntN(6))
}

// randomMultigraph is connected, and its low nodes attract the edges.
func randomMultigraph(rng *rand.Rand, n, extra int) []graph.Edge {
	edges, reach := testgraph.Random[graph.Edge](rng, 1+rng.IntN(n), extra), 1+rng.IntN(n)
	for node := 1; node < n; node++ {
		edges = append(edges, graph.Edge{int32(rng.IntN(min(node, reach))), int32(node)})
	}
	return edges
}

// A kindShare is the part of a node that counts as one kind.
type kindShare struct {
	nodeKind
	knot  int
	share float64
}

// A division is the one that the proof draws from a graph.
type division struct {
	t       *testing.T
	model   *sphereModel
	program *linprog.Program
	pools   map[[2]int]int // by two knots, or by one and −1 for its stubs
	masses  []float64      // given to each pool
	rows    []float64
	cost    float64
}

func newDivision(t *testing.T, m *sphereModel) *division {
	p := m.program()
	d := &division{t: t, model: m, program: p, pools: map[[2]int]int{}, masses: make([]float64, len(p.Pools)), rows: make([]float64, p.Rows)}
	for i, knot := range m.knots {
		d.pools[[2]int{i, -1}] = len(d.pools)
		for j, pairs := range knot.pairs {
			if pairs > 0 {
				d.pools[[2]int{i, j}] = len(d.pools)
			}
		}
	}
	return d
}

// give adds mass to an option, which the pool must offer.
func (d *division) give(knots [2]int, mass float64, cost int, terms []linprog.Term) {
	pool, found := d.pools[knots]
	if !found || !slices.ContainsFunc(d.program.Pools[pool].Options, func(o linprog.Option) bool {
		return o.Cost == float64(cost) && slices.Equal(o.Terms, terms)
	}) {
		d.t.Fatalf("knots %v lack the option %v of cost %d", knots, terms, cost)
	}
	d.masses[pool] += mass
	d.cost += mass * float64(cost)
	for _, term := range terms {
		d.rows[term.Row] += mass * term.Weight
	}
}

// addNode gives out a node's stubs, and returns its kinds.
func (d *division) addNode(degree, toHubs int64) (shares []kindShare) {
	for _, p := range sharesOf(d.model.knots, degree) {
		kinds, stubs := d.model.kinds[p.knot], p.share*float64(degree)
		place := toHubs * kinds[0].steps
		low, s := kinds[place/degree], float64(place%degree)/float64(degree)
		d.give([2]int{p.knot, -1}, stubs*(1-s)*(1-s), 0, d.model.stubTerms(low, low))
		shares = append(shares, kindShare{low, p.knot, p.share * (1 - s)})
		if s > 0 {
			high := kinds[place/degree+1]
			d.give([2]int{p.knot, -1}, stubs*s*s, 0, d.model.stubTerms(high, high))
			d.give([2]int{p.knot, -1}, stubs*2*s*(1-s), 0, d.model.stubTerms(low, high))
			shares = append(shares, kindShare{high, p.knot, p.share * s})
		}
	}
	return shares
}

func (d *division) addPair(r int, a, b kindShare, ofA, ofB int) {
	if a.index < b.index {
		a, b, ofA, ofB = b, a, ofB, ofA
	}
	if r > d.model.levels {
		d.give([2]int{a.knot, b.knot}, a.share*b.share, d.model.levels+1, nil)
	} else {
		d.give([2]int{a.knot, b.knot}, a.share*b.share, r, d.model.pairTerms(r, a.nodeKind, b.nodeKind, ofA, ofB))
	}
}

func (d *division) addGraph(degrees []int32, lists [][]int32) {
	n := len(lists)
	capped := func(v int32) int64 { return int64(min(int(degrees[v]), n-1)) }
	side := func(v int32) int { return d.model.kinds[sharesOf(d.model.knots, capped(v))[0].knot][0].side }
	kinds := make([][]kindShare, n)
	for v := range int32(n) {
		var toHubs int64
		for _, w := range slices.Compact(slices.Sorted(slices.Values(lists[v]))) {
			if w != v && side(w) == hubSide {
				toHubs++
			}
		}
		kinds[v] = d.addNode(capped(v), toHubs)
	}
	for u := range int32(n) {
		from := testgraph.Distances(lists, u)
		parent := func(v int32) int32 {
			return lists[v][slices.IndexFunc(lists[v], func(w int32) bool { return from[w] == from[v]-1 })]
		}
		for v := range u {
			first := v
			for from[first] > 1 {
				first = parent(first)
			}
			for _, a := range kinds[u] {
				for _, b := range kinds[v] {
					d.addPair(from[v], a, b, side(first), side(parent(v)))
				}
			}
		}
	}
}

// requireFeasible checks the proof on one graph: its division uses up every pool, breaks no row
// and costs at most its Wiener index. A tree must also fill every row, so none has any slack.
func requireFeasible[E ~[2]int32](t *testing.T, rng *rand.Rand, n int, edges []E) {
	const rounding = 1e-7
	degrees := testgraph.Degrees(n, edges)
	d := newDivision(t, randomModel(rng, takeCensus(nil, degrees)))
	d.addGraph(degrees, testgraph.Lists(n, edges))
	for i, pool := range d.program.Pools {
		if math.Abs(d.masses[i]-pool.Mass) > rounding {
			t.Fatalf("%v: pool %d has mass %v, and the graph gives it %v", edges, i, pool.Mass, d.masses[i])
		}
	}
	for row, total := range d.rows {
		if total > rounding || len(edges) == n-1 && total < -rounding {
			t.Fatalf("%v: row %d has the total %v", edges, row, total)
		}
	}
	if wiener := testgraph.Wiener(n, edges); d.cost > float64(wiener)+rounding {
		t.Fatalf("%v: the cost %v is above the Wiener index %d", edges, d.cost, wiener)
	}
}

func TestEveryTinyGraphIsFeasibleInTheSphereProgram(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for n := 2; n <= 7; n++ {
		eachFamily(n, n*n, func(_ []int32, graphs [][][2]int32) {
			for _, edges := range graphs {
				requireFeasible(t, rng, n, edges)
			}
		})
	}
}

func TestRandomMultigraphsAreFeasibleInTheSphereProgram(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 400 {
		n := 2 + rng.IntN(40)
		requireFeasible(t, rng, n, randomMultigraph(rng, n, trial%3*rng.IntN(2*n)))
	}
}

func solved(m *sphereModel) int64 { return int64(math.Ceil(m.program().LowerBound(nil, 1e-3))) }

func TestSphereBoundAgainstTheLeastWienerIndex(t *testing.T) {
	var gains [2]int // sequences on which one side, or only a second, raises the bound to the minimum
	for n := 4; n <= 9; n++ {
		eachFamily(n, 10, func(degrees []int32, graphs [][][2]int32) {
			least := int64(math.MaxInt64)
			for _, edges := range graphs {
				least = min(least, testgraph.Wiener(n, edges))
			}
			census := takeCensus(nil, degrees)
			byLevels, _ := census.boundByLevels(nil)
			best := byLevels.Big().Int64()
			for cut := range census.classes {
				bound := solved(census.newSphereModel(sphereGrains[0], cut, 5))
				if bound > least {
					t.Fatalf("%v with %d classes of hubs: bound %d, but a graph has %d", degrees, cut, bound, least)
				}
				if bound == least && bound > best {
					best = bound
					gains[min(cut, 1)]++
				}
			}
		})
	}
	if min(gains[0], gains[1]) < 5 {
		t.Errorf("the program decides only %v sequences, too few to expose a bound that is too high", gains)
	}
}

// The greedy tree is a known minimum of any size.
func TestSphereBoundAgainstGreedyTrees(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, n := range []int{20, 50, 200, 700, 2000, 5000} {
		census := takeCensus(nil, testgraph.Degrees(n, randomMultigraph(rng, n, 0)))
		_, diameter := census.boundByLevels(nil)
		tree := census.greedyTreeWiener(nil)
		least := tree.Big().Int64()
		bound := census.boundBySpheres(nil, diameter, Full).Int64()
		if bound > least || bound < least*8/10 {
			t.Errorf("%d nodes: bound %d, and the greedy tree has %d", n, bound, least)
		}
	}
}

func TestFullEffortGainsOnSkewedDegrees(t *testing.T) {
	var degrees []int32
	for k := int32(1); k <= 40; k++ {
		degrees = append(degrees, slices.Repeat([]int32{k}, 2*int(500/(k*k)+1))...)
	}
	byLevels, _ := takeCensus(nil, degrees).boundByLevels(nil)
	quick, _ := Wiener(nil, degrees, Quick)
	full, _ := Wiener(nil, degrees, Full)
	if byLevels.Big().Cmp(quick) >= 0 || quick.Cmp(full) >= 0 {
		t.Errorf("by levels %v, quick %v, full %v", byLevels.Big(), quick, full)
	}
}
