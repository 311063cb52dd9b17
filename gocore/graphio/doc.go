// Package graphio reads networks and degree sequences from files as people
// save them, and writes networks.
//
// Compression (gzip, zstd, bzip2, a zip of one file), byte-order marks and line
// ends are told from the content. One step, which Describe shows, then decides
// what the file is, before any reader runs. Where a file could be read in two
// ways, an error or a warning names the line and the option that settles it,
// spelled as in Python: header=False is Options.Header = HeaderAbsent.
package graphio
