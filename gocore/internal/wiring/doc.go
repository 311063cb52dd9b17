// Package wiring finishes a partly built graph: it pairs the free stubs at
// random, then makes the result simple and connected without changing a degree.
package wiring
