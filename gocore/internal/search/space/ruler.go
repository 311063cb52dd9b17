// Package space gives pairs of nodes their lengths, and finds the nodes near a node.
package space

import (
	"math"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/portable"
)

// A Metric turns two positions into a length.
type Metric int

// The metrics.
const (
	Euclidean Metric = iota
	Manhattan
	Haversine // from longitude and latitude in degrees, to kilometres
)

const earthRadius = 6371

// A Ruler measures pairs of nodes, by their positions or by a matrix.
type Ruler struct {
	metric Metric
	dims   int
	points []float64 // for Haversine, on the unit sphere

	matrix []float64
	stride int
	rows   []int32 // of each node in the matrix
}

// FromPositions returns the ruler whose node v has the dims coordinates of row rows[v].
func FromPositions(positions []float64, dims int, metric Metric, rows []int32) *Ruler {
	r := &Ruler{metric: metric, dims: dims}
	if metric == Haversine {
		r.dims = 3
	}
	r.points = arena.Make[float64](nil, r.dims*len(rows))[:0]
	for _, row := range rows {
		position := positions[int(row)*dims:][:dims]
		if metric != Haversine {
			r.points = append(r.points, position...)
			continue
		}
		east, front := portable.SinCos(position[0])
		north, parallel := portable.SinCos(position[1])
		r.points = append(r.points, parallel*front, parallel*east, north)
	}
	return r
}

// FromMatrix returns the ruler whose node v is row and column rows[v] of a square matrix,
// which it does not copy. Of two nodes, the earlier picks the row.
func FromMatrix(matrix []float64, rows []int32) *Ruler {
	return &Ruler{matrix: matrix, stride: int(math.Sqrt(float64(len(matrix)))), rows: rows}
}

// HasPositions reports whether a Tree can be built.
func (r *Ruler) HasPositions() bool { return r.points != nil }

// Length returns the length of an edge between u and v.
func (r *Ruler) Length(u, v int32) float64 {
	if u == v {
		return 0
	}
	if r.matrix == nil {
		return r.between(u, v)
	}
	return r.matrix[int(r.rows[min(u, v)])*r.stride+int(r.rows[max(u, v)])]
}

// Tabulate works out all lengths once, which takes memory in proportion to their number.
func (r *Ruler) Tabulate() {
	if r.matrix != nil {
		return
	}
	n := len(r.points) / r.dims
	r.matrix, r.stride, r.rows = arena.Make[float64](nil, n*n), n, make([]int32, n)
	for u := range n {
		r.rows[u] = int32(u)
		for v := range u {
			r.matrix[v*n+u] = r.between(int32(u), int32(v))
		}
	}
}

func (r *Ruler) between(u, v int32) float64 {
	if r.metric != Haversine {
		return r.gap(u, v)
	}
	// The chords to v and to its antipode give the angle, precisely at both extremes.
	var toward, away float64
	for axis, x := range r.point(u) {
		y := r.point(v)[axis]
		toward += float64((x - y) * (x - y))
		away += float64((x + y) * (x + y))
	}
	return float64(2 * earthRadius * portable.Atan(math.Sqrt(toward/away)))
}

func (r *Ruler) point(v int32) []float64 { return r.points[int(v)*r.dims:][:r.dims] }

// gap returns the distance between two points, which is at least that along any one axis.
func (r *Ruler) gap(u, v int32) (sum float64) {
	p, q := r.point(u), r.point(v)
	if r.metric == Manhattan {
		for axis, x := range p {
			sum += math.Abs(x - q[axis])
		}
		return sum
	}
	for axis, x := range p {
		sum += float64((x - q[axis]) * (x - q[axis]))
	}
	return math.Sqrt(sum)
}

// widestGap returns a gap that no edge of that length exceeds.
func (r *Ruler) widestGap(length float64) float64 {
	if r.metric == Haversine {
		return length / earthRadius // a chord is shorter than its arc
	}
	return length
}
