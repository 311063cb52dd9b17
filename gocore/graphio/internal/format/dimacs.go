package format

import (
	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/field"
)

// readDIMACS reads "p kind n m", then edges as "e u v", "a u v" or bare pairs.
func readDIMACS(in *input) *collect.Network {
	line, _ := in.NextContent("c#%")
	tag, line := field.CutWord(line)
	kind, line := field.CutWord(line)
	if string(tag) != "p" || string(kind) == "cnf" || string(kind) == "wcnf" {
		in.Refuse(`expected a line such as "p edge 10 20" to start a dimacs graph; for a plain list of edges pass format="edgelist"`)
	}
	n, line := in.nodeCount(line)
	declared, _ := in.count(line, "the number of edges")

	edges := in.newEdges()
	for line, ok := in.NextContent("c#%"); ok; line, ok = in.NextContent("c#%") {
		switch tag, rest := field.CutWord(line); string(tag) {
		case "n", "v", "d", "x": // node weights, coordinates and parameters
			continue
		case "e", "a":
			line = rest
		}
		u, line := in.nodeNumber(line, n)
		v, _ := in.nodeNumber(line, n)
		edges.Add(u, v)
	}
	// Published files differ on whether an edge counts once or at both ends.
	switch found := int64(edges.Len()); {
	case found == declared, found == 2*declared:
	case 2*found == declared:
		in.Warn("the file lists %d edges but declares %d; it was read as counting each edge at both ends", found, declared)
	case found < declared:
		in.RefuseTruncated(found, declared, "edges")
	default:
		in.Refuse("there are %d edges, but the p line declares %d; correct that line", found, declared)
	}
	return numbered(n, edges)
}
