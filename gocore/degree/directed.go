package degree

import (
	"fmt"
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/fulkerson"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	// maxDirectedNodes leaves each node one number as a tail and another as a head.
	maxDirectedNodes = graph.MaxNodes / 2

	liftSimpleArcs = "pass simple=False to allow loops and parallel arcs"
	liftBoth       = "pass simple=False and connected=False to allow loops, parallel arcs and several components"
)

// CheckDirected returns the number of arcs of a digraph with these out- and in-degrees, or an
// error that names the condition which rules every such digraph out. With simple, it may have no
// loops or parallel arcs; two opposite arcs are not parallel. With connected, each node must
// reach every other. It takes linear time.
func CheckDirected(ctl *task.Control, out, in []int32, simple, connected bool) (arcs int, err error) {
	defer work.Catch(&err)
	n := len(out)
	work.Must(checkSize(n))
	if n > maxDirectedNodes {
		return 0, fmt.Errorf("the sequence has %d nodes, but the limit for a digraph is %d", n, maxDirectedNodes)
	}
	if len(in) != n {
		return 0, fmt.Errorf("there are %d out-degrees, but %d in-degrees", n, len(in))
	}
	tails, heads := summarize(ctl, out, "out"), summarize(ctl, in, "in")
	if negative := blameEither(tails, heads, math.MinInt32, -1, "but a degree cannot be negative"); negative != nil {
		return 0, negative
	}
	switch {
	case tails.sum != heads.sum:
		return 0, fmt.Errorf("the out-degrees sum to %d and the in-degrees to %d, but every arc adds one to each", tails.sum, heads.sum)
	case tails.sum > graph.MaxEdges:
		return 0, fmt.Errorf("the degrees ask for %d arcs, but the limit is %d", tails.sum, graph.MaxEdges)
	}
	var crowded, closed, stranded *NodeError
	if simple {
		crowded, closed = checkSimple(ctl, tails, heads)
	}
	if connected && n > 1 {
		// Without such a node a multigraph will do: a cycle through all nodes, and any other arcs.
		stranded = blameEither(tails, heads, 0, 0, "so the graph cannot be strongly connected")
	}
	switch {
	case crowded != nil && stranded != nil:
		return 0, crowded.advise(fmt.Sprintf("also, a degree of 0 rules out a strongly connected one; %s", liftBoth))
	case crowded != nil:
		return 0, crowded.advise(liftSimpleArcs)
	case stranded != nil:
		return 0, stranded.advise(liftConnected)
	case connected && closed != nil:
		return 0, closed.advise(liftConnected + ", or " + liftSimpleArcs)
	}
	return tails.sum, nil
}

func (e *NodeError) advise(advice string) error { return &NodeError{e.Node, e.Problem + "; " + advice} }

// A side is the "out" or the "in" degrees.
type side struct {
	degrees     []int32
	kind        string
	sum         int
	least, most int32
}

func summarize(ctl *task.Control, degrees []int32, kind string) side {
	s := side{degrees: degrees, kind: kind, least: math.MaxInt32}
	work.Steps(ctl, len(degrees), func(lo, hi int) {
		sum, least, most := s.sum, s.least, s.most
		for _, k := range degrees[lo:hi] {
			sum, least, most = sum+int(k), min(least, k), max(most, k)
		}
		s.sum, s.least, s.most = sum, least, most
	})
	return s
}

// blameEither returns the first node with an out-degree from lo to hi, or else with such an in-degree, or nil.
func blameEither(tails, heads side, lo, hi int32, problem string) *NodeError {
	for _, s := range []side{tails, heads} {
		if s.most < lo || s.least > hi {
			continue
		}
		if v := slices.IndexFunc(s.degrees, func(k int32) bool { return lo <= k && k <= hi }); v >= 0 {
			return &NodeError{v, fmt.Sprintf("has %s-degree %d, %s", s.kind, s.degrees[v], problem)}
		}
	}
	return nil
}

// checkSimple returns why no simple digraph has these degrees. If one has, and no degree is 0,
// it returns why none is strongly connected.
func checkSimple(ctl *task.Control, tails, heads side) (crowded, closed *NodeError) {
	n := len(tails.degrees)
	crowded = blameEither(tails, heads, int32(n), math.MaxInt32, fmt.Sprintf("but in a simple digraph on %d nodes it can be at most %d", n, n-1))
	if crowded != nil || fulkerson.Loose(ctl, tails.degrees, heads.degrees, max(tails.most, heads.most)) {
		return crowded, nil
	}
	var scratch arena.Arena
	defer scratch.Release()
	for i, b := range fulkerson.Bounds(ctl, &scratch, tails.degrees, heads.degrees) {
		switch {
		case b.Demand > b.Room:
			return &NodeError{int(b.Node), fmt.Sprintf("is among the %d of the largest out-degrees, which sum to %d, but the in-degrees leave room for %d, "+
				"so no simple digraph has these degrees (the Fulkerson–Chen–Anstee condition)", i+1, b.Demand, b.Room)}, nil
		case closed == nil && b.Demand == b.Room && b.Full == 0 && i+1 < n:
			closed = &NodeError{int(b.Node), fmt.Sprintf("is among the %d of the largest out-degrees, which take all their arcs from each other in every simple digraph "+
				"with these degrees, so none is strongly connected", i+1)}
		}
	}
	return nil, closed
}
