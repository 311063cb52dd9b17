package space

import (
	"math"
	"slices"
	"testing"

	"dbcm/gocore/internal/random"
)

func plainLength(metric Metric, p, q []float64) (sum float64) {
	if metric == Haversine {
		const radian = math.Pi / 180
		north, east := math.Sin((p[1]-q[1])*radian/2), math.Sin((p[0]-q[0])*radian/2)
		return 2 * earthRadius * math.Asin(math.Sqrt(min(1, north*north+math.Cos(p[1]*radian)*math.Cos(q[1]*radian)*east*east)))
	}
	for axis := range p {
		if metric == Manhattan {
			sum += math.Abs(p[axis] - q[axis])
		} else {
			sum = math.Hypot(sum, p[axis]-q[axis])
		}
	}
	return sum
}

// The positions lie on a coarse grid, which has ties, both poles and both sides of the date line.
func TestRulerAndTreeAgreeWithBruteForce(t *testing.T) {
	const n = 120
	rng := random.New(1, 1)
	for i := range 11 {
		metric, dims := Metric(i/5), 1+i%5
		if metric == Haversine {
			dims = 2
		}
		positions, rows := make([]float64, n*dims), random.Permutation(&rng, n)
		for j := range positions {
			positions[j] = float64((rng.Below(13) - 6) * 30 / (1 + j%2))
		}
		ruler, table := FromPositions(positions, dims, metric, rows), FromPositions(positions, dims, metric, rows)
		table.Tabulate()
		tree, near, drawn := NewTree(nil, ruler), 0.0, 0.0
		for u := range int32(n) {
			reach := ruler.Length(u, int32(rng.Below(n)))
			found, complete := tree.Within(nil, u, reach, n)
			if _, all := tree.Within(nil, u, reach, len(found)-1); all || !complete {
				t.Fatalf("case %d: complete is %v, and %v with too little room", i, complete, all)
			}
			for v := range int32(n) {
				got, want := ruler.Length(u, v), plainLength(metric, positions[int(rows[u])*dims:][:dims], positions[int(rows[v])*dims:][:dims])
				if !(math.Abs(got-want) <= 1e-7*(1+want)) || got != table.Length(v, u) {
					t.Fatalf("case %d: length %v, not %v", i, got, want)
				}
				if has := slices.Contains(found, v); has != (got <= reach) && (!has || metric != Haversine) {
					t.Fatalf("case %d: found is %v at %v, within %v", i, has, got, reach)
				}
			}
			near, drawn = near+ruler.Length(u, tree.Near(&rng, u, 4, math.Inf(1))), drawn+reach
		}
		if near > 0.8*drawn {
			t.Errorf("case %d: near nodes are at %v, random ones at %v", i, near/n, drawn/n)
		}
	}
}

func TestRotationNeedsEveryNodeToLandOnOne(t *testing.T) {
	box := FromPositions([]float64{0.1, 0, 0.7, 0, 0.7, 0.2, 0.1, 0.2}, 2, Euclidean, []int32{0, 1, 2, 3})
	if quarter, half := box.Rotation(1), box.Rotation(2); quarter != nil || !slices.Equal(half, []int32{2, 3, 0, 1}) {
		t.Errorf("a quarter turn gives %v, and a half turn %v", quarter, half)
	}
}
