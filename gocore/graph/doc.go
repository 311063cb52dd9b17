// Package graph holds undirected graphs as edge lists over the nodes 0 to n-1,
// and answers questions about their shape.
package graph
