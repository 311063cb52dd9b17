package graphio

import (
	"dbcm/gocore/graph"
)

// Labels name the nodes. With neither Numbers nor Text, node i is First + i;
// the zero value means that the nodes have no names.
type Labels struct {
	First   int64
	Numbers []int64
	Text    []string
	// JSON says that each Text is a JSON value, so that labels can differ in type.
	JSON bool
}

// A Network is an undirected graph with labelled nodes.
type Network struct {
	Nodes  int
	Edges  []graph.Edge
	Labels Labels
	// Loops and Repeats count the edges that ReadNetwork dropped.
	Loops, Repeats int
}
