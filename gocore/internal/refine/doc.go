// Package refine shortens the paths of a graph that is too large to evaluate
// once per move. Nodes are numbered by falling degree.
//
// One search from 256 roots judges many thousands of edge swaps. For each node
// and distance it records which roots are in reach, and which still are without
// any one edge. A swap's effect on its four ends then takes a few bit
// operations, and each end is weighted by the nodes that depend on it.
//
// That estimate is noisy, so the swaps race: every step brings fresh roots and
// fresh swaps, a swap whose total turns negative drops out, and one whose gain
// stands clear of the noise is made.
package refine
