package augment

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A condensation is a digraph with each strong component drawn together into one part.
// Like a node, a part has a tail and a head, which are called its ports. Its arrays are
// those of a base, by port.
//
// A port without arcs is a dead end: the tail of a sink, or the head of a source. Each needs
// a new arc.
type condensation struct {
	*adjacency.Arrays
	problem *problem.Problem
	part    []int32 // by node
	parts   int32
}

func condense(ctl *task.Control, p *problem.Problem, edges []graph.Edge) *condensation {
	part, parts := p.Components(ctl, edges)
	work.Reserve(32*int64(len(edges)) + 128*int64(parts))
	var between []graph.Edge
	out, in := make([]int32, parts), make([]int32, parts)
	for _, arc := range p.Arcs(nil, edges) {
		if from, to := part[arc[0]], part[arc[1]]; from != to {
			between = append(between, graph.Edge{from, to})
			out[from]++
			in[to]++
		}
	}
	g := adjacency.NewDirected(nil, out, in)
	g.Fill(ctl, between)
	return &condensation{bothWays(nil, g), p, part, int32(parts)}
}

// port returns that of a vertex.
func (c *condensation) port(v int32) int32 {
	if c.problem.IsTail(v) {
		return c.part[v]
	}
	return c.parts + c.part[c.problem.Node(v)]
}

// vertexAt returns one of a port's vertices, in linear time.
func (c *condensation) vertexAt(port int32) int32 {
	node := int32(slices.Index(c.part, port%c.parts))
	if port < c.parts {
		return node
	}
	return c.problem.Head(node)
}

// twin returns the other port of the same part.
func (c *condensation) twin(port int32) int32 {
	if port < c.parts {
		return port + c.parts
	}
	return port - c.parts
}

// beyond returns the port at which a path goes on that has come to a vertex.
func (c *condensation) beyond(v int32) int32 { return c.port(c.problem.Twin(v)) }

func (c *condensation) isDeadEnd(port int32) bool { return c.parts > 1 && c.Degree(port) == 0 }

// deadEnds returns those among the tails, or among the heads, as the given port is.
func (c *condensation) deadEnds(like int32) (ports []int32) {
	first := like / c.parts * c.parts
	for port := first; port < first+c.parts; port++ {
		if c.isDeadEnd(port) {
			ports = append(ports, port)
		}
	}
	return ports
}

func (c *condensation) sinks() int   { return len(c.deadEnds(0)) }
func (c *condensation) sources() int { return len(c.deadEnds(c.parts)) }

// explore marks the ports that paths from one reach without passing a marked one, and
// appends them to found, nearest first.
func (c *condensation) explore(found []int32, marked []bool, from int32) []int32 {
	if marked[from] {
		return found
	}
	marked[from] = true
	found = append(found, from)
	for i := len(found) - 1; i < len(found); i++ {
		for _, port := range c.Of(found[i]) {
			if !marked[port] {
				found, marked[port] = append(found, port), true
			}
		}
	}
	return found
}
