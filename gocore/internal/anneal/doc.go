// Package anneal runs simulated annealing with exact path lengths, on graphs of
// up to a few thousand nodes. Nodes are numbered by falling degree.
//
// A move swaps the ends of two edges. Its threshold is drawn first, so that the
// evaluation, which goes distance by distance, can stop as soon as it is lost.
package anneal
