package rewire

import (
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Obeys reports whether the move removes no kept edge and adds no forbidden one.
func (m Move) Obeys(rules *problem.Rules) bool { return rules == nil || m.obeys(rules) }

// obeys stands apart so that the test for nil is inlined.
func (m Move) obeys(rules *problem.Rules) bool {
	a, b, c, d := m[0], m[1], m[2], m[3]
	return !rules.Forbids(a, d) && !rules.Forbids(c, b) && !rules.Keeps(a, b) && !rules.Keeps(c, d)
}

// EachMovable visits the edges that are not kept.
func (g *Graph) EachMovable(ctl *task.Control, visit func(u, v int32)) {
	work.Steps(ctl, g.Vertices(), func(lo, hi int) {
		for u := int32(lo); u < int32(hi); u++ {
			for _, v := range g.Movable(u) {
				if u < v {
					visit(u, v)
				}
			}
		}
	})
}

// Movable returns the neighbours that v may lose.
func (g *Graph) Movable(v int32) []int32 { return g.Of(v)[g.Problem.Rules.KeptAt(v):] }
