package graphio

import "dbcm/gocore/internal/random"

// readMETIS reads the line "n m [flags [weights]]", then each node's neighbours.
func readMETIS(in *input) *Network {
	const wayOut = `for a plain list of edges pass format="edgelist"`
	line, _ := in.nextContent("%#")
	n, line := in.nodeCount(line)
	declared, line := in.count(line, "the number of edges")
	flags, nodeWeights := int64(0), int64(1)
	if len(line) > 0 {
		flags, line = in.count(line, "the format flags")
	}
	if len(line) > 0 {
		nodeWeights, _ = in.count(line, "the number of node weights")
	}
	if flags/100 > 1 || flags/10%10 > 1 || flags%10 > 1 || nodeWeights > maxColumns {
		in.refuse("these are not the format flags of a metis file; %s", wayOut)
	}
	leading, edgeWeights := flags/100+flags/10%10*max(nodeWeights, 1), flags%10 == 1

	edges := edgeStore{in: in}
	var node, listed, loops int64
	var imbalance uint64 // hashes of the edges, added from one end and taken from the other
	for line, ok := in.next(); ok; line, ok = in.next() {
		if line = trimBlanks(line); startsWithAny(line, "%") || node == int64(n) && len(line) == 0 {
			continue
		}
		if node == int64(n) {
			in.refuse("there are more lines than the %d nodes that this metis file declares; %s", n, wayOut)
		}
		for range leading {
			_, line = cutWord(line)
		}
		for u := int32(node); len(line) > 0; listed++ {
			var v int32
			if v, line = in.nodeNumber(line, n); edgeWeights {
				_, line = cutWord(line)
			}
			switch {
			case u < v:
				imbalance += pairHash(u, v)
				edges.add(u, v)
			case u > v:
				imbalance -= pairHash(v, u)
			default:
				loops++
				edges.add(u, v)
			}
		}
		node++
	}
	// The empty lines of isolated nodes at the end are often trimmed off.
	matches := listed == 2*declared || listed+loops == 2*declared
	switch {
	case !matches && node < int64(n):
		in.refuseTruncated(node, int64(n), "nodes")
	case !matches:
		refuse("this metis file declares %d edges, but lists %d neighbours and not twice as many; %s", declared, listed, wayOut)
	case imbalance != 0:
		refuse("this metis file does not list every edge at both ends (an empty line counts as a node); %s", wayOut)
	}
	return &Network{Nodes: n, Edges: edges.finish(), Labels: Labels{First: 1}}
}

func pairHash(u, v int32) uint64 { return random.Mix(uint64(u)<<32 | uint64(v)) }
