// Package format has a reader for each format, and the writers.
package format

import (
	"errors"
	"fmt"

	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/shape"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/graphio/internal/table"
	"dbcm/gocore/internal/work"
)

// Options are those of graphio.Options that apply to the result.
type Options struct {
	TextLabels   bool
	IgnoreLabels bool
	Allocate     collect.Allocator

	Weighted bool          // lengths are required
	Weight   *table.Column // from this column or attribute
	Directed bool
	// WarnOfArcs asks for a warning about ignored direction, even without lengths.
	WarnOfArcs bool
	// Whole allows a saved edge list its direction and, without DropWeights, its lengths.
	Whole, DropWeights bool
}

// An input is a file whose shape is known.
type input struct {
	*stream.Input
	Options
	shape.Shape
	direction
	lengths lengths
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
	in := &input{Input: text, Options: opts, Shape: s}
	var net *collect.Network
	err := work.Try(func() { net = read(in) })
	if refusal, ok := errors.AsType[*fault.Error](err); ok && s.Table != nil && s.Sign != "" {
		refusal.Message += " (the file was taken for " + s.Description() + ")"
	}
	work.Must(err)
	if net.Nodes == 0 {
		fault.Refuse("the file has no nodes")
	}
	in.takeLengths(net)
	in.orient(net)
	if s.Format == shape.Saved {
		return net
	}
	net.Simplify(in.Ctl)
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

func (in *input) newEdges() *collect.Edges {
	if in.Directed { // orient allocates, once it knows the number of arcs
		return collect.NewEdges(in.Input, nil)
	}
	return collect.NewEdges(in.Input, in.Allocate)
}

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
