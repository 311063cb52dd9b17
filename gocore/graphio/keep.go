package graphio

// Weights says what becomes of the lengths of edges.
type Weights int

// The choices for Keep.Weights.
const (
	WeightsIfSaved  Weights = iota // only an edge list that Write made keeps them
	WeightsRequired                // a file without them is refused
	WeightsDropped
)

// Keep says what ReadGraph keeps besides the nodes and the edges.
type Keep struct {
	Weights Weights
	// Column names the column or the attribute with the required lengths. Without
	// it they are the format's own, such as a matrix's entries.
	Column *Column
	// Directed reads each row or entry as an arc, and as two an edge that the file
	// declares undirected.
	Directed bool
	// WarnOfArcs asks for a warning if the file shows a direction that is ignored.
	// With required lengths there is always one.
	WarnOfArcs bool
}
