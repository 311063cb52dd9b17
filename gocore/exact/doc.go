// Package exact builds the graphs with the shortest paths for the degree
// sequences where their form is known: trees, weighted trees, and graphs with
// one cycle. Node i of each result has degree degrees[i].
package exact
