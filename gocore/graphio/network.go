package graphio

import (
	"io"
	"strconv"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Labels name the nodes. With neither Numbers nor Text, node i is First + i;
// the zero value means that the nodes have no names.
type Labels struct {
	First   int64
	Numbers []int64
	Text    []string
	// JSON says that each Text is a JSON value, so that labels can differ in type.
	JSON bool
}

// appendLabel appends the label of a node as text.
func (l *Labels) appendLabel(to []byte, node int32) []byte {
	switch {
	case l.Text != nil:
		return append(to, l.Text[node]...)
	case l.Numbers != nil:
		return strconv.AppendInt(to, l.Numbers[node], 10)
	}
	return strconv.AppendInt(to, l.First+int64(node), 10)
}

// A Network is an undirected graph with labelled nodes.
type Network struct {
	Nodes  int
	Edges  []graph.Edge
	Labels Labels
	// Loops and Repeats count the edges that ReadNetwork dropped.
	Loops, Repeats int
}

// ReadNetwork reads a network as an undirected, simple graph, ignoring weights.
// Only an edge list that Write made keeps its loops and parallel edges.
func ReadNetwork(ctl *task.Control, r io.Reader, opts Options) (net *Network, err error) {
	defer work.Catch(&err)
	in := openInput(ctl, r, opts)
	defer in.close()
	if opts.Format == "" && isSaved(in) {
		return readSaved(in), nil
	}
	if opts.Format == "" {
		in.opts.Format = detectFormat(in)
	}
	read, known := readers[in.opts.Format]
	if !known {
		refuse(`format=%q is unknown; use "edgelist", "csv", "tsv", "mtx", "pajek", "metis", "dimacs", "gml" or "graphml"`, opts.Format)
	}
	if format := in.opts.Format; len(opts.Columns) > 0 && format != EdgeList && format != CSV && format != TSV {
		refuse(`columns= is for tables, but this is a %s file; leave it out, or pass format="edgelist"`, format)
	}
	net = read(in)
	if net.Nodes == 0 {
		refuse("the file has no nodes")
	}
	net.Edges, net.Loops, net.Repeats, err = graph.Simplify(in.ctl, net.Nodes, net.Edges)
	work.Must(err)
	return net, nil
}

var readers = map[Format]func(*input) *Network{
	EdgeList: readEdgeList, CSV: readEdgeList, TSV: readEdgeList,
	GraphML: readGraphML, MatrixMarket: readMatrixMarket, Pajek: readPajek,
	METIS: readMETIS, DIMACS: readDIMACS, GML: readGML,
}
