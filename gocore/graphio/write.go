package graphio

import (
	"io"
	"slices"

	"dbcm/gocore/graphio/internal/collect"
	writers "dbcm/gocore/graphio/internal/format"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Compression is applied by Write; the zero value is none.
type Compression string

// The compressions that Write offers.
const (
	Gzip Compression = "gzip"
	Zstd Compression = "zstd"
)

// Write writes a network. ReadNetwork restores an EdgeList exactly. CSV and TSV
// have no place for isolated nodes, nor MatrixMarket for labels.
func Write(ctl *task.Control, w io.Writer, net *Network, format Format, compression Compression) (err error) {
	defer work.Catch(&err)
	whole := &collect.Network{Nodes: net.Nodes, Edges: net.Edges, Labels: collect.Labels(net.Labels)}
	writers.Write(ctl, w, whole, string(format), string(compression))
	return nil
}

// Pack writes what another library has made, with one of Write's compressions.
func Pack(ctl *task.Control, w io.Writer, content []byte, compression Compression) (err error) {
	defer work.Catch(&err)
	writers.Compress(w, string(compression), func(w io.Writer) {
		for block := range slices.Chunk(content, 1<<20) {
			work.Poll(ctl)
			_, err := w.Write(block)
			work.Must(err)
		}
	})
	return nil
}
