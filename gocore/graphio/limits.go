package graphio

import "dbcm/gocore/internal/work"

// What a file may hold. The largest public networks have under 100 million
// nodes, and text compresses less than 100-fold.
const (
	maxLineBytes = 64 << 20 // also the longest quoted field or XML token
	maxColumns   = 1 << 14
	maxNodes     = 250_000_000
	maxDepth     = 200 // of XML elements and GML lists
	maxLayers    = 3   // of compression
	maxZstdBytes = 256 << 20

	maxDecompressedBytes = 64 << 30
	// Output beyond expansionGrace bytes may be maxExpansion times the input.
	maxExpansion   = 500
	expansionGrace = 128 << 20
)

func checkNodeCount(line int, nodes int64) {
	if nodes > maxNodes {
		refuseLine(line, "%d nodes are more than the limit of %d", nodes, maxNodes)
	}
}

// withRoom returns s with room for more elements of the given size in bytes,
// checking first that the memory is there.
func withRoom[T any](s []T, more, size int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	capacity := max(2*cap(s), len(s)+more, 64)
	work.Reserve(int64(capacity) * int64(size))
	return append(make([]T, 0, capacity), s...)
}
