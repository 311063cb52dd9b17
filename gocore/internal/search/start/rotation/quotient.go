package rotation

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/evaluate"
	"dbcm/gocore/internal/search/local"
	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

const rowWords = 4

type row = [rowWords]uint64

// A quotient is a symmetric graph, kept as the neighbours of one node of each orbit.
//
// Node k·orbits + i is orbit i's first node after k turns. A row of bits has a block of
// words for each k, so the rows of the other nodes are those of the first, rotated.
type quotient struct {
	*Symmetry
	arrays  *adjacency.Arrays // in which only the first nodes have neighbours
	batches []batch
	energy  evaluate.Energy
	levels  int64 // that were searched since the last move
}

// A batch holds the columns of some orbits.
type batch struct {
	full bfs.Mask
	own  []uint64
	rows [2][]uint64 // by turns
}

func newQuotient(s *Symmetry, g *rewire.Graph) *quotient {
	n, degrees := g.Vertices(), make([]int32, g.Vertices())
	for i, v := range s.nodes[:s.orbits] {
		degrees[i] = g.Arrays.Degree(v)
	}
	q := &quotient{Symmetry: s, arrays: adjacency.New(nil, degrees)}
	for i, v := range s.nodes[:s.orbits] {
		for slot, w := range g.Of(v) {
			q.arrays.Of(int32(i))[slot] = s.places[w]
		}
	}
	block := 64 * rowWords / s.order
	for first := 0; first < s.orbits; first += block {
		b := batch{own: arena.Aligned(nil, n*rowWords), rows: [2][]uint64{arena.Aligned(nil, n*rowWords), arena.Aligned(nil, n*rowWords)}}
		for v := range n {
			if i := v%s.orbits - first; 0 <= i && i < block {
				column := v/s.orbits*block + i
				b.own[v*rowWords+column/64] = 1 << (column % 64)
				b.full[column/64] |= 1 << (column % 64)
			}
		}
		q.batches = append(q.batches, b)
	}
	q.energy = evaluate.Energy{Pairs: int64(s.orbits * (n - 1)), Limit: evaluate.NoLimit, Depth: n}
	q.energy.Reset(q.beyond)
	return q
}

// beyond is the count that Energy.Try asks for, from the first nodes.
func (q *quotient) beyond(distance int) int64 {
	far := int64(q.orbits * len(q.nodes))
	for i := range q.batches {
		b := &q.batches[i]
		nearer := b.own
		if distance > 1 {
			nearer = b.rows[(distance-1)&1]
			q.rotate(nearer)
		}
		far -= bfs.Pull(q.arrays, rowWords, b.rows[distance&1], nearer, &b.full, 0, q.orbits)
	}
	q.levels++
	return far
}

// rotate fills in the rows of the other nodes.
func (q *quotient) rotate(rows []uint64) {
	size := q.orbits * rowWords
	for at := 0; at < size; at += rowWords {
		r := (*row)(rows[at:])
		a, b, c, d := r[0], r[1], r[2], r[3]
		half := (*row)(rows[at+q.order/2*size:])
		half[0], half[1], half[2], half[3] = c, d, a, b
		if q.order == 4 {
			one, three := (*row)(rows[at+size:]), (*row)(rows[at+3*size:])
			one[0], one[1], one[2], one[3] = d, a, b, c
			three[0], three[1], three[2], three[3] = b, c, d, a
		}
	}
}

// seenFrom returns the first node of u's orbit, and where v lands on the way there.
func (q *quotient) seenFrom(u, v int32) (first, other int32) {
	first = q.firsts[u]
	if other = v - (u - first); other < 0 {
		other += int32(len(q.nodes))
	}
	return first, other
}

// draw returns a swap whose new edges are allowed.
func (q *quotient) draw(rng *random.Source) (m rewire.Move, valid bool) {
	a := int32(rng.Below(q.orbits))
	b, d := random.Pick(rng, q.arrays.Of(a)), random.Pick(rng, q.partners[a])
	c := (random.Pick(rng, q.arrays.Of(q.firsts[d])) + d - q.firsts[d]) % int32(len(q.nodes))
	first, other := q.seenFrom(c, b)
	return rewire.Move{a, b, c, d}, q.allowed[int(first)*len(q.nodes)+int(other)]
}

// try makes a swap and its images, unless that would repeat an edge or raise the energy by
// more than allowance.
func (q *quotient) try(m rewire.Move, allowance float64) (rise int64, made bool) {
	var slots [4]*int32
	var olds [4]int32
	changed := 0
	for end, v := range m {
		first, old := q.seenFrom(v, m[end^1])
		_, fresh := q.seenFrom(v, m[end^3])
		neighbours := q.arrays.Of(first)
		slot := slices.Index(neighbours, old)
		if slot < 0 || slices.Contains(neighbours, fresh) || slices.Contains(slots[:end], &neighbours[slot]) {
			break
		}
		slots[end], olds[end], neighbours[slot] = &neighbours[slot], old, fresh
		changed++
	}
	if changed == len(m) {
		rise, made = q.energy.Try(q.beyond, allowance)
	}
	for ; !made && changed > 0; changed-- {
		*slots[changed-1] = olds[changed-1]
	}
	return rise, made
}

// anneal returns the best graph that it meets.
func (q *quotient) anneal(c *local.Chain, meter *work.Meter, rng *random.Source) []graph.Edge {
	best, scale := slices.Clone(q.arrays.Neighbours), q.energy.Cost().Mean*float64(2*q.energy.Pairs)/float64(len(q.arrays.Neighbours))
	c.Best, q.energy.Leeway = q.energy.Cost(), tuning.RotationLeeway*scale
	levelUnits := tuning.ExactLevelUnits(q.orbits, len(best)/2, len(q.batches), rowWords)
	c.Anneal(meter, rng, local.Schedule{Target: local.Geometric(tuning.RotationHot*scale, tuning.RotationCold*scale)}, func(c *local.Chain) (tried int) {
		for ; tried < tuning.SwapBatch; tried++ {
			if move, valid := q.draw(c.Rng); valid {
				if rise, made := q.try(move, c.Allowance()); made && c.Record(rise, q.energy.Cost()) {
					copy(best, q.arrays.Neighbours)
				}
			}
		}
		c.Meter.Add(tuning.SwapBatch*tuning.DrawUnits + q.levels*levelUnits)
		q.levels = 0
		return tried
	})
	copy(q.arrays.Neighbours, best)
	return q.edges()
}

// edges returns the whole graph, in the problem's numbers.
func (q *quotient) edges() (edges []graph.Edge) {
	for u := range int32(len(q.nodes)) {
		for _, w := range q.arrays.Of(q.firsts[u]) {
			if v := (w + u - q.firsts[u]) % int32(len(q.nodes)); u < v {
				edges = append(edges, graph.Edge{q.nodes[u], q.nodes[v]})
			}
		}
	}
	return edges
}
