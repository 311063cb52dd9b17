package graphio

import (
	"errors"
	"io"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/format"
	"dbcm/gocore/graphio/internal/shape"
	"dbcm/gocore/graphio/internal/table"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// ReadNetwork reads a network as an undirected, simple graph, ignoring weights.
// Only an edge list that Write made keeps its loops and parallel edges. One that
// has lengths or direction is refused, and needs ReadGraph.
func ReadNetwork(ctl *task.Control, r io.Reader, opts Options) (net *Network, err error) {
	return read(ctl, r, opts, opts.forTables(), opts.forResult())
}

// ReadGraph is ReadNetwork with lengths and direction. Of repeated edges the shortest
// is kept. An edge list that Write made comes back whole without being asked.
func ReadGraph(ctl *task.Control, r io.Reader, opts Options, keep Keep) (*Network, error) {
	tables, result := opts.forTables(), opts.forResult()
	tables.Weighted, tables.Weight = keep.Weights == WeightsRequired, (*table.Column)(keep.Column)
	if tables.Weight != nil && (!tables.Weighted || tables.Weight.Position < 0) {
		return nil, errors.New("a column of lengths needs WeightsRequired, and a name or a position from 0")
	}
	result.Weighted, result.Weight, result.Directed = tables.Weighted, tables.Weight, keep.Directed
	result.WarnOfArcs = keep.WarnOfArcs
	result.Whole, result.DropWeights = true, keep.Weights == WeightsDropped
	return read(ctl, r, opts, tables, result)
}

func read(ctl *task.Control, r io.Reader, opts Options, tables table.Options, result format.Options) (net *Network, err error) {
	defer work.Catch(&err)
	in := opts.open(ctl, r)
	defer in.Close()
	return public(format.ReadNetwork(in, shape.Decide(in, string(opts.Format), tables), result)), nil
}

// ReadDegrees reads a degree sequence in the file's order: one degree a line,
// one row of degrees, or a table of nodes and degrees, whose labels it returns.
func ReadDegrees(ctl *task.Control, r io.Reader, opts Options) (degrees []int32, labels Labels, err error) {
	defer work.Catch(&err)
	in := opts.open(ctl, r)
	defer in.Close()
	t, layout := shape.DecideDegrees(in, opts.forTables())
	degrees, _, names := format.ReadDegrees(t, layout, opts.forResult())
	return degrees, Labels(names), nil
}

// ReadDirectedDegrees reads out- and in-degrees in the file's order, from the columns
// that a header such as "node,out_degree,in_degree" or opts.Columns names. Without
// either, a row is an out-degree and an in-degree, which may follow a node.
func ReadDirectedDegrees(ctl *task.Control, r io.Reader, opts Options) (outDegrees, inDegrees []int32, labels Labels, err error) {
	defer work.Catch(&err)
	in := opts.open(ctl, r)
	defer in.Close()
	t, layout := shape.DecideDirectedDegrees(in, opts.forTables())
	outDegrees, inDegrees, names := format.ReadDegrees(t, layout, opts.forResult())
	return outDegrees, inDegrees, Labels(names), nil
}

// A Shape is what a file holds, as far as its name and its start show.
type Shape struct {
	// Format is empty if that is unclear. Besides the constants it may be one that
	// is left to other libraries: "gexf", "json", "graph6", "dot", "lgl", "dl",
	// "xlsx", "npy", "npz" or "mat".
	Format Format
	// Description says what the file is and what shows that, or why it is unclear.
	Description string
	// Packed says that the content is compressed, or in a zip archive.
	Packed bool
}

// Describe returns the shape that ReadNetwork would read a file as.
func Describe(ctl *task.Control, r io.Reader, opts Options) (s Shape, err error) {
	defer work.Catch(&err)
	in := opts.open(ctl, r)
	defer in.Close()
	s.Packed = in.Packed
	err = work.Try(func() {
		found := shape.Decide(in, string(opts.Format), opts.forTables())
		if s.Format, s.Description = Format(found.Format), found.Description(); found.Format == shape.Saved {
			s.Format = EdgeList
		}
	})
	if refusal, ok := errors.AsType[*fault.Error](err); ok && refusal.Unclear {
		s.Description, err = refusal.Message, nil
	}
	return s, err
}

// Unpack copies a file's content for another library to read: without its
// compression, and within the same limits. Text loses the lines that opts skips,
// gets LF line ends, and becomes UTF-8 if its encoding is marked or given.
func Unpack(ctl *task.Control, w io.Writer, r io.Reader, opts Options) (err error) {
	defer work.Catch(&err)
	in := opts.open(ctl, r)
	defer in.Close()
	in.Copy(w)
	return nil
}
