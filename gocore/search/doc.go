// Package search looks for the simple connected graph with given degrees whose
// average shortest path is least. Solve picks its methods by itself and takes
// constraints, a demand and direction, and Optimize is Solve without any. AddEdges
// finds the best new edges for a graph. Anneal is the protocol of the DBCM paper,
// kept for comparison.
package search
