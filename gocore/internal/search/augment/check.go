package augment

import (
	"fmt"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Check aborts where it can tell that no count new edges, of which the kept ones are some,
// obey the rules.
func Check(ctl *task.Control, p *problem.Problem, count int) {
	free := p.Edges - len(p.Rules.Kept())
	if p.Directed() {
		checkStrongComponents(ctl, p, count, free)
	} else {
		checkComponents(ctl, p, count, free)
	}
	if p.Rules.Bridgeless() {
		checkBridges(ctl, p, count, free)
	}
	checkRoom(ctl, p, count, free)
}

func checkComponents(ctl *task.Control, p *problem.Problem, count, free int) {
	parts, components := forest.Of(ctl, p.Nodes(), p.Rules.Kept())
	if components-1 > free {
		work.Abort(fmt.Errorf("the graph has %d components, and joining them takes %s, but count is %d; raise count, or take the largest component alone",
			components, problem.Count(components-1+count-free, "new edge"), count))
	}
	if components == 1 {
		return
	}
	if apart, found := p.Separated(ctl, parts); found {
		work.Abort(problem.Impossible(p.BlameEdge(apart, 0, "cannot be connected by the pairs that are allowed and have room"), p.Loosen(apart)))
	}
}

// checkStrongComponents requires an arc for each source, and one for each sink. Without rules
// that many are enough (Eswaran and Tarjan).
func checkStrongComponents(ctl *task.Control, p *problem.Problem, count, free int) {
	c := condense(ctl, p, p.Rules.Kept())
	if needed := max(c.sources(), c.sinks()); needed > free {
		work.Abort(fmt.Errorf("the graph has %d strong components, and making it strongly connected takes %s, but count is %d; raise count, or take the largest strong component alone",
			c.parts, problem.Count(needed+count-free, "new arc"), count))
	}
	if c.parts > 1 {
		p.CheckPaths(ctl)
	}
}

// checkBridges requires an edge for each single node, and an end for each tip.
func checkBridges(ctl *task.Control, p *problem.Problem, count, free int) {
	s := newSkeleton(ctl, p, p.Rules.Kept())
	_, ends := s.tips()
	needed := (ends + 1) / 2
	for _, degree := range s.degrees {
		if degree == 0 && ends > 0 {
			needed++
		}
	}
	if needed > free {
		cause := fmt.Errorf("making the graph bridgeless takes at least %s, but count is %d", problem.Count(needed+count-free, "new edge"), count)
		work.Abort(problem.Impossible(cause, "raise count, or drop bridgeless"))
	}
}

// checkRoom requires enough ends and pairs, and the shortest pairs to be within the cap.
func checkRoom(ctl *task.Control, p *problem.Problem, count, free int) {
	tails, heads := 0, 0
	for v := range int32(p.Nodes()) {
		tails, heads = tails+p.Unkept(v), heads+p.Unkept(p.Head(v))
	}
	var pairs []graph.Edge
	most, listed := tails/2, false
	if p.Directed() {
		most = min(tails, heads)
	}
	if p.Rules.Local() || p.Nodes()*p.Nodes() <= tuning.ListedPairs {
		if pairs, listed = p.Choices(ctl, tuning.ListedPairs); listed {
			most = min(most, len(pairs))
		}
	}
	if most < free {
		cause := fmt.Errorf("count is %d, but there is room for at most %s", count, problem.Count(most+count-free, "new edge"))
		work.Abort(problem.Impossible(cause, "add fewer, or "+p.Loosen(0)))
	}
	least := p.Rules.UsageOf(ctl, p.Rules.Kept())
	if listed && p.Rules.Capped() {
		lengths := make([]float64, len(pairs))
		for i, e := range pairs {
			lengths[i] = p.Rules.Length(e[0], e[1])
		}
		slices.Sort(lengths)
		for _, length := range lengths[:free] {
			least[problem.Length] += length
		}
	}
	if !p.Rules.Affords(least) {
		work.Abort(p.Exceeded(problem.Length, least, true))
	}
}
