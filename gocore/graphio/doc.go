// Package graphio reads networks and degree sequences from files as people
// save them, and writes networks.
//
// Compression (gzip, zstd, bzip2), byte-order marks, line ends and the format
// are told from the content. Where a file could be read in two ways, the error
// names the line and the option that settles it, spelled as in Python:
// header=False is Options.Header = HeaderAbsent.
package graphio
