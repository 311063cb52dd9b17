package bfs

import (
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A Queue searches from one root at a time. Its cost does not grow with the
// diameter, so it beats a Sweeper on roads, grids and paths.
type Queue struct {
	g      *adjacency.Arrays
	nodes  []int32 // in the order found
	unseen []uint8 // 1 or 0, so that it can be added to the queue's length
}

// QueueBytes returns the memory that a Queue needs.
func QueueBytes(n int) int64 { return 5 * int64(n) }

// NewQueue returns a Queue for g.
func NewQueue(owner *arena.Arena, g *adjacency.Arrays) *Queue {
	q := &Queue{g, arena.Make[int32](owner, g.Nodes()+1), arena.Make[uint8](owner, g.Nodes())}
	q.forget(g.Nodes())
	return q
}

// forget unmarks the first found nodes of the queue.
func (q *Queue) forget(found int) {
	if found < len(q.unseen)/16 {
		for _, v := range q.nodes[:found] {
			q.unseen[v] = 1
		}
		return
	}
	q.unseen[0] = 1
	for done := 1; done < len(q.unseen); done *= 2 {
		copy(q.unseen[done:], q.unseen[:done])
	}
}

// Search adds the distances from root to the tally, and returns their sum and
// their number.
func (q *Queue) Search(ctl *task.Control, root int32, tally *Tally) (sum, reached int64) {
	q.nodes[0], q.unseen[root] = root, 0
	head, tail := 0, 1
	for distance := 1; ; distance++ {
		end := tail
		head, tail = end, q.expandLevel(ctl, head, end)
		if tail == end {
			break
		}
		tally.Add(distance, int64(tail-end))
		sum += int64(distance) * int64(tail-end)
	}
	q.forget(tail)
	return sum, int64(tail - 1)
}

// expandLevel queues the unseen neighbours of nodes[head:end], where the queue
// ends, and returns its new end.
func (q *Queue) expandLevel(ctl *task.Control, head, end int) (tail int) {
	const pollNodes = 1 << 16
	offsets, neighbours, nodes, unseen := q.g.Offsets, q.g.Neighbours, q.nodes, q.unseen
	for tail = end; head < end; head++ {
		if head%pollNodes == pollNodes-1 {
			work.Poll(ctl)
		}
		v := nodes[head]
		// Every neighbour is written, and only an unseen one is kept: a branch
		// here would be mispredicted half of the time.
		for _, u := range neighbours[offsets[v]:offsets[v+1]] {
			nodes[tail] = u
			tail += int(unseen[u])
			unseen[u] = 0
		}
	}
	return tail
}

// Depth estimates how many steps a search takes, from the graph alone. It
// searches from the first nodes until it has seen a sixteenth of all, and cuts
// a search short that gets there in a few steps, as in any small world.
func (q *Queue) Depth(ctl *task.Control) (depth int) {
	const fewSteps = 10
	enough, tail := q.g.Nodes()/16+1, 0
	for root := int32(0); tail < enough; root++ {
		if q.unseen[root] == 0 {
			continue
		}
		q.nodes[tail], q.unseen[root] = root, 0
		head := tail
		tail++
		for steps := 1; head < tail; steps++ {
			head, tail = tail, q.expandLevel(ctl, head, tail)
			depth = max(depth, steps)
			if steps <= fewSteps && tail >= enough && q.g.Nodes() > 1<<14 {
				depth = max(depth, 2*steps+2)
				break
			}
		}
	}
	q.forget(tail)
	return depth
}
