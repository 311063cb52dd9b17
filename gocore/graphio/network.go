package graphio

import (
	"fmt"
	"io"
	"strconv"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Format names a kind of network file.
type Format string

// The formats. ReadNetwork takes all of them; Write takes the first five.
const (
	EdgeList     Format = "edgelist"
	CSV          Format = "csv"
	TSV          Format = "tsv"
	GraphML      Format = "graphml"
	MatrixMarket Format = "mtx"
	Pajek        Format = "pajek"
	METIS        Format = "metis"
	DIMACS       Format = "dimacs"
	GML          Format = "gml"
)

// Header says whether a table's first row names its columns.
type Header int

// The choices for Options.Header.
const (
	HeaderAuto Header = iota
	HeaderPresent
	HeaderAbsent
)

// A Column of a table is given by its Name in the header or, if that is empty,
// by its Position from 0.
type Column struct {
	Name     string
	Position int
}

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	// Name is the file's name. Its extension is consulted only for formats that
	// the content does not mark.
	Name   string
	Format Format
	// Encoding is a name such as "cp1251". A byte-order mark overrides it.
	Encoding string
	// Skip is the number of lines to pass over first.
	Skip int
	// TextLabels keeps every node name as text, exactly as written.
	TextLabels bool
	// IgnoreLabels spares ReadDegrees the decoding of node names.
	IgnoreLabels bool
	// Allocate, if set, is called at most once for the array that Network.Edges
	// will be the start of.
	Allocate func(edges int) ([]graph.Edge, error)
	// Warn, if set, hears of each assumption that a reader had to make.
	Warn func(message string)

	// The rest apply to tables only.

	// Columns are the two that hold nodes, or the one that holds degrees.
	Columns []Column
	Header  Header
	// Delimiter parts the columns; ' ' stands for any run of spaces and tabs.
	Delimiter byte
	// Comments, if set, holds the characters that start a comment line.
	Comments *string
}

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

// refuse ends the reading or writing with a message for the user.
func refuse(format string, args ...any) { work.Abort(fmt.Errorf(format, args...)) }

func refuseLine(line int, format string, args ...any) {
	refuse("line %d: %s", line, fmt.Sprintf(format, args...))
}

// show quotes the start of some text for a message.
func show[T string | []byte](text T) string {
	const most = 60
	if len(text) > most {
		return strconv.Quote(string(text[:most])) + "..."
	}
	return strconv.Quote(string(text))
}
