// Package flat views an edge list as the list of its ends.
package flat

import (
	"unsafe"

	"dbcm/gocore/graph"
)

// Ends returns the same memory as a list of nodes, two for each edge.
func Ends(edges []graph.Edge) []int32 {
	return unsafe.Slice((*int32)(unsafe.Pointer(unsafe.SliceData(edges))), 2*len(edges))
}

// Renumber replaces each node v of the edges by number[v].
func Renumber(edges []graph.Edge, number []int32) {
	nodes := Ends(edges)
	for i, v := range nodes {
		nodes[i] = number[v]
	}
}
