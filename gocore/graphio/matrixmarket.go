package graphio

import (
	"bytes"
	"slices"
	"strings"
)

// readMatrixMarket reads a square matrix, in which each entry that is not zero
// is an edge. Without a banner it is taken for a list of coordinates.
func readMatrixMarket(in *input) *Network {
	var banner []string
	if text, _ := in.peek(); matrixBanner.Match(text) {
		line, _ := in.nextContent("")
		banner = strings.Fields(strings.ToLower(string(line[:min(len(line), 200)])))
	}
	says := func(word string) bool { return slices.Contains(banner, word) }
	line, _ := in.nextContent("%#")
	n, line := in.nodeCount(line)
	columns, line := in.count(line, "the number of columns")
	if columns != int64(n) {
		in.refuse(`the matrix is %d by %d, but an adjacency matrix is square; for a plain list of edges pass format="edgelist"`, n, columns)
	}
	values := 1
	if says("complex") {
		values = 2
	} else if says("pattern") || banner == nil {
		values = 0
	}
	// An array lists its columns in turn, from the diagonal down if it is symmetric.
	var declared int64
	var row, column, belowDiagonal int
	dense, triangular := says("array"), !says("general")
	switch size := int64(n); {
	case !dense:
		declared, _ = in.count(line, "the number of entries")
	case !triangular:
		declared = size * size
	case says("skew-symmetric"):
		declared, row, belowDiagonal = size*(size-1)/2, 1, 1
	default:
		declared = size * (size + 1) / 2
	}

	edges, entries := edgeStore{in: in}, int64(0)
	for line, ok := in.nextContent("%#"); ok; line, ok = in.nextContent("%#") {
		if entries++; entries > declared {
			in.refuse("there are more entries than the %d that the size line declares; correct that line", declared)
		}
		u, v := int32(row), int32(column)
		if !dense {
			u, line = in.nodeNumber(line, n)
			v, line = in.nodeNumber(line, n)
		} else if row++; row == n {
			if column, row = column+1, 0; triangular {
				row = column + belowDiagonal
			}
		}
		isEdge := values == 0 || len(bytes.TrimSpace(line)) == 0
		for i := 0; i < values && !isEdge; i++ {
			var zero bool
			zero, line = in.isZero(line)
			isEdge = !zero
		}
		if isEdge {
			edges.add(u, v)
		}
	}
	if entries < declared {
		in.refuseTruncated(entries, declared, "entries")
	}
	return &Network{Nodes: n, Edges: edges.finish(), Labels: Labels{First: 1}}
}
