package analysis

import (
	"fmt"
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// A DegreeClass describes the neighbours of all nodes that share a degree.
type DegreeClass struct {
	Degree, Nodes int
	// Mean and Std are the mean and the population standard deviation, over
	// these nodes, of a node's mean neighbour degree.
	Mean, Std float64
}

// NeighborDegree returns one class for each positive degree that occurs, in
// ascending order. It takes O(n + edges) time.
func NeighborDegree(ctl *task.Control, n int, edges []graph.Edge) (classes []DegreeClass, err error) {
	defer work.Catch(&err)
	degrees, err := graph.Degrees(ctl, n, edges)
	work.Must(err)
	var scratch arena.Arena
	defer scratch.Release()

	sums := arena.Make[int64](&scratch, n)
	work.Steps(ctl, len(edges), func(lo, hi int) {
		for _, e := range edges[lo:hi] {
			sums[e[0]] += int64(degrees[e[1]])
			sums[e[1]] += int64(degrees[e[0]])
		}
	})

	// Welford's update; Std holds the sum of squared deviations until the end.
	position := arena.Make[int32](&scratch, int(slices.Max(degrees))+1) // in classes, from 1
	work.Steps(ctl, n, func(lo, hi int) {
		for v := lo; v < hi; v++ {
			k := degrees[v]
			if k == 0 {
				continue
			}
			if position[k] == 0 {
				classes = append(classes, DegreeClass{Degree: int(k)})
				position[k] = int32(len(classes))
			}
			class := &classes[position[k]-1]
			value := float64(sums[v]) / float64(k)
			step := value - class.Mean
			class.Nodes++
			class.Mean += step / float64(class.Nodes)
			class.Std += float64(step * (value - class.Mean)) // the conversion forbids fusing
		}
	})
	for i := range classes {
		classes[i].Std = math.Sqrt(classes[i].Std / float64(classes[i].Nodes))
	}
	slices.SortFunc(classes, func(a, b DegreeClass) int { return a.Degree - b.Degree })
	return classes, nil
}

// NeighborDegreeGrowth follows a graph as its edges are added in order. For
// each of the ascending counts it returns the mean, over all n nodes, of a
// node's mean neighbour degree in the graph of the first count edges. A node
// that has no edge yet contributes 0. Each count takes O(count) time.
func NeighborDegreeGrowth(ctl *task.Control, n int, edges []graph.Edge, counts []int64) (means []float64, err error) {
	defer work.Catch(&err)
	work.Must(graph.Check(ctl, n, edges))
	var scratch arena.Arena
	defer scratch.Release()

	degrees := arena.Make[int32](&scratch, n)
	means = arena.Make[float64](nil, len(counts))
	var added int64
	for i, count := range counts {
		if count < added || count > int64(len(edges)) {
			return nil, fmt.Errorf("count %d is %d, but the counts must ascend from 0 to the %d edges", i, count, len(edges))
		}
		fresh := edges[added:count]
		work.Steps(ctl, len(fresh), func(lo, hi int) {
			for _, e := range fresh[lo:hi] {
				degrees[e[0]]++
				degrees[e[1]]++
			}
		})
		added = count
		means[i] = sumDegreeRatios(ctl, edges[:count], degrees) / float64(n)
		work.Report(ctl, float64(i+1)/float64(len(counts)), 0)
	}
	return means, nil
}

// sumDegreeRatios returns the sum of all nodes' mean neighbour degrees, to
// which the edge (u, v) adds k(v)/k(u) + k(u)/k(v). Pieces of a fixed size are
// added in order, so the result does not depend on the thread count.
func sumDegreeRatios(ctl *task.Control, edges []graph.Edge, degrees []int32) (total float64) {
	const piece = 1 << 16
	sums := make([]float64, (len(edges)+piece-1)/piece)
	work.Ranges(ctl, len(edges), piece, func(_, lo, hi int) {
		sum := 0.0
		for _, e := range edges[lo:hi] {
			a, b := int64(degrees[e[0]]), int64(degrees[e[1]])
			sum += float64(a*a+b*b) / float64(a*b)
		}
		sums[lo/piece] = sum
	})
	for _, sum := range sums {
		total += sum
	}
	return total
}
