// Package wiring finishes a partly built graph: it pairs the free stubs at
// random, then makes the result simple and connected without changing a degree.
// A dense graph is completed node by node instead, and is simple at every step.
package wiring
