package graphio

import (
	"io"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio/internal/format"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/graphio/internal/table"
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

	AdjacencyMatrix   Format = "matrix"
	BiadjacencyMatrix Format = "biadjacency" // rows and columns are different nodes
	AdjacencyList     Format = "adjlist"
	SIF               Format = "sif"    // rows of a source, a relation and targets
	Grid              Format = "grid"   // edges between points, "x,y x,y"
	RTable            Format = "rtable" // edges after row names, which the header leaves out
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

	// Columns are the two that hold nodes, the one that holds degrees, or those of
	// out- and in-degrees.
	Columns []Column
	Header  Header
	// Delimiter parts the columns; ' ' stands for any run of spaces and tabs.
	Delimiter byte
	// Comments, if set, holds the characters that start a comment line.
	Comments *string
}

func (o *Options) open(ctl *task.Control, r io.Reader) *stream.Input {
	return stream.Open(ctl, r, stream.Options{Name: o.Name, Encoding: o.Encoding, Skip: o.Skip, Warn: o.Warn})
}

func (o *Options) forTables() table.Options {
	opts := table.Options{Header: table.Header(o.Header), Delimiter: o.Delimiter, Comments: o.Comments}
	for _, column := range o.Columns {
		opts.Columns = append(opts.Columns, table.Column(column))
	}
	return opts
}

func (o *Options) forResult() format.Options {
	return format.Options{TextLabels: o.TextLabels, IgnoreLabels: o.IgnoreLabels, Allocate: o.Allocate}
}
