// Package shape decides what a file is, from its name and the start of its text,
// before any of it is read.
package shape

import (
	"cmp"
	"fmt"
	"slices"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/graphio/internal/table"
	"dbcm/gocore/internal/work"
)

// The formats that package format reads.
const (
	Saved        = "saved" // the edge list that Write makes
	EdgeList     = "edgelist"
	CSV          = "csv"
	TSV          = "tsv"
	RTable       = "rtable"
	Adjacency    = "matrix"
	Biadjacency  = "biadjacency"
	AdjList      = "adjlist"
	SIF          = "sif"
	Grid         = "grid"
	MatrixMarket = "mtx"
	Pajek        = "pajek"
	METIS        = "metis"
	DIMACS       = "dimacs"
	GML          = "gml"
	GraphML      = "graphml"
	Zip          = "zip" // whatever the archive holds
)

// The text formats that are left to other libraries, like those of stream.Content.Binary.
const (
	GEXF   = "gexf"
	JSON   = "json"
	Graph6 = "graph6"
	DOT    = "dot"
	LGL    = "lgl"
	DL     = "dl"
)

var descriptions = map[string]string{
	Saved:        "an edge list that dbcm saved",
	EdgeList:     "a table of edges",
	RTable:       "a table of edges with row names, as R writes it",
	Adjacency:    "an adjacency matrix",
	Biadjacency:  "a matrix between two kinds of node",
	AdjList:      "an adjacency list",
	SIF:          "a list of sources, relations and targets",
	Grid:         "a list of edges between the points of a grid",
	MatrixMarket: "a Matrix Market file",
	Pajek:        "a Pajek file",
	METIS:        "a METIS file",
	DIMACS:       "a DIMACS file",
	GML:          "a GML file",
	GraphML:      "a GraphML file",
	GEXF:         "a GEXF file",
	JSON:         "a JSON file",
	Graph6:       "a graph6 file",
	DOT:          "a DOT file",
	LGL:          "an LGL file",
	DL:           "a UCINET DL file",
	stream.XLSX:  "an Excel workbook",
	stream.NPY:   "a NumPy array",
	stream.NPZ:   "a NumPy archive",
	stream.MAT:   "a MATLAB file",
}

// A Shape is what a file is. Of the layouts, only that of its format is set.
type Shape struct {
	Format string
	Sign   string // what shows the format, if it was not given
	Doubt  string // a warning, if the file may well be something else

	Table  *table.Table // nil unless the format is a kind of table
	Edges  Edges
	Lists  Lists
	Matrix Matrix
}

// Description words the shape, to follow "the file is".
func (s *Shape) Description() string {
	if s.Sign == "" {
		return descriptions[s.Format]
	}
	return descriptions[s.Format] + ", going by " + s.Sign
}

// Decide returns the shape of a file, or aborts through fault.Unclear. A format
// that is given is believed, but CSV and TSV say only that the file is a table.
func Decide(in *stream.Input, format string, opts table.Options) Shape {
	if _, known := descriptions[format]; format == Saved || !known && !slices.Contains([]string{"", CSV, TSV, Zip}, format) {
		fault.Refuse(`format=%q is unknown; use "edgelist", "csv", "tsv", "matrix", "biadjacency", "adjlist", "sif", "grid", "rtable", "mtx", "pajek", "metis", "dimacs", "gml" or "graphml"`, format)
	}
	if format == Zip {
		format = ""
	}
	s := Shape{Format: format}
	if in.Binary != "" || format == "" {
		s = Named(in, len(opts.Columns) > 0)
	}
	switch s.Format {
	case TSV:
		opts.Delimiter = cmp.Or(opts.Delimiter, '\t')
		fallthrough
	case "", CSV:
		return decideTable(openTable(in, opts))
	case EdgeList:
		return asEdgeList(openTable(in, opts))
	case RTable:
		return asRTable(openTable(in, opts))
	case stream.XLSX:
		return s
	}
	if len(opts.Columns) > 0 {
		fault.Refuse(`columns= is for tables of edges, but the file is %s; leave it out`, s.Description())
	}
	switch s.Format {
	case Adjacency, Biadjacency:
		return asMatrix(openTable(in, opts), s.Format)
	case AdjList:
		return asLists(openTable(in, opts))
	case SIF:
		return asTriples(openTable(in, opts))
	case Grid:
		opts.Delimiter = field.Blanks
		s.Table = openTable(in, opts)
	}
	return s
}

func openTable(in *stream.Input, opts table.Options) *table.Table {
	if n := len(opts.Columns); n != 0 && n != 2 {
		fault.Refuse("columns= needs two columns, not %d", n)
	}
	t := table.Open(in, opts)
	if len(t.Rows) == 0 {
		fault.Refuse(`the file has no edges: it is empty, or all comments (if names start with # or %%, pass comments="")`)
	}
	return t
}

// decideTable tries the other shapes first, as nearly any table has two columns
// that could pass for edges.
func decideTable(t *table.Table) Shape {
	doubt := ""
	if !saysEdges(t) {
		doubt = refuseBothAsEdges(t)
		refuseSections(t)
		if s, found := Other(t); found {
			return s
		}
		refuseOblong(t)
	}
	if s, found := findRTable(t); found {
		return s
	}
	s := edgeTable(t)
	s.Doubt = cmp.Or(doubt, s.Doubt)
	return s
}

// saysEdges reports that the user or a banner has settled that each row is an edge.
func saysEdges(t *table.Table) bool { return len(t.Given.Columns) > 0 || readKonect(t).Found }

// Other returns the shape of a table that holds a network, but not as one edge a row.
func Other(t *table.Table) (s Shape, found bool) {
	for _, find := range []func(*table.Table) (Shape, bool){findGrid, findTriples, findLists, findMatrix} {
		if s, found = find(t); found {
			break
		}
	}
	return s, found
}

// asEdgeList obeys format="edgelist", with a warning if the table is another shape.
func asEdgeList(t *table.Table) Shape {
	var other Shape
	found := false
	if !saysEdges(t) {
		other, found = Other(t)
	}
	if found && other.Format == Grid && t.Given.Delimiter == 0 {
		return other
	}
	var s Shape
	err := work.Try(func() { s = edgeTable(t) })
	if found && other.Format != Grid {
		s.Doubt = fmt.Sprintf(`the file seems to be %s; pass format=%q to read it so`, other.Description(), other.Format)
		if err != nil {
			fault.Unclear(t.Rows[0].Line, "%s", s.Doubt)
		}
	}
	work.Must(err)
	return s
}

func findGrid(t *table.Table) (Shape, bool) {
	first := t.Rows[0]
	found := t.Delimiter == field.Blanks && table.IsGridRow(first) && table.Most(t.Rows, table.IsGridRow)
	return Shape{Format: Grid, Sign: "rows such as " + first.Show(), Table: t}, found
}
