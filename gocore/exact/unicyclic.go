package exact

import (
	"fmt"
	"slices"
	"sort"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Unicyclic returns a connected graph with these degrees and one cycle, of the
// given length or, if girth is 0, of the best length. The cycle's edges come
// first, in order.
//
// Exchange arguments (see layout) leave one choice open: which nodes lie on the
// cycle. Where the choices are few, as they are up to 60 nodes, all are tried and
// the Wiener index is the least possible. Otherwise a local search with a fixed
// limit on its work starts from the three families of Burger and Rakotonarivo
// (arXiv:2410.04903). proven is true if no graph of any girth can do better.
func Unicyclic(ctl *task.Control, degrees []int32, girth int) (edges []graph.Edge, proven bool, err error) {
	defer work.Catch(&err)
	requireCycles(degrees, 1, "a graph with one cycle")
	var scratch arena.Arena
	defer scratch.Release()
	p := newProblem(ctl, &scratch, degrees)
	p.checkGirth(girth)
	switch {
	case p.leaves == 0:
		p.best, proven = layout{girth: p.twos}, true
	case p.tryEveryLayout(girth, maxLayouts):
		proven = girth == 0 || p.isUnbeaten()
	default:
		p.search(girth)
	}
	return p.build(&scratch, p.best), proven, nil
}

// checkGirth aborts unless a graph has a cycle of that length, 0 meaning any.
func (p *problem) checkGirth(girth int) {
	longest := p.hubs + p.twos
	switch {
	case longest < 3:
		work.Abort(fmt.Errorf("a cycle needs 3 nodes of degree 2 or more, but there are %d; no simple graph has these degrees", longest))
	case girth == 0:
	case p.leaves == 0 && girth != longest:
		work.Abort(fmt.Errorf("the girth is %d, but degrees that are all 2 make a single cycle; use %d or leave the girth out", girth, longest))
	case girth < 3 || girth > longest:
		work.Abort(fmt.Errorf("the girth is %d, but it must be from 3 to %d, the number of nodes of degree 2 or more", girth, longest))
	}
}

// build returns the graph that wiener measures.
func (p *problem) build(scratch *arena.Arena, l layout) []graph.Edge {
	type subtree struct{ size, root int32 }
	n := len(p.nodes)
	edges := arena.Make[graph.Edge](nil, n)
	queue := arena.Make[subtree](scratch, n)[:0]
	branches := arena.Make[subtree](scratch, l.girth)[:0] // from the far side of the cycle
	unfilled, onCycle, cycleSize := n, l.hubs, int32(0)
	afterCycle := p.hubs + p.twos - l.bare() - 1 // the turn that follows the bare nodes
	hasStem := len(l.hubs) > 0 && p.hasStem(l)
	for turn := n - 1; turn >= 0; turn-- {
		if turn%pollEvery == 0 {
			work.Poll(p.ctl)
		}
		rank := turn
		if hasStem && (turn == afterCycle || turn == l.hubs[0]) {
			rank = afterCycle + l.hubs[0] - turn // the gate goes before the legs
		}
		node := subtree{1, p.nodes[rank]}
		children := int(p.degrees[rank]) - 1
		isBare := children == 1 && len(branches) < l.bare()
		isCycleHub := len(onCycle) > 0 && onCycle[len(onCycle)-1] == rank
		isGate := isCycleHub && len(onCycle) == 1 && rank > 0
		switch {
		case isGate:
			children -= 2
		case isBare || isCycleHub:
			children--
		case rank == 0:
			children++
		}
		for _, child := range queue[:children] {
			unfilled--
			edges[unfilled] = graph.Edge{node.root, child.root}
			node.size += child.size
		}
		queue = queue[children:]
		if isCycleHub {
			onCycle = onCycle[:len(onCycle)-1]
		}
		if isBare || isCycleHub {
			branches = append(branches, node)
			cycleSize += node.size
			if !isGate {
				continue
			}
			node.size = cycleSize
		}
		at := len(queue)
		if at > 0 && queue[at-1].size > node.size {
			at = sort.Search(at, func(i int) bool { return queue[i].size > node.size })
		}
		queue = slices.Insert(queue, at, node)
	}
	for i := range branches {
		seat := seatOf(i, l.girth)
		node := branches[l.girth-1-i].root
		edges[seat][0], edges[(seat+l.girth-1)%l.girth][1] = node, node
	}
	return edges
}
