package augment

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/forest"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/problem"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A builder makes a plan that obeys the rules, whatever its paths. It joins the
// components, covers the bridges, and then fills the plan up; under a cap on the length,
// with short edges.
type builder struct {
	*plan
	ctl      *task.Control
	rng      *random.Source
	open     []int32
	hub      int32 // the open node of highest degree
	attempt  int
	looks    int // at pairs, in all attempts
	surplus  int // the fewest arcs beyond the count with which an attempt was strongly connected
	partners []int32
}

// First returns the kept edges followed by new ones, which together obey the rules. If it
// finds none, it aborts with a *problem.Refusal.
func First(ctl *task.Control, p *problem.Problem, rng *random.Source) []graph.Edge {
	b := &builder{plan: newPlan(p, spareLength(p)), ctl: ctl, rng: rng, open: p.OpenNodes(), surplus: math.MaxInt}
	if b.missing() == 0 { // Check has seen to the rules
		return b.whole()
	}
	degree := func(v int32) int { return int(p.Rules.KeptAt(v)) + int(p.Rules.KeptAt(p.Twin(v))) }
	b.hub = slices.MaxFunc(b.open, func(u, v int32) int { return degree(u) - degree(v) })
	var refusal *problem.Refusal
	for spare := b.spare; b.attempt < tuning.PlanAttempts && (b.attempt < 2 || b.looks < tuning.MostLooks); b.attempt++ {
		b.load(nil)
		b.looks += tuning.PlanLooks * (p.Nodes() + p.Edges)
		surplus := b.surplus
		if failure := b.buildOrPatch(); failure != nil && b.surplus < surplus {
			refusal = failure
		} else if failure != nil {
			refusal = cmp.Or(refusal, failure)
		} else if edges := b.whole(); p.Obeys(ctl, edges) {
			return edges
		} else if b.spare < 0 && (spare >= 0 || b.spare > spare) {
			refusal, spare = p.Exceeded(problem.Length, p.Rules.UsageOf(ctl, edges), false), b.spare
		}
	}
	work.Abort(cmp.Or(refusal, problem.NotFound(p.NoRoom(), p.Loosen(0))))
	return nil
}

func (b *builder) buildOrPatch() *problem.Refusal {
	refusal := b.build()
	if refusal != nil && b.Directed() && b.attempt%tuning.PatchEvery == 0 && b.patch() {
		return nil
	}
	return refusal
}

func (b *builder) build() *problem.Refusal {
	if b.Directed() {
		if refusal := b.joinStrongly(); refusal != nil {
			return refusal
		}
	} else if apart, joined := b.join(); !joined {
		return problem.NotFound(b.Blame(apart, "stayed cut off from other nodes"), b.Loosen(apart))
	}
	if b.Rules.Bridgeless() && !b.cover() {
		weak := b.WeakEdges(b.ctl, b.whole())[0]
		return problem.NotFound(b.BlameEdge(weak[0], weak[1], "stayed joined by a bridge"), "add more edges, drop bridgeless, or "+b.Loosen(weak[0]))
	}
	if !b.fill() {
		cause := fmt.Errorf("the rules left room for all but %d of the new edges", b.missing())
		return problem.NotFound(cause, "add fewer, or "+b.Loosen(0))
	}
	return nil
}

// A ranked pair is an edge that the builder may add. A lower rank comes first.
type ranked struct {
	graph.Edge
	rank float64
}

// round lets each of the nodes propose its best few wanted pairs, and takes those, best
// first, that are still wanted. It tries drawn partners first if the graph is large.
func (b *builder) round(nodes []int32, few int, wanted func(e graph.Edge) bool, taken func(e graph.Edge)) (progress bool) {
	for _, thorough := range []bool{len(nodes)*len(b.open) <= tuning.ListedPairs, true} {
		var pairs []ranked
		for looks, i := b.looks, 0; i < len(nodes) && (!thorough || b.looks-looks < tuning.MostLooks); i++ {
			pairs = b.propose(pairs, nodes[i], few, thorough, wanted)
		}
		sortByRank(pairs)
		for _, pair := range pairs {
			if b.missing() > 0 && b.fits(pair.Edge) && wanted(pair.Edge) {
				b.add(pair.Edge)
				taken(pair.Edge)
				progress = true
			}
		}
		if progress || thorough {
			break
		}
	}
	return progress
}

func sortByRank(pairs []ranked) {
	slices.SortStableFunc(pairs, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
}

func (b *builder) propose(pairs []ranked, u int32, few int, thorough bool, wanted func(e graph.Edge) bool) []ranked {
	if work.Poll(b.ctl); b.room[u] == 0 {
		return pairs
	}
	first := len(pairs)
	for _, v := range b.partnersOf(u, thorough) {
		e := graph.Edge{u, v}
		if b.room[v] == 0 || !wanted(e) || !b.isFree(e) {
			continue
		}
		// Without lengths, nodes with most room go first, as in Havel and Hakimi's method.
		rank := b.rng.Float() - float64(b.room[u]) - float64(b.room[v])
		if b.Rules.Caps(problem.Length) {
			rank = b.length(e) * (1 + float64(b.rng.Float()*float64(b.attempt/2)*tuning.PlanNoise))
		}
		if len(pairs) < first+few {
			pairs = append(pairs, ranked{e, rank})
		} else if rank < pairs[len(pairs)-1].rank {
			pairs[len(pairs)-1] = ranked{e, rank}
		} else {
			continue
		}
		sortByRank(pairs[first:])
	}
	return pairs
}

// partnersOf returns some nodes that u might join, or all of them.
func (b *builder) partnersOf(u int32, all bool) []int32 {
	b.partners = b.partners[:0]
	if !all {
		for range tuning.PairTries {
			b.partners = append(b.partners, b.DrawPartner(b.rng, u))
		}
	} else if partners, complete := b.Rules.Partners(b.partners, u, len(b.open)); complete {
		b.partners = partners
	} else {
		b.partners = append(b.partners, b.Across(u, b.open)...)
	}
	b.looks += len(b.partners)
	return b.partners
}

// join connects the components, or returns a node that stays apart.
func (b *builder) join() (apart int32, joined bool) {
	component, count, err := graph.Components(b.ctl, b.Nodes(), b.Rules.Kept())
	work.Must(err)
	sets, room := forest.New(nil, count), make([]int, count)
	for v, c := range component {
		room[c] += int(b.room[v])
	}
	setOf := func(v int32) int32 { return sets.Find(component[v]) }
	wanted := func(e graph.Edge) bool { // a part without room could never join the rest
		return setOf(e[0]) != setOf(e[1]) && (count == 2 || room[setOf(e[0])]+room[setOf(e[1])] > 2)
	}
	taken := func(e graph.Edge) {
		left := room[setOf(e[0])] + room[setOf(e[1])] - 2
		sets.Union(setOf(e[0]), setOf(e[1]))
		room[setOf(e[0])], count = left, count-1
	}
	for _, v := range b.representatives(component, count) {
		if e := (graph.Edge{b.hub, v}); b.mayGrowStar() && b.missing() > 0 && b.fits(e) && wanted(e) {
			b.add(e)
			taken(e)
		}
	}
	if b.Rules.Bridgeless() && b.sparesEdges() && count > 1 {
		b.joinTips(wanted, taken)
	}
	for count > 1 {
		largest := setOf(b.open[0]) // which need not propose, since the others do
		for _, v := range b.open {
			if room[setOf(v)] > room[largest] {
				largest = setOf(v)
			}
		}
		others := slices.DeleteFunc(slices.Clone(b.open), func(v int32) bool { return setOf(v) == largest })
		if !b.round(others, 1, wanted, taken) {
			return int32(slices.IndexFunc(component, func(c int32) bool { return sets.Find(c) != largest })), false
		}
	}
	return 0, true
}

// mayGrowStar reports that edges may go to the hub without costing length or ports that
// others need. A star is a good plan by itself, should the search run out of time.
func (b *builder) mayGrowStar() bool {
	return b.attempt == 0 && !b.Rules.Caps(problem.Length) && int(b.room[b.hub]) >= min(b.missing(), b.Nodes()/2)
}

// representatives returns the node of highest degree in each component that can hang from one edge.
func (b *builder) representatives(component []int32, count int) []int32 {
	nodes := slices.Repeat([]int32{-1}, count)
	for _, v := range b.open {
		if best := &nodes[component[v]]; *best < 0 || b.Rules.KeptAt(v) > b.Rules.KeptAt(*best) {
			*best = v
		}
	}
	return slices.DeleteFunc(nodes, func(v int32) bool { return v < 0 || b.Rules.Bridgeless() && b.Rules.KeptAt(v) > 0 })
}

// sparesEdges reports whether this attempt aims at few edges for the bridges, or at short ones.
func (b *builder) sparesEdges() bool { return !b.Rules.Caps(problem.Length) || b.attempt%2 == 1 }

// joinTips links components at their tips, so that one more edge can put both on a cycle,
// and hangs single nodes from nodes that are no leaves, or else pairs them.
func (b *builder) joinTips(wanted func(e graph.Edge) bool, taken func(e graph.Edge)) {
	for progress := true; progress; {
		s := newSkeleton(b.ctl, b.Problem, b.whole())
		tips, _ := s.tips()
		tipOf, nodes := b.indexTips(tips)
		progress = b.round(nodes, 1, func(e graph.Edge) bool { return tipOf.isOpen(e[0]) && tipOf.isOpen(e[1]) && wanted(e) }, func(e graph.Edge) {
			tipOf.close(e)
			taken(e)
		})
		if !progress {
			singles := slices.DeleteFunc(slices.Clone(b.open), func(v int32) bool { return s.degrees[v] > 0 })
			progress = b.round(singles, 1, func(e graph.Edge) bool { return s.degrees[e[1]] > 1 && wanted(e) }, taken) ||
				b.round(singles, 1, func(e graph.Edge) bool { return b.isSingle(e[0]) && b.isSingle(e[1]) && wanted(e) }, taken)
		}
	}
}

func (b *builder) isSingle(v int32) bool { return b.room[v] == b.Degrees[v] }

// tipIndex gives each node of a tip the flag that the tip still lacks an edge.
type tipIndex map[int32]*bool

func (b *builder) indexTips(tips [][]int32) (index tipIndex, nodes []int32) {
	index = tipIndex{}
	for _, tip := range tips {
		lacks := true
		for _, v := range tip {
			index[v], nodes = &lacks, append(nodes, v)
		}
	}
	b.looks += tuning.PlanLooks * (b.Nodes() + b.Edges)
	return index, nodes
}

func (t tipIndex) isOpen(v int32) bool { return t[v] != nil && *t[v] }

func (t tipIndex) close(e graph.Edge) {
	for _, v := range e {
		if t[v] != nil {
			*t[v] = false
		}
	}
}

// cover puts every bridge of a connected graph on a cycle, but for the edges of leaves.
func (b *builder) cover() bool {
	for {
		tips, _ := newSkeleton(b.ctl, b.Problem, b.whole()).tips()
		if len(tips) == 0 {
			return true
		}
		tipOf, nodes := b.indexTips(tips)
		leaves := func(e graph.Edge) bool { return tipOf.isOpen(e[0]) && tipOf[e[0]] != tipOf[e[1]] }
		pairs := func(e graph.Edge) bool { return leaves(e) && tipOf.isOpen(e[1]) }
		progress := b.sparesEdges() && (b.pairOpposite(tips) || b.round(nodes, 1, pairs, tipOf.close))
		if !progress && !b.round(nodes, 1, leaves, tipOf.close) {
			return false
		}
	}
}

// pairOpposite joins each tip to the one that is half of all tips later. Where any pair is
// allowed, that covers all bridges of a tree with the fewest edges.
func (b *builder) pairOpposite(tips [][]int32) (progress bool) {
	if b.attempt%4 >= 2 || b.Rules.Caps(problem.Length) {
		return false
	}
	for i, tip := range tips[:len(tips)/2] {
		for try := 0; try < tuning.MergeTries && b.missing() > 0; try++ {
			if e := (graph.Edge{random.Pick(b.rng, tip), random.Pick(b.rng, tips[i+len(tips)/2])}); b.fits(e) {
				b.add(e)
				progress = true
				break
			}
		}
	}
	return progress
}

// fill adds the missing edges. Where no pair is left between nodes with room, one of them
// takes the place of another node in an edge, until there is.
func (b *builder) fill() bool {
	needed := len(b.edges)
	if b.HasPairDemand() && b.attempt == 0 && !b.Rules.Caps(problem.Length) {
		for _, e := range b.HeaviestPairs(b.ctl, 2*b.missing()) {
			if b.missing() > 0 && b.fits(e) {
				b.add(e)
			}
		}
	}
	for i, stars := 0, b.missing(); i < stars && b.mayGrowStar(); i++ {
		v := b.open[(2*i+1)*len(b.open)/(2*stars)]
		if e := (graph.Edge{b.Facing(v, b.hub), v}); b.fits(e) {
			b.add(e)
		}
	}
	for patience := tuning.Patience * b.missing(); b.missing() > 0; {
		nodes := slices.DeleteFunc(slices.Clone(b.open), func(v int32) bool { return b.room[v] == 0 })
		random.Shuffle(b.rng, nodes)
		if b.looks += len(b.open); b.fillFrom(nodes) {
			continue
		}
		if patience--; patience < 0 || len(nodes) == 0 || b.looks > 2*tuning.MostLooks {
			return false
		}
		b.displace(nodes[0], needed)
	}
	return true
}

// fillFrom adds edges at some shuffled nodes. Where any pair will do, the first few nodes are enough.
func (b *builder) fillFrom(nodes []int32) (progress bool) {
	round := func(nodes []int32, few int) bool {
		return b.round(nodes, few, func(graph.Edge) bool { return true }, func(graph.Edge) {})
	}
	if !b.Rules.Caps(problem.Length) && (!b.Rules.Local() || b.Directed()) && len(nodes) > tuning.SmallNodes {
		if progress = round(nodes[:max(tuning.SmallNodes, min(len(nodes), 2*b.missing()))], 1); progress || !b.Rules.Local() {
			return progress
		}
	}
	return round(nodes, min(tuning.PairTries, b.missing()))
}

// displace gives u one end of a random edge from first on, if it may have any.
func (b *builder) displace(u int32, first int) {
	count := len(b.edges) - first
	for i, start := 0, b.rng.Below(2*count); i < 2*count; i++ {
		place := (start + i) % (2 * count)
		old := &b.edges[first+place/2]
		if e := (graph.Edge{u, old[place%2]}); b.isFree(e) {
			b.release(*old)
			b.book(e)
			*old = e
			return
		}
	}
}
