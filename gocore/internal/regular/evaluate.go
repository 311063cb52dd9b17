package regular

import (
	"math"
	"unsafe"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
)

// A goal says what an annealer minimises: the sum of distances, with a surcharge
// on each step beyond a wanted diameter.
type goal struct {
	diameter int // 0 if any will do
	depth    int // nodes farther away than this count as out of reach
}

const surcharge = 6

// A profile describes the distances from the roots.
type profile struct {
	partial   []int64 // the energy up to each level; empty if not connected
	energy    int64
	sum       int64 // of the distances
	diameter  int
	connected bool
}

// meets reports whether the graph has the diameter that is wanted.
func (p *profile) meets(g goal) bool {
	return p.connected && (g.diameter == 0 || p.diameter <= g.diameter)
}

func (p *profile) beats(other *profile, g goal) bool {
	if p.meets(g) != other.meets(g) {
		return p.meets(g)
	}
	return p.energy < other.energy
}

// An evaluator measures the lift of a voltage graph from one root per orbit.
type evaluator struct {
	sweeper
	graph     *voltageGraph
	goal      goal
	loaded    []dart // what the sweeper's sources were made from
	levelCost int64
	dartCost  int64
	spent     int64 // budget units, for the caller to collect
}

func newEvaluator(memory *arena.Arena, v *voltageGraph, g goal) *evaluator {
	e := &evaluator{graph: v, goal: g, loaded: make([]dart, len(v.darts))}
	e.layout = newLayout(v.group, v.orbits(), v.orbits())
	e.maskTail()
	if e.bytes() < 1<<20 {
		memory = nil // mapping would cost more than a short trial
	}
	work.Reserve(2*int64(e.bytes()) + 4*int64(len(v.darts)*v.cosets()))
	words := arena.Aligned(memory, e.bytes()/4)
	sets := unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), 2*e.bytes())
	e.now, e.next = sets[:e.bytes()], sets[e.bytes():]
	e.sources = make([]int32, len(v.darts)*v.cosets())
	e.degrees = make([]int32, e.rows)
	for row := range e.degrees {
		u := row / v.cosets()
		e.degrees[row] = v.first[u+1] - v.first[u]
	}
	e.levelCost, e.dartCost = e.sweepCost(len(e.sources)), int64(15+3*v.m+v.cosets())
	for a := range e.loaded {
		e.loaded[a].mate = -1
		e.load(int32(a))
	}
	e.spent += int64(e.bytes())
	return e
}

// load brings the sweeper up to date with dart a.
func (e *evaluator) load(a int32) {
	v := e.graph
	if e.loaded[a] == v.darts[a] {
		return
	}
	e.loaded[a] = v.darts[a]
	u := v.orbit[a]
	first := int(v.first[u])
	v.follow(a, e.sources[first*v.cosets()+int(a)-first:], int(v.first[u+1])-first, e.stride, e.width)
	e.spent += e.dartCost
}

// firstLevel marks the roots and their neighbours, and counts them.
func (e *evaluator) firstLevel() (count int64) {
	v, now, mirror := e.graph, e.now, e.mirror
	clear(now)
	cosets := v.cosets()
	for u := range v.orbits() {
		shift := uint(u) % 8
		mark := func(node int) {
			at := node + u/8
			count += int64(^now[at] >> shift & 1)
			now[at] |= 1 << shift
			now[at+mirror] = now[at]
		}
		mark(u * cosets * e.stride)
		for _, source := range e.sources[int(v.first[u])*cosets:][:v.first[u+1]-v.first[u]] {
			mark(int(source))
		}
	}
	e.spent += int64(2*(len(v.darts)+v.orbits()) + len(now)/40)
	return count
}

// evaluate fills p and reports whether its energy exceeds that of the rival by
// at most the allowance. It gives up at the first level where the graph has
// fallen that far behind, since a loss near the roots only grows farther out.
func (e *evaluator) evaluate(p, rival *profile, allowance int64) bool {
	v := e.graph
	pairs := int64(v.orbits()) * int64(v.nodes())
	missing, before := pairs-e.firstLevel(), pairs-int64(v.orbits())
	*p = profile{partial: p.partial[:0], energy: before, sum: before, diameter: 1}
	for ; missing > 0; p.diameter++ {
		if missing == before || p.diameter >= e.goal.depth {
			p.energy += missing * int64((e.goal.depth-p.diameter+1)*(1+surcharge))
			p.partial = p.partial[:0]
			return p.energy-allowance <= rival.energy
		}
		p.sum += missing
		p.energy += missing
		if e.goal.diameter > 0 && p.diameter >= e.goal.diameter {
			p.energy += surcharge * missing
		}
		pace := rival.energy
		if len(p.partial) < len(rival.partial) {
			pace = rival.partial[len(p.partial)]
		}
		if p.energy-allowance > pace {
			return false
		}
		p.partial = append(p.partial, p.energy)
		missing, before = pairs-sweep(&e.sweeper), missing
		e.now, e.next = e.next, e.now
		e.spent += e.levelCost
	}
	p.connected = true
	return p.energy-allowance <= rival.energy
}

// measure fills p, whatever its energy.
func (e *evaluator) measure(p *profile) { e.evaluate(p, &profile{energy: math.MaxInt64}, 0) }
