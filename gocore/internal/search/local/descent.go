package local

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/screen"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"math"
)

// A descent makes every swap that passes a screen, and measures only at checkpoints.
type descent struct {
	search *Search
	budget *work.Budget
	graph  *rewire.Graph
	screen *screen.Screen
	mover  *mover       // nil if plain swaps will do
	edges  []graph.Edge // room to list the graph

	startCost, bestCost problem.Cost
	best                []graph.Edge // its own copy of the graph with bestCost
	caution             float64      // added to the margin, for each rollback

	interval, due float64 // shares of the budget: between checkpoints, and of the next
	steps         int     // since the last
	stall         Stall
	stalled       bool
}

// An End is the reason why a descent returned.
type End int

const (
	Spent   End = iota // its budget, or it was stopped
	Stalled            // it gained too little
	TooDeep            // the paths are too long for a screen, so it did nothing
)

// Descend improves a connected graph, which it does not change. It offers its graph now and
// then, at the end, and after a stop.
func (s *Search) Descend(budget *work.Budget, start []graph.Edge) End {
	if budget.Left(s.Ctl.Workers()) < screen.LeastUnits(s.Vertices(), s.Edges, tuning.LeastLevels) {
		return Spent
	}
	levels := screen.Levels(s.Ctl, s.Problem, start, &s.Rng)
	if levels > tuning.MostLevels {
		return TooDeep
	}
	if budget.Left(s.Ctl.Workers()) < screen.LeastUnits(s.Vertices(), s.Edges, levels) {
		return Spent
	}
	var scratch arena.Arena
	defer scratch.Release()
	return s.newDescent(&scratch, budget, start, levels).run()
}

func (s *Search) newDescent(owner *arena.Arena, budget *work.Budget, start []graph.Edge, levels int) *descent {
	d := &descent{search: s, budget: budget, graph: rewire.New(owner, s.Problem)}
	d.graph.Load(s.Ctl, start)
	d.screen = screen.New(s.Ctl, owner, d.graph, levels, &s.Rng)
	d.edges = arena.Make[graph.Edge](owner, s.Edges)
	d.best = append(arena.Make[graph.Edge](owner, s.Edges)[:0], start...)
	d.startCost = s.Best.Offer(budget, d.best)
	d.bestCost = d.startCost
	if s.NeedsCycles() && (s.Rules != nil || s.Demand == nil) {
		d.mover = newMover(d.graph, newLedger(s.Problem, d.startCost.Mean*float64(s.Nodes())*float64(s.Nodes())/float64(s.Edges)))
		d.mover.setPace(tuning.DescentPace)
		d.mover.stayWithin()
		d.mover.reset(s.Ctl)
	}
	d.interval = min(1.0/tuning.Checkpoints, tuning.CheckpointUnits/float64(budget.Left(s.Ctl.Workers())+1))
	if s.Whole != nil {
		d.stall = s.NewStall(d.startCost.Mean)
		own := (1 - s.Whole.Used()) * float64(budget.Left(1)) / float64(s.Whole.Left(1)+1) // its share of the whole
		d.interval = min(d.interval, tuning.StallShare/own)
	}
	d.due = d.interval
	return d
}

func (d *descent) run() End {
	s := d.search
	hottest := tuning.DescentTemperature * float64(s.Nodes()) * float64(s.Nodes()) / float64(s.Edges)
	if d.isCold() {
		hottest = 0
	}
	schedule := Schedule{Target: func(progress float64) float64 { return hottest * max(0, 1-progress/tuning.DescentFreeze) }}
	chain := Chain{Best: problem.Worst}
	// A stop may cut a step short, but never a swap.
	stop := work.Try(func() {
		chain.Anneal(work.NewMeter(d.budget, func() bool { return d.stalled || s.Done() }), &s.Rng, schedule, d.step)
		if d.stalled && !d.screen.Sparse() { // elsewhere the noise is hotter than the temperature
			d.due = math.Inf(1)
			quench := Schedule{Target: func(float64) float64 { return 0 }}
			chain.Anneal(work.NewMeter(d.budget.Part(d.interval), s.Done), &s.Rng, quench, d.step)
		}
	})
	if d.steps > 0 {
		s.Submit(d.budget, d.graph, d.edges)
	}
	work.Must(stop)
	if d.stalled {
		return Stalled
	}
	return Spent
}

// isCold reports that the noise of the estimates is heat enough. More would only make swaps
// that gain nothing, and put the weights out of date.
func (d *descent) isCold() bool { return d.screen.Noisy() && d.mover == nil }

func (d *descent) step(c *Chain) (tried int) {
	progress := c.Meter.Used()
	if progress > d.due && d.steps >= tuning.CheckpointSteps {
		d.checkpoint()
		d.due = progress + d.interval
		if d.stalled = d.stall.Reached(); d.stalled {
			c.Meter.Flush()
			return 0
		}
	}
	d.steps++
	test := screen.Test{
		Margin:      d.caution + tuning.DescentMargin,
		Confirmed:   tuning.ConfirmedShare,
		Doubt:       tuning.FirstDoubt + float64((tuning.LastDoubt-tuning.FirstDoubt)*progress),
		Temperature: c.Temperature,
	}
	if d.isCold() {
		test.Confirmed = tuning.ColdConfirmedShare
	}
	if d.mover != nil {
		d.mover.steer(progress)
		test.Draw, test.Prices = d.mover.drawSwap, d.mover.prices
	}
	return d.screen.Step(c.Meter, test, func(move rewire.Move, _ float64) bool { return d.try(c.Meter, move) })
}

// try makes a swap unless that would break a cap, or make a cut that repair would have to mend.
func (d *descent) try(meter *work.Meter, move rewire.Move) bool {
	if m := d.mover; m != nil {
		usage := rewire.Cycle(move[:]).Usage(m.rules)
		if !m.rules.Affords(m.used.Plus(usage)) || !m.survives(meter, move[:]) {
			return false
		}
		m.note(move[:], usage)
	}
	d.graph.Make(move)
	return true
}

// checkpoint offers the graph, and rolls back to the best one if the descent has gone
// astray. In a large, dense graph a swap matters so little that more can pass by luck
// than by merit; in a small one, only the temperature makes it worse for a while. Under a
// cap, a good edge that was lost by luck seldom comes back.
func (d *descent) checkpoint() {
	cost := d.search.Submit(d.budget, d.graph, d.edges).Cost // swaps made together can cut off a few nodes
	d.steps = 0
	d.stall.Note(cost.Mean)
	switch {
	case problem.MeanOnly.Better(cost, d.bestCost):
		d.bestCost = cost
		d.best, d.edges = d.edges, d.best
	case cost == problem.Worst || d.screen.Sparse() && problem.MeanOnly.Better(d.startCost, cost) || d.search.Rules.Capped():
		d.graph.Load(d.search.Ctl, d.best)
		d.screen.Reset()
		if d.mover != nil {
			d.mover.reset(d.search.Ctl)
		}
		d.caution++
	}
}
