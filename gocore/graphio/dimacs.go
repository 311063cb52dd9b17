package graphio

// readDIMACS reads "p kind n m", then edges as "e u v", "a u v" or bare pairs.
func readDIMACS(in *input) *Network {
	line, _ := in.nextContent("c#%")
	tag, line := cutWord(line)
	kind, line := cutWord(line)
	if string(tag) != "p" || string(kind) == "cnf" || string(kind) == "wcnf" {
		in.refuse(`expected a line such as "p edge 10 20" to start a dimacs graph; for a plain list of edges pass format="edgelist"`)
	}
	n, line := in.nodeCount(line)
	declared, _ := in.count(line, "the number of edges")

	edges := edgeStore{in: in}
	for line, ok := in.nextContent("c#%"); ok; line, ok = in.nextContent("c#%") {
		switch tag, rest := cutWord(line); string(tag) {
		case "n", "v", "d", "x": // node weights, coordinates and parameters
			continue
		case "e", "a":
			line = rest
		}
		u, line := in.nodeNumber(line, n)
		v, _ := in.nodeNumber(line, n)
		edges.add(u, v)
	}
	// Published files differ on whether an edge counts once or at both ends.
	switch found := int64(edges.len()); {
	case found == declared, found == 2*declared:
	case 2*found == declared:
		in.warn("the file lists %d edges but declares %d; it was read as counting each edge at both ends", found, declared)
	case found < declared:
		in.refuseTruncated(found, declared, "edges")
	default:
		in.refuse("there are %d edges, but the p line declares %d; correct that line", found, declared)
	}
	return &Network{Nodes: n, Edges: edges.finish(), Labels: Labels{First: 1}}
}
