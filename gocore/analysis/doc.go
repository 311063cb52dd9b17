// Package analysis measures how degrees are arranged in a graph, and how often
// the degree-biased configuration model is connected. The quantities are those
// of Vila-Miñana and Radicchi, "Efficient generation of networks with minimal
// average shortest-path distance".
//
// Graphs may have loops and repeated edges. A node has one neighbour for each
// edge end, so a loop makes a node its own neighbour twice.
package analysis
