package regular

import (
	"math"
	"slices"

	"dbcm/gocore/internal/rank"
	"dbcm/gocore/internal/work"
)

// Applies reports whether Search is likely to beat annealing without symmetry:
// the degrees are close to each other or take few values, and the graph is
// neither nearly a tree nor so dense that its diameter is always 2.
func Applies(degrees []int32) bool {
	var ignored error // without the memory to tell, it does not
	defer work.Catch(&ignored)
	const fewValues = 4
	n := len(degrees)
	if n < 8 {
		return false
	}
	var values []int32
	var stubs, squares int64
	for _, degree := range degrees {
		stubs += int64(degree)
		squares += int64(degree) * int64(degree)
		if len(values) <= fewValues && !slices.Contains(values, degree) {
			values = append(values, degree)
		}
	}
	low, high := int(slices.Min(degrees)), int(slices.Max(degrees))
	mean := float64(stubs) / float64(n)
	// The standard deviation of the degrees over their mean.
	spread := math.Sqrt(max(0, float64(squares)/float64(stubs)/mean-1))
	switch {
	case low < 1 || mean < 2.25 || 2*low >= n-1:
		return false
	case 2*high <= 3*low+2, spread <= 0.34 && n <= 5000:
		return true
	case spread <= 0.45 && n >= 200 && cuts(n, mean) != nil:
		return true
	case len(values) > fewValues:
		return false
	}
	_, sorted := rank.ByDegree(nil, nil, degrees)
	return slices.ContainsFunc(shapes(sorted), func(s *shape) bool { return s.order > 1 })
}
