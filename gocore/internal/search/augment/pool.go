package augment

import (
	"container/heap"

	"dbcm/gocore/graph"
)

// A candidate is a pair, with its gain when that was last measured.
type candidate struct {
	graph.Edge
	gain float64
}

// A pool remembers candidates, best first. Gains mostly fall as other edges are added,
// so only the top ones need to be measured again (lazy greedy selection).
type pool struct {
	byGain
	has map[graph.Edge]bool
}

func key(e graph.Edge) graph.Edge { return graph.Edge{min(e[0], e[1]), max(e[0], e[1])} }

func (p *pool) contains(e graph.Edge) bool { return p.has[key(e)] }

func (p *pool) push(c candidate) {
	if p.has == nil {
		p.has = map[graph.Edge]bool{}
	}
	if !p.contains(c.Edge) {
		p.has[key(c.Edge)] = true
		heap.Push(&p.byGain, c)
	}
}

func (p *pool) pop() candidate {
	c := heap.Pop(&p.byGain).(candidate)
	delete(p.has, key(c.Edge))
	return c
}

func (p *pool) empty() {
	p.byGain = p.byGain[:0]
	clear(p.has)
}

// byGain implements heap.Interface.
type byGain []candidate

func (h byGain) Len() int           { return len(h) }
func (h byGain) Less(i, j int) bool { return h[i].gain > h[j].gain }
func (h byGain) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *byGain) Push(c any)        { *h = append(*h, c.(candidate)) }

func (h *byGain) Pop() any {
	c := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return c
}
