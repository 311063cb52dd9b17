// Package format has a reader for each format, and the writers.
package format

import (
	"errors"
	"fmt"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/shape"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

// Options are those of graphio.Options that apply to the result.
type Options struct {
	TextLabels   bool
	IgnoreLabels bool
	Allocate     collect.Allocator
}

// An input is a file whose shape is known.
type input struct {
	*stream.Input
	Options
	shape.Shape
}

var readers = map[string]func(*input) *collect.Network{
	shape.Saved: readSaved, shape.EdgeList: readEdgeList, shape.RTable: readEdgeList,
	shape.Adjacency: readMatrix, shape.Biadjacency: readMatrix,
	shape.AdjList: readLists, shape.SIF: readLists, shape.Grid: readGrid,
	shape.GraphML: readGraphML, shape.MatrixMarket: readMatrixMarket, shape.Pajek: readPajek,
	shape.METIS: readMETIS, shape.DIMACS: readDIMACS, shape.GML: readGML,
}

// ReadNetwork reads a file of a known shape as a simple graph. Only a saved edge
// list keeps its loops and parallel edges.
func ReadNetwork(text *stream.Input, s shape.Shape, opts Options) *collect.Network {
	read, known := readers[s.Format]
	if !known {
		fault.Refuse("the file is %s; only dbcm's Python package reads that format", s.Description())
	}
	in := &input{text, opts, s}
	var net *collect.Network
	err := work.Try(func() { net = read(in) })
	if refusal, ok := errors.AsType[*fault.Error](err); ok && s.Table != nil && s.Sign != "" {
		refusal.Message += " (the file was taken for " + s.Description() + ")"
	}
	work.Must(err)
	if net.Nodes == 0 {
		fault.Refuse("the file has no nodes")
	}
	if s.Format == shape.Saved {
		return net
	}
	net.Edges, net.Loops, net.Repeats, err = graph.Simplify(in.Ctl, net.Nodes, net.Edges)
	work.Must(err)
	if in.Doubt != "" {
		in.Warn("%s", in.Doubt)
	}
	if !opts.TextLabels {
		in.warnOfCaseTwins(&net.Labels)
	}
	return net
}

func (in *input) warnOfCaseTwins(labels *collect.Labels) {
	first, second, count := labels.CaseTwins(in.Ctl)
	if count == 0 {
		return
	}
	more := ""
	if count > 1 {
		more = fmt.Sprintf(" (as do %d more pairs)", count-1)
	}
	in.Warn("the names %s and %s differ only in letter case%s, and were kept as two nodes; spell them alike if they are one, or pass nodetype=str to take names as written", fault.Show(first), fault.Show(second), more)
}

func (in *input) newEdges() *collect.Edges { return collect.NewEdges(in.Input, in.Allocate) }

func (in *input) newNodes() *collect.Nodes { return collect.NewNodes(in.newEdges(), in.TextLabels) }

// peek returns the start of the unread text.
func (in *input) peek() []byte {
	text, _ := in.Peek(stream.SampleBytes)
	return text
}

// numbered returns a network whose nodes are called 1 to n.
func numbered(n int, edges *collect.Edges) *collect.Network {
	return &collect.Network{Nodes: n, Edges: edges.Finish(), Labels: collect.Labels{First: 1}}
}

// A balance is zero, all but surely, only if each edge was added once in each direction.
type balance uint64

func (b *balance) add(u, v int32) {
	hash := balance(random.Mix(uint64(min(u, v))<<32 | uint64(max(u, v))))
	if u < v {
		*b += hash
	} else if u > v {
		*b -= hash
	}
}

func isBalanced(edges []graph.Edge) bool {
	var b balance
	for _, e := range edges {
		b.add(e[0], e[1])
	}
	return b == 0
}

// oneWay drops, in place, the second direction of edges that are all listed in both.
func oneWay(edges []graph.Edge) []graph.Edge {
	return slices.DeleteFunc(edges, func(e graph.Edge) bool { return e[0] > e[1] })
}
