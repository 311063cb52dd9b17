package core

import (
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// ruleState is what a Builder needs only for a problem with rules.
type ruleState struct {
	graph *rewire.Graph // for repair
	// parts holds the components so far, if the graph is nearly a tree. Its forest then
	// cannot spare an edge for a node that a kept edge has attached already.
	parts forest.Forest
}

func newRuleState(owner *arena.Arena, p *problem.Problem) *ruleState {
	if p.Rules == nil {
		return nil
	}
	r := &ruleState{graph: rewire.New(owner, p)}
	if !p.Directed() && float64(p.Edges) < tuning.NearlyTree*float64(p.Nodes()) {
		r.parts = forest.New(owner, p.Nodes())
	}
	return r
}

// joinKept starts a construction with the kept edges.
func (b *Builder) joinKept() {
	clear(b.rules.parts)
	for _, e := range b.problem.Rules.Kept() {
		b.join(e[0], e[1])
		if b.rules.parts != nil {
			b.rules.parts.Union(e[0], e[1])
		}
	}
}

// mayHang reports whether the forest should hang child from parent, and notes it if so.
func (b *Builder) mayHang(parent, child int32) bool {
	return b.rules == nil || b.rules.parts == nil || b.free[child] > 0 && b.rules.parts.Union(parent, child)
}

// repair makes the edges, in place, those of a graph of the problem; or it returns nil.
func (r *ruleState) repair(ctl *task.Control, budget *work.Budget, rng *random.Source, edges []graph.Edge) []graph.Edge {
	r.graph.Load(ctl, edges)
	if r.graph.Repair(ctl, budget, rng, tuning.Patience) != nil {
		return nil
	}
	return r.graph.Edges(ctl, edges)
}
