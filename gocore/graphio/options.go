package graphio

import "dbcm/gocore/graph"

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
