package space

import "math"

// Rotation returns the node at which each lands if the plane makes that many quarter turns
// about the centre of the positions, or nil unless each lands on its own one.
func (r *Ruler) Rotation(quarters int) []int32 {
	if r.dims != 2 {
		return nil
	}
	n := len(r.points) / 2
	low, high := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}
	for i, x := range r.points {
		low[i%2], high[i%2] = min(low[i%2], x), max(high[i%2], x)
	}
	grain := 0x1p-20 * max(high[0]-low[0], high[1]-low[1], math.SmallestNonzeroFloat64*0x1p20)
	cells, nodeAt := make([][2]int, n), map[[2]int]int32{}
	for v := range int32(n) {
		for axis, x := range r.point(v) {
			cells[v][axis] = int(math.Round(((x - low[axis]) - (high[axis] - x)) / grain))
		}
		nodeAt[cells[v]] = v
	}
	images := make([]int32, n)
	for v, cell := range cells {
		for range quarters {
			cell = [2]int{-cell[1], cell[0]}
		}
		image, found := nodeAt[cell]
		if !found || len(nodeAt) < n {
			return nil
		}
		images[v] = image
	}
	return images
}
