// Package search looks for the simple connected graph with given degrees whose
// average shortest path is least. Optimize picks its methods by itself; Anneal
// is the protocol of the DBCM paper, kept for comparison.
package search
