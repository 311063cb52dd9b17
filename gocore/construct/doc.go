// Package construct builds graphs with given degrees by the degree-biased
// configuration model (DBCM) of Vila-Miñana and Radicchi, "Efficient generation
// of networks with minimal average shortest-path distance". GenerateDirected
// extends it to digraphs.
package construct
