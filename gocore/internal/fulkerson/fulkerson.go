// Package fulkerson evaluates the inequalities of Fulkerson, Chen and Anstee, which all hold
// exactly if a simple digraph has given out- and in-degrees. For a bipartite graph whose edges
// all lead from one side they are those of Gale and Ryser.
package fulkerson

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Bound is about the arcs that leave the k nodes of the largest out-degrees.
type Bound struct {
	Node   int32 // the last of those nodes
	Demand int32 // the sum of their out-degrees
	Room   int32 // how many arcs all nodes can take from them
	Full   int32 // how many of them have an in-degree of at least k
}

// Loose is a quick test that most sparse sequences pass. It reports that each Demand is below
// its Room, or else is the sum of all out-degrees. most is the largest degree of either kind.
func Loose(ctl *task.Control, out, in []int32, most int32) bool {
	var scratch arena.Arena
	defer scratch.Release()
	withOut, withIn := arena.Make[int32](&scratch, int(most)+1), arena.Make[int32](&scratch, int(most)+1)
	work.Steps(ctl, len(out), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			withOut[out[v]]++
			withIn[in[v]]++
		}
	})
	var demand, offered int32
	atLeast, next := int32(len(in)), most
	for k := int32(1); k <= most; k++ { // beyond that, all in-degrees are room
		for withOut[next] == 0 {
			next--
		}
		withOut[next]--
		atLeast -= withIn[k-1]
		demand, offered = demand+next, offered+atLeast
		if demand >= offered-min(k, atLeast) {
			return false
		}
	}
	return true
}

// Bounds returns the bound for each k from 1, in linear time. Every degree must be from 0 to
// one less than the number of nodes, and the sums at most graph.MaxEdges.
func Bounds(ctl *task.Control, scratch *arena.Arena, out, in []int32) []Bound {
	n := len(out)
	byIn, _ := rank.ByDegree(ctl, scratch, in)
	outs := arena.Make[int32](scratch, n)
	withIn := arena.Make[int32](scratch, n) // how many nodes have each in-degree
	for i, v := range byIn {
		outs[i] = out[v]
		withIn[in[v]]++
	}
	order, _ := rank.ByDegree(ctl, scratch, outs) // ties go by in-degree
	bounds := arena.Make[Bound](scratch, n)
	fullUntil := arena.Make[int32](scratch, n) // how many nodes are last full at each k
	var demand, offered, full int32
	atLeast := int32(n)
	for i, place := range order {
		v := byIn[place]
		atLeast -= withIn[i]
		full -= fullUntil[i]
		if int(in[v]) > i {
			full++
			fullUntil[in[v]]++
		}
		demand += out[v]
		offered += atLeast
		bounds[i] = Bound{v, demand, offered - full, full} // a full node takes no arc from itself
	}
	return bounds
}
