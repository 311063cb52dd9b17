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
// the requested kind exists.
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
	n := len(out)
	work.Reserve(8*int64(m) + 48*int64(n))
	if arcs == nil {
		arcs = make([]graph.Edge, m)
	}
	seeds := random.New(opts.Seed, 0)

	var scratch arena.Arena
	defer scratch.Release()
	trees := growTrees(ctl, &scratch, out, in, opts, seeds.Uint64(), arcs)
	work.Report(ctl, 0.2, 0)
	nodes := arena.Make[int32](&scratch, n)
	for v := range nodes {
		nodes[v] = int32(v)
	}
	wiring.PairArcs(ctl, nodes, trees.outFree, trees.inFree, arcs[trees.size:], seeds.Uint64())
	scratch.Release()
	work.Report(ctl, 0.5, 0)

	if opts.Simple && !wiring.MakeSimpleArcs(ctl, n, arcs, trees.size, seeds.Uint64()) {
		trees.spanning = false
	}
	switch {
	case !opts.Connected || trees.spanning:
	case opts.Simple:
		for !wiring.ConnectStrongly(ctl, n, arcs, nil, seeds.Uint64()) {
		}
	default:
		wiring.ConnectMultiArcs(ctl, n, arcs)
	}
	return arcs, nil
}
