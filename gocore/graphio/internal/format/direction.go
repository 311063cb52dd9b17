package format

import (
	"math"
	"regexp"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/graphio/internal/table"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
)

// direction is what a file declares. Where it is silent, a row may be an arc.
type direction struct {
	hasArcs    bool
	undirected bool    // every edge is
	twoWay     []int32 // or these are; kept only if direction is wanted
}

// declareAll notes whether all the edges are arcs.
func (in *input) declareAll(arcs bool) { in.hasArcs, in.undirected = arcs, !arcs }

var (
	saysDirected   = regexp.MustCompile(`(?i)\b(directed|digraph)\b`)
	deniesDirected = regexp.MustCompile(`(?i)\b(un|non|not)\W?directed|directed\W+(no|false|0)\b`)
)

// noteArcs notes that a table of edges is named .arcs, or called directed above its rows.
func (in *input) noteArcs(t *table.Table) {
	hasComment := func(words *regexp.Regexp) bool {
		return slices.ContainsFunc(t.Comments, func(r table.Row) bool { return r.Line < t.Rows[0].Line && words.MatchString(r.Text) })
	}
	in.hasArcs = in.Extension() == ".arcs" || hasComment(saysDirected) && !hasComment(deniesDirected)
}

// declareLast notes whether the edge that was added last is an arc.
func (in *input) declareLast(edges *collect.Edges, arc bool) {
	if arc {
		in.hasArcs = true
	} else if in.Directed {
		in.twoWay = append(limit.WithRoom(in.twoWay, 1, 4), int32(edges.Len()-1))
	}
}

// orient makes the network directed if that is wanted, adding the reverse of each
// edge that is declared undirected.
func (in *input) orient(net *collect.Network) {
	if !in.Directed {
		if in.Weighted && in.hasArcs {
			in.Warn("the file is directed, but direction was ignored, and of opposite arcs the shorter was kept; pass directed=True to follow the arcs")
		} else if in.WarnOfArcs && in.hasArcs && !net.Directed {
			in.Warn("the file is directed, but direction was ignored; pass directed=True to follow the arcs, or directed=False to confirm that")
		}
		return
	}
	listed, more := net.Edges, len(in.twoWay)
	if in.undirected {
		more = len(listed)
	}
	if len(listed)+more > graph.MaxEdges {
		fault.Refuse("there are more arcs than the limit of %d", graph.MaxEdges)
	}
	net.Directed, net.Edges = true, append(in.Allocate.Make(len(listed) + more)[:0], listed...)
	if net.Weights != nil {
		net.Weights = limit.WithRoom(net.Weights, more, 8)
	}
	work.Steps(in.Ctl, more, func(lo, hi int) {
		for next := lo; next < hi; next++ {
			i := next
			if !in.undirected {
				i = int(in.twoWay[next])
			}
			if e := listed[i]; e[0] != e[1] {
				if net.Edges = append(net.Edges, graph.Edge{e[1], e[0]}); net.Weights != nil {
					net.Weights = append(net.Weights, net.Weights[i])
				}
			}
		}
	})
}

// A balance is zero, all but surely, only if each edge was added once in each
// direction, with the same length.
type balance uint64

func (b *balance) add(u, v int32, length float64) {
	hash := balance(random.Mix(uint64(min(u, v))<<32 | uint64(max(u, v))))
	if length != 0 {
		hash = balance(random.Mix(uint64(hash) ^ math.Float64bits(length)))
	}
	if u < v {
		*b += hash
	} else if u > v {
		*b -= hash
	}
}

func isBalanced(edges []graph.Edge) bool {
	var b balance
	for _, e := range edges {
		b.add(e[0], e[1], 0)
	}
	return b == 0
}

// fold drops the second direction of edges that are all listed in both, unless
// direction is wanted.
func (in *input) fold(net *collect.Network) {
	if !in.Directed {
		net.Drop(func(i int) bool { return net.Edges[i][0] > net.Edges[i][1] })
	}
}

// checkMirror warns of a matrix of lengths that is read as undirected, but is
// neither symmetric nor a triangle. It reports whether there was no need to.
// Without lengths, it notes that such a matrix has arcs.
func (in *input) checkMirror(net *collect.Network) bool {
	hasHalf := func(end int) bool {
		return slices.ContainsFunc(net.Edges, func(e graph.Edge) bool { return e[end] < e[1-end] })
	}
	if in.takeLengths(net); !in.Weighted && !in.WarnOfArcs || in.Directed || !hasHalf(0) || !hasHalf(1) {
		return true
	}
	if !in.Weighted {
		in.hasArcs = !isBalanced(net.Edges)
		return true
	}
	byNode := arena.Make[balance](nil, net.Nodes)
	for i, e := range net.Edges {
		byNode[min(e[0], e[1])].add(e[0], e[1], net.Weights[i])
	}
	node := slices.IndexFunc(byNode, func(b balance) bool { return b != 0 })
	if node >= 0 {
		in.Warn("the matrix is not symmetric, as the row and the column of node %s differ, so the shorter of each two mirror entries was kept; pass directed=True to read them as arcs", fault.Show(net.Labels.Append(nil, int32(node))))
	}
	return node < 0
}
