package graph

import (
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Bridges tells for each edge whether its removal would split its component.
// A loop or a repeated edge is never a bridge. It is a depth-first search with
// low points, in time and memory linear in the nodes and edges.
func Bridges(ctl *task.Control, n int, edges []Edge) (isBridge []bool, err error) {
	defer work.Catch(&err)
	work.Must(Check(ctl, n, edges))
	work.Reserve(16*int64(n) + 9*int64(len(edges)))
	var scratch arena.Arena
	defer scratch.Release()
	search := bridgeSearch{
		edges:    edges,
		nodes:    arena.Make[bridgeNode](&scratch, n),
		next:     arena.Make[int32](&scratch, 2*len(edges)),
		isBridge: arena.Make[bool](nil, len(edges)),
	}
	search.link(ctl)
	for root := range int32(n) {
		if search.nodes[root].order == 0 {
			search.explore(ctl, root)
		}
	}
	return search.isBridge, nil
}

// noArc ends a list of arcs. Arc 2i+s leaves edge i's end s for its other end.
const noArc = -1

// pollSteps is how many steps of the search lie between two polls.
const pollSteps = 1 << 16

type bridgeNode struct {
	pending int32 // the first of its arcs that the search has yet to follow
	back    int32 // the arc to its parent
	order   int32 // when the search reached it, from 1
	low     int32 // the least order that its subtree reaches without the arc back
}

type bridgeSearch struct {
	edges    []Edge
	nodes    []bridgeNode
	next     []int32 // the next arc that leaves the same node
	isBridge []bool
	reached  int32
	steps    uint32
}

// link lists the arcs that leave each node.
func (s *bridgeSearch) link(ctl *task.Control) {
	work.Steps(ctl, len(s.nodes), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			s.nodes[v].pending = noArc
		}
	})
	work.Steps(ctl, len(s.next), func(lo, hi int) {
		for arc := lo; arc < hi; arc++ {
			tail := &s.nodes[s.edges[arc/2][arc%2]]
			s.next[arc] = tail.pending
			tail.pending = int32(arc)
		}
	})
}

// explore marks the bridges of root's component. The arcs back serve as the stack.
func (s *bridgeSearch) explore(ctl *task.Control, root int32) {
	node := &s.nodes[root]
	s.enter(node, noArc)
	for {
		s.steps++
		if s.steps%pollSteps == 0 {
			work.Poll(ctl)
		}
		switch {
		case node.pending != noArc:
			node = s.advance(node)
		case node.back != noArc:
			node = s.retreat(node)
		default:
			return
		}
	}
}

func (s *bridgeSearch) enter(node *bridgeNode, back int32) {
	s.reached++
	node.back, node.order, node.low = back, s.reached, s.reached
}

// advance follows a node's next arc, and returns the node at which the search goes on.
func (s *bridgeSearch) advance(node *bridgeNode) *bridgeNode {
	arc := node.pending
	node.pending = s.next[arc]
	head := s.head(arc)
	if head.order == 0 {
		s.enter(head, arc^1)
		return head
	}
	if arc != node.back {
		node.low = min(node.low, head.order)
	}
	return node
}

// retreat judges the edge from a finished node to its parent, and returns the parent.
func (s *bridgeSearch) retreat(node *bridgeNode) *bridgeNode {
	parent := s.head(node.back)
	s.isBridge[node.back/2] = node.low > parent.order
	parent.low = min(parent.low, node.low)
	return parent
}

func (s *bridgeSearch) head(arc int32) *bridgeNode {
	return &s.nodes[s.edges[arc>>1][arc&1^1]]
}
