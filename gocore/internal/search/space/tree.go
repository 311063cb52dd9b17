package space

import (
	"math"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const leafNodes = 4

// A Tree is a k-d tree of a ruler's positions, in linear memory. Each cell is a stretch
// of order, and its two halves lie on either side of a cut.
type Tree struct {
	*Ruler
	order  []int32
	places []int32 // of each node in order
	cuts   []cut   // by the place at which a cell's second half starts
}

type cut struct {
	at   float64
	axis int
}

// NewTree takes O(n log n) time.
func NewTree(ctl *task.Control, r *Ruler) *Tree {
	n := len(r.points) / r.dims
	t := &Tree{r, arena.Make[int32](nil, n), arena.Make[int32](nil, n), arena.Make[cut](nil, n)}
	for v := range t.order {
		t.order[v] = int32(v)
	}
	rng := random.New(0, 0)
	t.split(ctl, &rng, 0, n)
	for place, v := range t.order {
		t.places[v] = int32(place)
	}
	return t
}

func (t *Tree) split(ctl *task.Control, rng *random.Source, lo, hi int) {
	if hi-lo <= leafNodes {
		return
	}
	if hi-lo > 1<<10 {
		work.Poll(ctl)
	}
	middle, axis := (lo+hi)/2, t.widestAxis(t.order[lo:hi])
	t.partition(rng, lo, middle, hi, axis)
	t.cuts[middle] = cut{t.point(t.order[middle])[axis], axis}
	t.split(ctl, rng, lo, middle)
	t.split(ctl, rng, middle, hi)
}

// widestAxis judges by some dozens of the nodes.
func (t *Tree) widestAxis(nodes []int32) (widest int) {
	most := 0.0
	for axis := range t.dims {
		low, high := math.Inf(1), math.Inf(-1)
		for i := 0; i < len(nodes); i += 1 + len(nodes)/32 {
			x := t.point(nodes[i])[axis]
			low, high = min(low, x), max(high, x)
		}
		if high-low > most {
			widest, most = axis, high-low
		}
	}
	return widest
}

// partition moves the median along an axis to the middle, by quickselect.
func (t *Tree) partition(rng *random.Source, lo, middle, hi, axis int) {
	at := func(place int) float64 { return t.points[int(t.order[place])*t.dims+axis] }
	for hi--; lo < hi; {
		pivot, left, right := at(lo+rng.Below(hi-lo+1)), lo, hi
		for left <= right {
			for at(left) < pivot {
				left++
			}
			for at(right) > pivot {
				right--
			}
			if left <= right {
				t.order[left], t.order[right] = t.order[right], t.order[left]
				left, right = left+1, right-1
			}
		}
		if right < middle {
			lo = left
		}
		if middle < left {
			hi = right
		}
	}
}

// Within appends to found all nodes within a length of u, u itself, and perhaps some
// that are a little farther. It gives up, and reports false, at more than most.
func (t *Tree) Within(found []int32, u int32, length float64, most int) (_ []int32, complete bool) {
	reach := t.widestGap(length)
	var visit func(lo, hi int)
	visit = func(lo, hi int) {
		if hi-lo <= leafNodes {
			for _, v := range t.order[lo:hi] {
				if t.gap(u, v) <= reach {
					found = append(found, v)
				}
			}
			return
		}
		middle := (lo + hi) / 2
		beyond := t.point(u)[t.cuts[middle].axis] - t.cuts[middle].at
		if beyond <= reach && len(found) <= most {
			visit(lo, middle)
		}
		if -beyond <= reach && len(found) <= most {
			visit(middle, hi)
		}
	}
	visit(0, len(t.order))
	return found, len(found) <= most
}

// Near draws a node that is mostly among the count nearest to u, and within a length of it.
func (t *Tree) Near(rng *random.Source, u int32, count int, length float64) int32 {
	n := len(t.order)
	other := t.order[rng.Near(int(t.places[u]), min(count, n), n)]
	reach, salt := min(t.gap(u, other), t.widestGap(length)), rng.Uint64()
	if t.gap(u, other) == 0 && other != u {
		return other
	}
	lo, hi := 0, n
	for hi-lo > leafNodes { // down to the cell of a random point around u
		middle := (lo + hi) / 2
		cut := t.cuts[middle]
		shift := float64(float64(int64(random.Mix(salt+uint64(cut.axis)))) * 0x1p-63 * reach)
		if x := t.point(u)[cut.axis] + shift; x < cut.at || x == cut.at && rng.Below(2) == 0 {
			hi = middle
		} else {
			lo = middle
		}
	}
	return t.order[lo+rng.Below(hi-lo)]
}
