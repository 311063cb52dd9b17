package random

import (
	"math"
	"slices"
	"testing"
)

func TestSystematicRoundsEachShare(t *testing.T) {
	rng, shares := New(1, 1), []float64{0, 0.1, 0.55, 0, 0.001, 0.349, 0}
	for count := range 300 {
		places, times := Systematic(&rng, shares, count), make([]float64, len(shares))
		if len(places) != count || !slices.IsSorted(places) {
			t.Fatalf("%d places: %v", count, places)
		}
		for _, place := range places {
			times[place]++
		}
		for place, share := range shares {
			if math.Abs(times[place]-share*float64(count)) >= 1 {
				t.Fatalf("%d places: %v", count, times)
			}
		}
	}
}
