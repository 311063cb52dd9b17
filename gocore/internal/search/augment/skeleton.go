package augment

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A skeleton is a graph with each part drawn together into one node. The parts are its
// components or, if it must become bridgeless, what is left when all bridges go.
type skeleton struct {
	bridgeless bool
	part       []int32 // by node
	degrees    []int32 // by node
	parts      int
	bridges    []graph.Edge // between nodes
}

func newSkeleton(ctl *task.Control, p *problem.Problem, edges []graph.Edge) *skeleton {
	edges = p.Rules.WithRepeats(edges)
	s, inner := &skeleton{bridgeless: p.Rules.Bridgeless()}, edges
	var err error
	if s.bridgeless {
		isBridge, err := graph.Bridges(ctl, p.Nodes(), edges)
		work.Must(err)
		inner = nil
		for i, e := range edges {
			if isBridge[i] {
				s.bridges = append(s.bridges, e)
			} else {
				inner = append(inner, e)
			}
		}
	}
	s.degrees, err = graph.Degrees(ctl, p.Nodes(), edges)
	work.Must(err)
	s.part, s.parts, err = graph.Components(ctl, p.Nodes(), inner)
	work.Must(err)
	return s
}

// holds reports whether the graph with more edges is connected, and bridgeless if it must be.
func (s *skeleton) holds(ctl *task.Control, more []graph.Edge) bool {
	edges := slices.Concat(s.bridges, more)
	links := slices.Clone(edges)
	flat.Renumber(links, s.part)
	if _, count := forest.Of(ctl, s.parts, links); count > 1 || !s.bridgeless {
		return count == 1
	}
	isBridge, err := graph.Bridges(ctl, s.parts, links)
	work.Must(err)
	gained := map[int32]int32{}
	for _, e := range more {
		gained[e[0]]++
		gained[e[1]]++
	}
	isLeaf := func(v int32) bool { return s.degrees[v] <= 1 && s.degrees[v]+gained[v] == 1 }
	for i, e := range edges {
		if isBridge[i] && !isLeaf(e[0]) && !isLeaf(e[1]) {
			return false
		}
	}
	return true
}

// tips returns the nodes of each block that needs a new edge to lose its bridges: one that
// has at most one bridge to another block. Leaves count with their neighbours' block.
// The blocks are in depth-first order, and ends is the least number of new ends at them.
func (s *skeleton) tips() (tips [][]int32, ends int) {
	blocks, neighbours := forest.New(nil, s.parts), make([][]int32, s.parts)
	for _, e := range s.bridges {
		if s.degrees[e[0]] == 1 || s.degrees[e[1]] == 1 {
			blocks.Union(s.part[e[0]], s.part[e[1]])
		}
	}
	for _, e := range s.bridges {
		if a, b := blocks.Find(s.part[e[0]]), blocks.Find(s.part[e[1]]); a != b {
			neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
		}
	}
	members := make([][]int32, s.parts)
	for v, part := range s.part {
		if s.degrees[v] > 0 {
			members[blocks.Find(part)] = append(members[blocks.Find(part)], int32(v))
		}
	}
	for first := range int32(s.parts) {
		for stack := []int32{first}; len(stack) > 0; {
			block := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; members[block] == nil {
				continue
			}
			if len(neighbours[block]) <= 1 {
				tips, ends = append(tips, members[block]), ends+2-len(neighbours[block])
			}
			stack, members[block] = append(stack, neighbours[block]...), nil
		}
	}
	if len(tips) == 1 {
		return nil, 0
	}
	return tips, ends
}
