// Package regular searches for short paths among graphs whose degrees are all
// alike, or take only a few values: the Graph Golf problem.
//
// It has two sources of graphs. A voltage graph is a small graph whose edges
// carry elements of a group; it stands for a large graph with that group as its
// symmetry, and is measured from one root per orbit. A race picks the group
// while annealing the small graph. A polarity graph has diameter 2 and no
// 4-cycles, and is trimmed or grown to size. Either is then mended to the exact
// degrees and polished where it was mended.
//
// Inside the package, nodes are numbered by falling degree.
package regular
