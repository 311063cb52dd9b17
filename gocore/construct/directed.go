package construct

import (
	"fmt"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/wiring"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// GenerateDirected carries Generate over to digraphs, which the paper does not treat. Node i is
// the tail of out[i] arcs and the head of in[i]. First come a greedy tree out of a root and a
// greedy tree into it, whose arcs are accepted with probability P, and then a uniform pairing of
// the stubs that are left. Connected means strongly connected. It succeeds whenever a digraph of
// the requested kind exists. A dense simple one is completed by wiring.LayOffArcs instead.
//
// The result is written to arcs, which must be nil or hold exactly that many.
func GenerateDirected(ctl *task.Control, out, in []int32, opts Options, arcs []graph.Edge) (result []graph.Edge, err error) {
	defer work.Catch(&err)
	work.Must(opts.check())
	m, err := degree.CheckDirected(ctl, out, in, opts.Simple, opts.Connected)
	if err != nil {
		return nil, err
	}
	if arcs != nil && len(arcs) != m {
		return nil, fmt.Errorf("the output holds %d arcs, but the degrees give %d", len(arcs), m)
	}
	work.Reserve(8*int64(m) + 48*int64(len(out)))
	if arcs == nil {
		arcs = make([]graph.Edge, m)
	}
	// The repair has a limit on its rounds, which no known input reaches. Past it the stubs are
	// paired anew, which can give any digraph with these degrees.
	for seeds := random.New(opts.Seed, 0); !wireArcs(ctl, out, in, opts, &seeds, arcs); {
		opts.P = 0
	}
	return arcs, nil
}

// wireArcs fills arcs, and reports whether they are as connected as opts asks.
func wireArcs(ctl *task.Control, out, in []int32, opts Options, seeds *random.Source, arcs []graph.Edge) bool {
	var scratch arena.Arena
	defer scratch.Release()
	n := len(out)
	trees := growTrees(ctl, &scratch, out, in, opts, seeds.Uint64(), arcs)
	work.Report(ctl, 0.2, 0)
	var intact bool
	if opts.Simple && (isDense(out, in, len(arcs)) || hasTightArcs(ctl, out, in, len(arcs))) {
		intact = wiring.LayOffArcs(ctl, trees.outFree, trees.inFree, arcs, trees.size, seeds.Uint64())
	} else {
		nodes := arena.Make[int32](&scratch, n)
		for v := range nodes {
			nodes[v] = int32(v)
		}
		wiring.PairArcs(ctl, nodes, trees.outFree, trees.inFree, arcs[trees.size:], seeds.Uint64())
		scratch.Release()
		work.Report(ctl, 0.5, 0)
		intact = !opts.Simple || wiring.MakeSimpleArcs(ctl, n, arcs, trees.size, seeds.Uint64())
	}
	switch {
	case !opts.Connected || intact && trees.spanning:
		return true
	case opts.Simple:
		return wiring.ConnectStrongly(ctl, n, arcs, nil, seeds.Uint64())
	default:
		return wiring.ConnectMultiArcs(ctl, n, arcs, seeds.Uint64())
	}
}
