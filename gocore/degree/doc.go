// Package degree checks, fits and samples degree sequences. Entry i of a
// sequence is the number of edge ends at node i.
package degree
