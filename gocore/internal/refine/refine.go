package refine

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/wiring"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	// The rules tighten from the first step to the last (see Rules).
	firstMargin, lastMargin = 1.5, 2.5
	firstDoubt, lastDoubt   = 1.0, 0.1
	firstTemperature        = 0.01 // per node; it reaches 0 just before the end

	// An offer costs a measurement, so there are few; but a stop loses the work
	// since the last, so a long run has one at least every that many units.
	checkpoints, checkpointUnits = 6, 2e10
)

// Run improves a simple connected graph, which it does not change, until the
// budget is spent. Now and then, and at the end, it passes its graph to offer,
// which must copy it and returns its average path length. It returns at once
// where NewRacer declines.
func Run(ctl *task.Control, budget *work.Budget, degrees []int32, start []graph.Edge, seed uint64, offer func([]graph.Edge) float64) {
	var scratch arena.Arena
	defer scratch.Release()
	r := NewRacer(ctl, &scratch, degrees, start, seed, budget.Left(ctl.Workers()))
	if r == nil {
		return
	}
	edges := arena.Make[graph.Edge](&scratch, len(start))
	interval := min(1.0/checkpoints, checkpointUnits/float64(budget.Left(ctl.Workers())+1))
	offeredAt, offered, caution, before := 0, 0.0, 0.0, offer(start)
	for used := 0.0; used < 1; {
		budget.Spend(r.Step(Rules{
			Margin:      caution + firstMargin + float64((lastMargin-firstMargin)*used),
			Doubt:       firstDoubt + float64((lastDoubt-firstDoubt)*used),
			Temperature: firstTemperature * float64(len(degrees)) * max(0, 1-used/0.9),
		}, nil))
		if used = budget.Used(); used >= 1 || used > offered+interval && r.step >= offeredAt+16 {
			offered, offeredAt = used, r.step
			// Swaps made together can, rarely, cut off a few nodes.
			if edges = r.g.Edges(edges[:0]); wiring.Connect(ctl, len(degrees), edges) {
				r.Load(edges)
			}
			// In a large, dense graph one swap matters so little that luck can win
			// more races than merit.
			if offer(edges) > before && r.reach.cycle > longestRace && used < 1 {
				r.Load(start)
				caution++
			}
		}
	}
}
