package construct

import (
	"slices"
	"sort"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/task"
)

// A simple graph is built in one of two ways. Sparse ones are paired and repaired. Dense ones, on
// which the repair is slow, are laid off. A change to these limits changes seeded graphs.
const (
	denseDegree  = 32   // the least mean degree of a dense graph, and size of a dense core
	denseShare   = 100  // a dense graph joins at least one pair in this many
	denseRepeats = 20   // pairing gives one of this many edges a twin, or more
	tightEdges   = 4096 // with fewer, even stalled swaps take only milliseconds
	tightShare   = 1024 // a tight digraph joins at least one pair in this many, to pay for its matrix
)

// isDense reports whether to lay off a graph with these out-degrees and in-degrees, which sum to
// stubs each. Without direction both are the degrees.
//
// Swaps stall on a hub that is joined to most nodes, so with one, half of the edges are enough.
func isDense(out, in []int32, stubs int) bool {
	n := len(out)
	least := n * max(denseDegree, n/denseShare)
	if 2*stubs < least {
		return false
	}
	if 2*int(max(slices.Max(out), slices.Max(in))) >= n {
		return true
	}
	sum := float64(stubs)
	return stubs >= least && denseRepeats*sumOfSquares(out)*sumOfSquares(in) >= sum*sum*sum
}

func sumOfSquares(degrees []int32) float64 {
	sum := 0
	for _, k := range degrees {
		sum += int(k) * int(k)
	}
	return float64(sum)
}

// hasDenseCore reports whether the largest clique that these falling degrees allow would hold half
// of the edges or more, however many nodes of low degree there are besides.
func hasDenseCore(sorted []int32, edges int) bool {
	size := sort.Search(len(sorted), func(i int) bool { return int(sorted[i]) < i })
	return size >= denseDegree && size*(size-1) >= edges
}

// isTight reports whether some number of the largest of these falling degrees need two thirds of
// the room that the condition of Erdős and Gallai leaves them. Most swaps at such hubs fail, however
// sparse the graph.
func isTight(sorted []int32, edges int) bool {
	demand, room := 0, 0
	for r := 1; edges >= tightEdges && r <= len(sorted) && int(sorted[r-1]) >= r; r++ {
		demand += int(sorted[r-1])
		room += sort.Search(len(sorted), func(i int) bool { return int(sorted[i]) < r }) - 1
		if 3*demand >= 2*room {
			return true
		}
	}
	return false
}

// hasTightArcs is isTight for the lesser of each node's two degrees. Where hubs are large one way
// only, pairing and repair are slower than laying off, but give shorter paths.
func hasTightArcs(ctl *task.Control, out, in []int32, arcs int) bool {
	if n := len(out); arcs < tightEdges || n > arcs/n*tightShare {
		return false
	}
	var scratch arena.Arena
	defer scratch.Release()
	lesser := arena.Make[int32](&scratch, len(out))
	for v := range lesser {
		lesser[v] = min(out[v], in[v])
	}
	_, sorted := rank.ByDegree(ctl, &scratch, lesser)
	return isTight(sorted, arcs)
}
