package rewire

import (
	"slices"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A repair is one call of Repair.
type repair struct {
	*Graph
	ctl    *task.Control
	rng    *random.Source
	budget *work.Budget
	// It gives up after least failed rounds if the budget is spent, and else after most.
	failures, least, most int
	tries                 int64        // at a link, for the budget
	trails                *trailSearch // nil until it is needed
}

// Repair makes the graph simple and connected with every slot taken, changing few of
// its edges and breaking no rule but the caps. It takes near-linear time unless the rules are tight.
//
// It gives up after that many failed rounds. The error is a *problem.Refusal that names a node.
func (g *Graph) Repair(ctl *task.Control, budget *work.Budget, rng *random.Source, patience int) error {
	return (&repair{Graph: g, ctl: ctl, rng: rng, budget: budget, least: patience, most: patience}).run()
}

// Insist is Repair for a graph without which there is no result. It goes on while the budget lasts.
func (g *Graph) Insist(ctl *task.Control, budget *work.Budget, rng *random.Source) error {
	return (&repair{Graph: g, ctl: ctl, rng: rng, budget: budget, least: tuning.Patience, most: tuning.MostPatience}).run()
}

// givesUp counts a failed round.
func (r *repair) givesUp() bool {
	r.charge()
	r.failures++
	return r.failures > r.most || r.failures > r.least && r.budget.Used() >= 1
}

func (r *repair) charge() {
	r.budget.Spend(r.tries * tuning.RepairTryUnits)
	r.tries = 0
}

func (r *repair) run() error {
	g := r.Graph
	r.budget.Spend(tuning.RepairUnits(g.Vertices(), g.Problem.Edges))
	defer r.charge()
	r.dropRepeats()
	if g.firm == nil {
		g.firm = slices.Clone(g.taken)
	}
	if rules := g.Problem.Rules; rules.Local() {
		r.pairNearby()
	} else {
		for r.pairStubs() && rules != nil { // under sides, each pass leaves a few
		}
	}
	if err := r.fillByTrails(unpinned); err != nil {
		return err
	}
	if err := r.connect(); err != nil || !g.Problem.Rules.Bridgeless() {
		return err
	}
	return r.removeBridges()
}

func (r *repair) dropRepeats() {
	seenBy := arena.Make[int32](nil, r.Vertices()) // plus one
	work.Steps(r.ctl, r.Vertices(), func(lo, hi int) {
		for u := int32(lo); u < int32(hi); u++ {
			neighbours := r.Of(u)
			r.taken[u] = 0
			for _, v := range neighbours {
				if seenBy[v] != u+1 {
					seenBy[v] = u + 1
					r.push(u, v)
				}
			}
		}
	})
}

// stubs returns each node once for each free slot, in random order.
// With direction, tails and heads take turns.
func (r *repair) stubs() (stubs []int32) {
	for v := range int32(r.Vertices()) {
		for range r.Room(v) {
			stubs = append(stubs, v)
		}
	}
	random.Shuffle(r.rng, stubs)
	if !r.Problem.Directed() {
		return stubs
	}
	inTurns, next := make([]int32, len(stubs)), map[bool]int{true: 0, false: 1}
	for _, v := range stubs {
		inTurns[next[r.Problem.IsTail(v)]] = v
		next[r.Problem.IsTail(v)] += 2
	}
	return inTurns
}

// pairNearby joins free slots to those of drawn partners, and leaves those for which that fails.
func (r *repair) pairNearby() {
	for i, u := range r.stubs() {
		if i%1024 == 0 {
			work.Poll(r.ctl)
		}
		for try := 0; try < tuning.MergeTries && r.Room(u) > 0; try++ {
			if v := r.Problem.DrawNear(r.rng, u, tuning.ShortPartners+2*try); r.Room(v) > 0 && r.CanLink(u, v) {
				r.Link(u, v)
				break
			}
		}
	}
}

// pairStubs joins free slots at random, and leaves those for which that fails. It reports
// whether it left some, but less than half.
func (r *repair) pairStubs() (again bool) {
	stubs, left := r.stubs(), 0
	count := len(stubs)
	for ; len(stubs) > 0; stubs = stubs[2:] {
		work.Poll(r.ctl)
		for try := 0; try < tuning.PairTries && !r.CanLink(stubs[0], stubs[1]); try++ {
			other := 1 + r.rng.Below(len(stubs)-1)
			if r.Problem.Directed() {
				other |= 1
			}
			stubs[1], stubs[other] = stubs[other], stubs[1]
		}
		if r.CanLink(stubs[0], stubs[1]) {
			r.Link(stubs[0], stubs[1])
		} else if !r.splice(stubs[0], stubs[1]) {
			left += 2
		}
	}
	return 0 < left && 2*left < count
}

// splice turns a random edge x–y into u–x and v–y, and reports whether it found one.
func (r *repair) splice(u, v int32) bool {
	for range tuning.SpliceTries {
		r.tries++
		x := r.Problem.Facing(u, int32(r.rng.Below(r.Vertices())))
		if len(r.Movable(x)) == 0 || !r.CanLink(u, x) {
			continue
		}
		y := random.Pick(r.rng, r.Movable(x))
		if r.CanLink(v, y) {
			r.Unlink(x, y)
			r.Link(u, x)
			r.Link(v, y)
			return true
		}
	}
	return false
}
