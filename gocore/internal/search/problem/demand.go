package problem

import (
	"cmp"
	"fmt"
	"slices"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Weights returns those of the nodes, or nil if there is no demand or it is between pairs.
func (p *Problem) Weights() []float64 {
	if p.Demand == nil {
		return nil
	}
	return p.Demand.Weights()
}

// HasPairDemand reports a demand that is no product of weights.
func (p *Problem) HasPairDemand() bool { return p.Demand != nil && p.Weights() == nil }

// SetDemand takes a demand in the caller's numbers, or nil.
func (p *Problem) SetDemand(ctl *task.Control, demand *distance.Demand) {
	var err error
	switch {
	case demand == nil:
	case demand.Nodes() != p.Nodes():
		err = fmt.Errorf("the demand is for %d nodes, but the network has %d", demand.Nodes(), p.Nodes())
	case demand.Weights() != nil:
		p.Demand, err = distance.NodeDemand(Reorder(p, demand.Weights())[:p.Nodes()])
	default:
		count := 0
		for u := range int32(p.Nodes()) {
			targets, _ := demand.From(u)
			count += len(targets)
		}
		pairs, amounts := arena.Make[graph.Edge](nil, count)[:0], arena.Make[float64](nil, count)[:0]
		for u := range int32(p.Nodes()) {
			targets, own := demand.From(u)
			for _, v := range targets {
				pairs = append(pairs, graph.Edge{u, v})
			}
			amounts = append(amounts, own...)
		}
		p.renumber(pairs)
		p.Demand, err = distance.PairDemand(ctl, p.Nodes(), pairs, amounts)
	}
	work.Must(err)
}

// HeaviestPairs returns up to most of the pairs that the search may choose and that have
// demand, those with the most in one direction first. A pair may be there in both.
func (p *Problem) HeaviestPairs(ctl *task.Control, most int) (pairs []graph.Edge) {
	type load struct {
		graph.Edge
		amount float64
	}
	var loads []load
	least := 0.0
	trim := func() {
		slices.SortStableFunc(loads, func(a, b load) int { return cmp.Compare(b.amount, a.amount) })
		loads = loads[:min(len(loads), most)]
	}
	work.Reserve(48 * int64(most))
	for u := range int32(p.Nodes()) {
		targets, amounts := p.Demand.From(u)
		for i, v := range targets {
			if amounts[i] > least && p.MayChoose(u, p.Head(v)) {
				loads = append(loads, load{graph.Edge{u, p.Head(v)}, amounts[i]})
			}
		}
		if work.Poll(ctl); len(loads) > 2*most && most > 0 {
			trim()
			least = loads[most-1].amount
		}
	}
	trim()
	for _, l := range loads {
		pairs = append(pairs, l.Edge)
	}
	return pairs
}
