package search

import (
	"math"
	"sync/atomic"
	"time"

	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// progress reports each new best path length, and between them the share of the
// budget that is gone: a search may run for long without an improvement.
type progress struct {
	ctl    *task.Control
	budget *work.Budget
	best   atomic.Uint64 // the bits of a float64
	quit   chan struct{}
}

func startProgress(ctl *task.Control, budget *work.Budget) *progress {
	p := &progress{ctl: ctl, budget: budget, quit: make(chan struct{})}
	go func() {
		ticker := time.NewTicker(200 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-p.quit:
				return
			case <-ticker.C:
				p.report()
			}
		}
	}()
	return p
}

func (p *progress) show(aspl float64) {
	p.best.Store(math.Float64bits(aspl))
	p.report()
}

func (p *progress) report() {
	work.Report(p.ctl, p.budget.Used(), math.Float64frombits(p.best.Load()))
}

// stop returns once no further report can come.
func (p *progress) stop() { p.quit <- struct{}{} }
