// Package distance measures shortest-path lengths in unweighted, undirected
// graphs, exactly or from a sample of roots, and bounds them from below. A Demand
// makes some pairs of nodes count more than others.
package distance
