package construct

import (
	"fmt"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/wiring"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Options selects a variant of the model. The zero value is the configuration
// model; with P alone set it is the paper's model exactly.
type Options struct {
	// P is the probability that an edge of the greedy tree is accepted.
	P float64
	// Simple rewires loops and parallel edges away.
	Simple bool
	// Connected joins the components.
	Connected bool
	// Retry lets a node keep trying until its stubs are used, as the paper's
	// Algorithm 1 reads. Otherwise a rejected edge spends the stub, which
	// matches the paper's table better.
	Retry bool
	Seed  uint64
}

func (o Options) check() error {
	if !(o.P >= 0 && o.P <= 1) {
		return fmt.Errorf("p is a probability and must lie in [0, 1], not %v", o.P)
	}
	return nil
}

// Generate returns a graph in which node i has degree degrees[i]: a greedy tree
// whose edges are accepted with probability P, in the order of construction,
// followed by a uniform pairing of the stubs that are left. It succeeds, in
// near-linear time, whenever a graph of the requested kind exists. In a simple
// graph that is dense, or whose hubs are, the stubs that are left are joined by
// wiring.LayOff instead.
//
// The edges are written to out, which must be nil or hold exactly that many.
func Generate(ctl *task.Control, degrees []int32, opts Options, out []graph.Edge) (edges []graph.Edge, err error) {
	defer work.Catch(&err)
	work.Must(opts.check())
	m, err := degree.Check(degrees, opts.Simple, opts.Connected)
	if err != nil {
		return nil, err
	}
	if out != nil && len(out) != m {
		return nil, fmt.Errorf("the output holds %d edges, but the degrees give %d", len(out), m)
	}
	n := len(degrees)
	work.Reserve(8*int64(m) + 8*int64(n))
	if out == nil {
		out = make([]graph.Edge, m)
	}
	seeds := random.New(opts.Seed, 0)

	var scratch arena.Arena
	defer scratch.Release()
	nodes, free := rank.ByDegree(ctl, &scratch, degrees)
	dense := opts.Simple && (isDense(degrees, degrees, 2*m) || hasDenseCore(free, m) || isTight(free, m))
	tree := growTree(ctl, nodes, free, opts, seeds.Uint64(), out)
	work.Report(ctl, 0.2, 0)
	var intact bool
	if dense {
		intact = wiring.LayOff(ctl, degrees, nodes, out, tree, seeds.Uint64())
		scratch.Release()
	} else {
		wiring.Pair(ctl, nodes, free, out[tree:], seeds.Uint64())
		scratch.Release()
		work.Report(ctl, 0.6, 0)
		intact = !opts.Simple || wiring.MakeSimple(ctl, n, out, tree, seeds.Uint64())
	}
	spanning := intact && tree == n-1
	if opts.Connected && !spanning {
		wiring.Connect(ctl, n, out)
	}
	return out, nil
}
