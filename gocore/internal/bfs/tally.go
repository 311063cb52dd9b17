package bfs

// A Tally collects what searches find.
type Tally struct {
	// Histogram[d] counts the pairs of a root and a node at distance d ≥ 1.
	Histogram []int64
}

// Add records that many pairs at a distance.
func (t *Tally) Add(distance int, pairs int64) {
	for len(t.Histogram) <= distance {
		t.Histogram = append(t.Histogram, 0)
	}
	t.Histogram[distance] += pairs
}

// Totals returns the number of pairs and the sum of their distances.
func (t *Tally) Totals() (pairs, sum int64) {
	for distance, count := range t.Histogram {
		pairs += count
		sum += int64(distance) * count
	}
	return pairs, sum
}
