package analysis

import (
	"fmt"

	"dbcm/gocore/construct"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// ConnectionProbability returns the share of connected graphs among the given
// number of draws of the model. Draw i has the seed opts.Seed + i. The paper's
// model is the one with opts.Simple and opts.Connected unset.
func ConnectionProbability(ctl *task.Control, degrees []int32, opts construct.Options, draws int) (share float64, err error) {
	defer work.Catch(&err)
	if draws < 1 {
		return 0, fmt.Errorf("draws is %d, but at least one is needed", draws)
	}
	step := work.Silent(ctl, ctl.Workers())
	var edges []graph.Edge
	connected := 0
	for draw := range draws {
		work.Poll(ctl)
		edges, err = construct.Generate(step, degrees, opts, edges)
		work.Must(err)
		_, components, err := graph.Components(step, len(degrees), edges)
		work.Must(err)
		if components == 1 {
			connected++
		}
		opts.Seed++
		work.Report(ctl, float64(draw+1)/float64(draws), 0)
	}
	return float64(connected) / float64(draws), nil
}
