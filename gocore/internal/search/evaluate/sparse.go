package evaluate

import (
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Ties reports, in linear time, whether two connected graphs with at most one cycle have
// the same sum of distances. Unless weights is nil, a pair weighs the product of two of them.
func Ties(ctl *task.Control, n int, a, b []graph.Edge, weights []float64) bool {
	if weights == nil { // on millions of nodes both sums wrap around, which keeps them comparable
		ones := slices.Repeat([]uint64{1}, n)
		return sumOfDistances(ctl, a, ones) == sumOfDistances(ctl, b, ones)
	}
	first, second := sumOfDistances(ctl, a, weights), sumOfDistances(ctl, b, weights)
	return math.Abs(first-second) <= 1e-13*first
}

// sumOfDistances takes the leaves off one by one. The edge of each lies between all that
// hangs from it and the rest.
func sumOfDistances[T uint64 | float64](ctl *task.Control, edges []graph.Edge, weights []T) (sum T) {
	var scratch arena.Arena
	defer scratch.Release()
	n, total := len(weights), T(0)
	degrees, err := graph.Degrees(ctl, n, edges)
	work.Must(err)
	others, hanging := arena.Make[int32](&scratch, n), arena.Make[T](&scratch, n) // others is the XOR of the neighbours
	for _, e := range edges {
		others[e[0]] ^= e[1]
		others[e[1]] ^= e[0]
	}
	for v, weight := range weights {
		hanging[v], total = weight, total+weight
	}
	for first := range int32(n) {
		for v := first; degrees[v] == 1; v = others[v] {
			parent := others[v]
			sum += T(hanging[v] * (total - hanging[v]))
			hanging[parent] += hanging[v]
			others[parent] ^= v
			degrees[v], degrees[parent] = 0, degrees[parent]-1
		}
	}
	var ring []T
	if at := slices.IndexFunc(edges, func(e graph.Edge) bool { return degrees[e[0]] > 0 && degrees[e[1]] > 0 }); at >= 0 {
		for u, v := edges[at][0], edges[at][1]; len(ring) == 0 || u != edges[at][0]; u, v = v, others[v]^u {
			ring = append(ring, hanging[u])
		}
	}
	return sum + T(aroundRing(ring, total))
}

// aroundRing returns the sum of the distances between weights on a cycle. Each arc of half
// its length parts the pairs at distance d in 2d of its positions.
func aroundRing[T uint64 | float64](ring []T, total T) (sum T) {
	var inside T
	half := len(ring) / 2
	for _, weight := range ring[:half] {
		inside += weight
	}
	for i := range ring {
		sum += T(inside * (total - inside))
		inside += ring[(i+half)%len(ring)] - ring[i]
	}
	return sum / 2
}
