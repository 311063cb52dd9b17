package graphio

import (
	"io"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/format"
	"dbcm/gocore/graphio/internal/shape"
	"dbcm/gocore/graphio/internal/table"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// ReadRows splits a table into cells, for a caller that knows what they mean. It
// calls visit for each line that is not empty, and returns the delimiter. The
// cells are trimmed and cleaned as the names of nodes are.
func ReadRows(ctl *task.Control, r io.Reader, opts Options, visit func(line int, cells []string, comment bool)) (delimiter byte, err error) {
	defer work.Catch(&err)
	in := opts.open(ctl, r)
	defer in.Close()
	if named := shape.Named(in, true); named.Format != "" {
		fault.Refuse("the file is not a table, as it is %s", named.Description())
	}
	t := table.Open(in, opts.forTables())
	format.ReadRows(t, visit)
	return t.Delimiter, nil
}
