package local

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/screen"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A mover changes a graph under all the rules: it draws cycles that suit them, keeps the
// graph connected or bridgeless, and books the usage.
type mover struct {
	*ledger
	graph  *rewire.Graph
	drawer *rewire.Drawer
	routes *rewire.Routes
	ends   [tuning.GuidedEnds]int32
	guides []*adjacency.Arrays // other graphs of the problem
}

func newMover(g *rewire.Graph, l *ledger) *mover {
	return &mover{ledger: l, graph: g, drawer: rewire.NewDrawer(nil, g), routes: rewire.NewRoutes(g)}
}

// reset catches up with a graph that was replaced.
func (m *mover) reset(ctl *task.Control) {
	m.drawer.Reset(ctl)
	m.ledger.reset(ctl, m.graph)
}

// draw returns a cycle that can be turned, or nil. It is valid until the next call.
func (m *mover) draw(c *Chain) rewire.Cycle {
	if len(m.guides) > 0 && c.Rng.Float() < tuning.GuidedShare {
		cycle := m.drawer.Toward(c.Rng, random.Pick(c.Rng, m.guides), m.ends[:])
		c.Meter.Add(tuning.CycleUnits(2 * (4 + len(cycle))))
		return cycle
	}
	if m.rules.Confines() && m.graph.Problem.Directed() && c.Rng.Float() < tuning.WanderShare {
		cycle, ends := m.drawer.Wander(c.Rng, m.ends[:])
		c.Meter.Add(tuning.WanderUnits(ends))
		return cycle
	}
	length, draw := 4, c.Rng.Float()
	if draw < tuning.LongCycleShare {
		length = 8
	} else if draw < tuning.LongCycleShare+tuning.TripleShare {
		length = 6
	}
	c.Meter.Add(tuning.Slowed(m.graph.Vertices(), tuning.CycleUnits(length)))
	if cycle := rewire.Cycle(m.ends[:length]); m.drawer.Draw(c.Rng, cycle) {
		return cycle
	}
	return nil
}

// drawSwap is the same for a screen.
func (m *mover) drawSwap(rng *random.Source) (move rewire.Move, valid bool) {
	valid = m.drawer.Draw(rng, move[:])
	return move, valid
}

// survives reports whether a cycle leaves the graph connected, and bridgeless if it must be.
func (m *mover) survives(meter *work.Meter, cycle rewire.Cycle) bool {
	m.routes.Arcs = 0
	survives := m.routes.Survive(cycle, m.rules.Bridgeless())
	meter.Add(tuning.Slowed(m.graph.Vertices(), tuning.RouteUnits(m.routes.Arcs)))
	return survives
}

// note books a cycle that was turned.
func (m *mover) note(cycle rewire.Cycle, rise problem.Usage) {
	m.drawer.Note(cycle)
	m.used = m.used.Plus(rise)
}

// A cycler walks by cycles that an evaluator judges, and that pay for their usage.
type cycler struct {
	*mover
	evaluator evaluate.CycleEvaluator
	best      *[]graph.Edge // the chain's best graph within the caps; nil if that is not wanted
	// gain is about the most by which a recent move has lowered the energy. A move that
	// costs far more is not worth measuring.
	gain float64
}

// newCycler takes the graph's energy for each edge. Without a place for the best graph,
// the walk never crosses a cap.
func newCycler(g *rewire.Graph, evaluator evaluate.CycleEvaluator, edgeEnergy float64, best *[]graph.Edge) *cycler {
	return &cycler{newMover(g, newLedger(g.Problem, edgeEnergy)), evaluator, best, edgeEnergy * tuning.FirstChangePrice}
}

func (w *cycler) try(c *Chain, cycle rewire.Cycle) bool {
	usage := cycle.Usage(w.rules)
	charge := w.charge(usage)
	allowance := c.Allowance() - charge
	if w.best == nil && !w.rules.Affords(w.used.Plus(usage)) {
		return false
	}
	if -allowance > w.gain*tuning.Hope*float64(random.RoughExponential(c.Rng.Uint64())) {
		return false
	}
	if (w.rules.Bridgeless() || w.graph.Problem.Nodes() > tuning.SmallNodes || w.best == nil) && !w.survives(c.Meter, cycle) {
		return false
	}
	rise, made := w.evaluator.TryCycle(c.Meter, cycle, allowance)
	if !made {
		return false
	}
	w.note(cycle, usage)
	w.gain = max(float64(-rise), w.gain*tuning.GainMemory)
	cost := w.evaluator.Cost()
	if !w.rules.Affords(w.used) {
		cost = problem.Worst
	}
	if c.Record(int64(float64(rise)+charge), cost) && w.best != nil {
		*w.best = w.graph.Edges(nil, *w.best)
	}
	return true
}

// walk tries a batch of drawn cycles.
func (w *cycler) walk(c *Chain) (tried int) {
	for i := 0; i < tuning.SwapBatch && c.Running(); i++ {
		w.steer(c.Meter.Used())
		if cycle := w.draw(c); cycle != nil {
			w.try(c, cycle)
			tried++
		}
	}
	return tried
}

// screened returns the walk that also tries the swaps which a screen expects to succeed.
// For each step of the screen it also draws some batches blindly, since a screen knows only swaps.
func (w *cycler) screened(estimates *screen.Screen, batches int) Walk {
	return func(c *Chain) int {
		w.steer(c.Meter.Used())
		test := screen.Test{Temperature: c.Temperature, Draw: w.drawSwap, Prices: w.prices}
		tried := estimates.Step(c.Meter, test, func(move rewire.Move, _ float64) bool {
			return c.Running() && w.try(c, move[:])
		})
		for range batches {
			tried += w.walk(c)
		}
		return tried
	}
}
