package bound

import (
	"math"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A direction is a digraph's degrees as seen along its arcs, or against them. Its comments speak
// of the first view, in which the census is that of the out-degrees.
type direction struct {
	degreeCensus
	joint    []jointClass // by falling out-degree, and then falling in-degree
	entries  []int64      // by class, the sum of the in-degrees
	balls    []int64      // by class, a limit on the other nodes within the steps taken so far
	hubBalls []int32      // the first of balls after 0, 1, 2, … steps, until it holds all nodes
}

// A jointClass is the nodes with the same two degrees, which are capped as in a census.
type jointClass struct{ out, in, count int64 }

// maxJointClasses is more different pairs of degrees than graph.MaxEdges arcs allow.
const maxJointClasses = 1 << 21

func newDirection(ctl *task.Control, out, in []int32) *direction {
	d := &direction{degreeCensus: takeCensus(ctl, out), joint: jointClasses(ctl, out, in), hubBalls: []int32{0}}
	d.entries, d.balls = make([]int64, len(d.classes)), make([]int64, len(d.classes))
	i := 0
	for _, class := range d.joint {
		if class.out != d.classes[i].degree {
			i++
		}
		d.entries[i] += class.count * class.in
	}
	return d
}

func jointClasses(ctl *task.Control, out, in []int32) (classes []jointClass) {
	work.Reserve(28*int64(len(out)) + 48*int64(min(len(out), maxJointClasses)))
	var scratch arena.Arena
	defer scratch.Release()
	limit := int32(len(out) - 1)
	byIn, ins := rank.ByDegree(ctl, &scratch, in)
	keys := arena.Make[int32](&scratch, len(out))
	work.Steps(ctl, len(out), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			keys[i] = min(out[byIn[i]], limit)
		}
	})
	order, outs := rank.ByDegree(ctl, &scratch, keys)
	work.Steps(ctl, len(out), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			class := jointClass{int64(outs[i]), int64(min(ins[order[i]], limit)), 1}
			if last := len(classes) - 1; i > 0 && classes[last].out == class.out && classes[last].in == class.in {
				classes[last].count++
			} else {
				classes = append(classes, class)
			}
		}
	})
	return classes
}

// step moves the balls from r − 1 to r, and returns a limit on the pairs within r steps.
//
// Whatever lies within r steps of a node is the head of an arc from it, or from another node
// within r − 1 steps. At best those have the largest degrees.
func (d *direction) step(r int) int64 {
	fringes, total := int64(math.MaxInt64), int64(0)
	if 1 < r && r <= maxConeLevels {
		fringes = d.boundByFringes()
	}
	for i, class := range d.classes {
		if reached := d.balls[i]; reached <= class.above {
			d.balls[i] = class.degree + d.sumOfLargest(reached)
		} else { // the root is among the largest
			d.balls[i] = d.sumOfLargest(reached + 1)
		}
		d.balls[i] = min(d.balls[i], d.nodes-1)
		total += class.count * d.balls[i]
	}
	if d.balls[0] < d.nodes-1 {
		d.hubBalls = append(d.hubBalls, int32(d.balls[0]))
	}
	return min(total, fringes)
}

func (d *direction) sumOfLargest(count int64) int64 { return count + d.onwardOfLargest(count) }

// boundByFringes returns a limit on the pairs within one step more than the balls. It grants the
// hubs all nodes, and counts what the arcs of the others can reach. Any number of hubs is valid.
func (d *direction) boundByFringes() int64 {
	best := int64(math.MaxInt64)
	for hubs := int64(0); hubs < d.nodes && hubs*(d.nodes-1) < best; hubs += 1 + min(hubs, d.nodes-hubs)/8 {
		best = min(best, hubs*(d.nodes-1)+d.reachOf(d.nodes-hubs, d.sumOfLargest(d.nodes)-d.sumOfLargest(hubs)))
	}
	return best
}

// reachOf returns the most that some tails reach through that many arcs. An arc brings its head
// and the head's ball. A head takes no more arcs than its in-degree, and one from each tail.
func (d *direction) reachOf(tails, arcs int64) (total int64) {
	for i, class := range d.classes {
		taken := min(arcs, d.entries[i], class.count*tails)
		total += taken * min(1+d.balls[i], d.nodes-1)
		if arcs -= taken; arcs == 0 {
			break
		}
	}
	return total
}
