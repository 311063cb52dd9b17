package screen

import (
	"math/bits"
	"slices"

	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	rowWords  = 4
	stepRoots = 64 * rowWords
)

// A row has a bit for each root.
type row [rowWords]uint64

func (r *row) set(root int) { r[root/64] |= 1 << (root % 64) }

func (r *row) ones() int {
	return bits.OnesCount64(r[0]) + bits.OnesCount64(r[1]) + bits.OnesCount64(r[2]) + bits.OnesCount64(r[3])
}

// A cell tells, for one node and one distance, which roots are in reach (once),
// and which are through two different neighbours (twice). It is one cache line.
type cell struct{ once, twice row }

// reach holds the cells of all nodes for the current roots.
type reach struct {
	problem    *problem.Problem
	flows      []flow
	levels     int    // level l is distance l+1
	cells      []cell // by vertex, then level
	rows, next []row
	full       row
	// The nodes, shuffled within runs of cycle. A step takes one of each run, so
	// its roots cover all degrees, and cycle steps in a row use every node once.
	order []int32
	cycle int
}

// A flow is the arrays by which the vertices from first on take a step: each lists the
// neighbours of its twin.
type flow struct {
	*adjacency.Arrays
	first int
}

func flowsOf(g *rewire.Graph) []flow {
	flows, n := []flow{{g.Incoming(), 0}}, g.Problem.Nodes()
	if g.Problem.Directed() {
		offsets := slices.Concat(make([]int32, n), g.Arrays.Offsets[:n+1])
		flows = append(flows, flow{&adjacency.Arrays{Offsets: offsets, Neighbours: g.Arrays.Neighbours}, n})
	}
	return flows
}

func newReach(owner *arena.Arena, g *rewire.Graph, levels int, rng *random.Source) *reach {
	n, vertices := g.Problem.Nodes(), g.Vertices()
	r := &reach{
		problem: g.Problem, flows: flowsOf(g), levels: levels, cells: arena.Make[cell](owner, vertices*levels),
		rows: arena.Make[row](owner, vertices), next: arena.Make[row](owner, vertices),
		cycle: (n + stepRoots - 1) / stepRoots,
	}
	order := arena.Make[int32](owner, n)
	for v := range order {
		order[v] = int32(v)
	}
	r.setOrder(order, rng)
	return r
}

// setOrder takes over a sorted list of as many roots as there are nodes.
func (r *reach) setOrder(roots []int32, rng *random.Source) {
	r.order = roots
	for lo := 0; lo < len(roots); lo += r.cycle {
		random.Shuffle(rng, roots[lo:min(len(roots), lo+r.cycle)])
	}
}

func (r *reach) of(v int32) []cell { return r.cells[int(v)*r.levels:][:r.levels] }

// search fills the cells for the roots of the given step.
func (r *reach) search(ctl *task.Control, step int) {
	eachRoot := func(visit func(root int, v int32)) {
		for i := step % r.cycle; i < len(r.order); i += r.cycle {
			visit(i/r.cycle, r.order[i])
			visit(i/r.cycle, r.problem.Head(r.order[i]))
		}
	}
	r.full = row{}
	clear(r.rows)
	eachRoot(func(root int, v int32) {
		r.rows[v].set(root)
		r.full.set(root)
	})
	for level := range r.levels {
		for _, f := range r.flows {
			work.Ranges(ctl, r.problem.Nodes(), rangeNodes(f.Arrays), func(_, lo, hi int) {
				spread(r.cells[level:], r.levels, r.next, r.rows, f.Offsets, f.Neighbours, &r.full, f.first+lo, f.first+hi)
			})
		}
		r.rows, r.next = r.next, r.rows
		// A root needs no edge to reach itself.
		eachRoot(func(root int, v int32) { r.of(v)[level].twice.set(root) })
	}
}

// rangeNodes returns how many nodes are worth handing to another goroutine.
func rangeNodes(g *adjacency.Arrays) int {
	if len(g.Neighbours) < 1<<15 {
		return g.Nodes()
	}
	return min(1<<12, g.Nodes()/16+1)
}
