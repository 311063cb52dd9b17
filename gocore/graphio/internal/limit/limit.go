// Package limit holds what a file may hold, and grows arrays within the memory.
package limit

import (
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/internal/work"
)

// The largest public networks have under 100 million
// nodes, and text compresses less than 100-fold.
const (
	LineBytes = 64 << 20 // also the longest quoted field or XML token
	Columns   = 1 << 16
	Nodes     = 250_000_000
	Depth     = 200 // of XML elements and GML lists
	Layers    = 3   // of compression
	ZstdBytes = 256 << 20

	DecompressedBytes = 64 << 30
	// Output beyond ExpansionGrace bytes may be Expansion times the input.
	Expansion      = 500
	ExpansionGrace = 128 << 20
)

// CheckNodes refuses more than Nodes nodes.
func CheckNodes(line int, nodes int64) {
	if nodes > Nodes {
		fault.RefuseLine(line, "%d nodes are more than the limit of %d", nodes, Nodes)
	}
}

// WithRoom returns s with room for more elements of the given size in bytes,
// checking first that the memory is there.
func WithRoom[T any](s []T, more, size int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	capacity := max(2*cap(s), len(s)+more, 64)
	work.Reserve(int64(capacity) * int64(size))
	return append(make([]T, 0, capacity), s...)
}
