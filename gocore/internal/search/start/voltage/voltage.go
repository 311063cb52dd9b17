// Package voltage searches among symmetric graphs, for degrees that are alike or take
// few values.
//
// A voltage graph is a small graph whose edges carry elements of a group (Branković et
// al., 1998). It stands for a large graph with that symmetry, its lift, which one root
// in each orbit measures. Groups compete while their voltage graphs are annealed, and
// the best lifts are repaired to the exact degrees.
package voltage

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/task"
)

// A dart is one end of an edge of a voltage graph. In the lift it joins element
// h of its own orbit to element h·voltage of its mate's. A dart that is its own
// mate is a half-edge, and its voltage has order 2.
type dart struct {
	mate    int32
	voltage element
}

// A voltageGraph has a node for each orbit of the graph that it stands for, its
// lift. Loops and repeated edges in the lift are allowed: they only waste
// degree, so annealing removes them, and repair removes any that are left.
type voltageGraph struct {
	*arithmetic
	first []int32 // the darts of orbit u are first[u] to first[u+1]-1
	orbit []int32 // of each dart
	darts []dart
}

// newVoltageGraph returns orbits of the given degrees, with darts yet unjoined.
func newVoltageGraph(g group, degrees []int32) *voltageGraph {
	v := &voltageGraph{arithmetic: newArithmetic(g), first: runningTotals(degrees)}
	v.orbit = arena.Make[int32](nil, int(v.first[len(degrees)]))
	v.darts = arena.Make[dart](nil, len(v.orbit))
	for u := range degrees {
		for a := v.first[u]; a < v.first[u+1]; a++ {
			v.orbit[a] = int32(u)
		}
	}
	return v
}

func (v *voltageGraph) orbits() int { return len(v.first) - 1 }

func (v *voltageGraph) nodes() int { return v.orbits() * v.order() }

// join makes a and b mates with a random voltage; if equal, a half-edge.
func (v *voltageGraph) join(rng *random.Source, a, b int32) {
	if a == b {
		v.darts[a] = dart{a, random.Pick(rng, v.involutions)}
		return
	}
	voltage := v.random(rng)
	v.darts[a], v.darts[b] = dart{b, voltage}, dart{a, v.inverse(voltage)}
}

// scramble joins all darts at random. An odd number needs a group of even order.
func (v *voltageGraph) scramble(rng *random.Source) {
	order := random.Permutation(rng, len(v.darts))
	for i := 0; i < len(order); i += 2 {
		v.join(rng, order[i], order[min(i+1, len(order)-1)])
	}
}

// follow writes, at every step-th place of out, where dart a leads from the
// first node of each coset: the row times rowSize plus the x times nodeSize.
func (v *voltageGraph) follow(a int32, out []int32, step, rowSize, nodeSize int) {
	d := v.darts[a]
	base, turn := int(v.orbit[d.mate])*v.cosets(), int(d.voltage.turn)
	for i := range v.twists {
		if v.w == 1 {
			x := uint64(v.twists[i][0]) * uint64(d.voltage.x) % uint64(v.n)
			out[i*step] = int32((base+turn)*rowSize + int(x)*nodeSize)
		} else {
			x, y := v.twists[i].apply(uint32(d.voltage.x), uint32(d.voltage.y), v.n)
			for from := range v.w {
				out[(i*v.w+from)*step] = int32((base+turn*v.w+int(y))*rowSize + int(x)*nodeSize)
				y++
				if int(y) == v.w {
					y = 0
				}
			}
		}
		turn++
		if turn == v.m {
			turn = 0
		}
	}
}

// lift passes the edges of the lift to visit, a row at a time. Orbit u holds the
// nodes from u times the group's order on.
func (v *voltageGraph) lift(visit func([]graph.Edge)) {
	targets := make([]int32, v.cosets())
	row := make([]graph.Edge, 0, v.n)
	n := int32(v.n)
	for a, d := range v.darts {
		if int(d.mate) < a {
			continue
		}
		v.follow(int32(a), targets, 1, v.n, 1)
		from := v.orbit[a] * int32(v.order())
		for _, to := range targets {
			end := to - to%n + n
			row = row[:0]
			for range n {
				if int(d.mate) != a || from < to {
					row = append(row, graph.Edge{from, to})
				}
				from++
				to++
				if to == end {
					to -= n
				}
			}
			visit(row)
		}
	}
}

// fit returns the lift as a graph of the problem, yet to be repaired. Each orbit stands
// for an equal share of the nodes, so all lose or gain about as many.
func (v *voltageGraph) fit(ctl *task.Control, p *problem.Problem) *rewire.Graph {
	place := arena.Make[int32](nil, v.nodes()) // negative for a node that is dropped
	for node := range place {
		lo, hi := share(p.Nodes(), v.orbits(), node/v.order())
		place[node] = int32(lo + node%v.order())
		if int(place[node]) >= hi {
			place[node] = -1
		}
	}
	g := rewire.New(nil, p)
	v.lift(func(row []graph.Edge) {
		flat.Renumber(row, place)
		g.Adopt(ctl, slices.DeleteFunc(row, func(e graph.Edge) bool { return min(e[0], e[1]) < 0 }))
	})
	return g
}
