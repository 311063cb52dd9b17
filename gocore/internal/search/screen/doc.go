// Package screen finds good swaps in a graph that is too large to measure once a move.
//
// One search from 256 roots judges many thousands of swaps. For each node and distance
// it records which roots are in reach, and which still are without any one edge. A
// swap's effect on its four ends then takes a few bit operations, and each end is
// weighted by the nodes that depend on it.
//
// With direction there are two searches. A tail records the roots that reach its node, and
// a head those that its node reaches: what each would bring to a new partner.
//
// That estimate is noisy, so swaps take a sequential test. Every step brings fresh
// roots and fresh swaps; a swap whose total falls behind drops out, and one whose gain
// stands clear of the noise passes. An audit checks on fresh roots how clear that must be.
package screen
