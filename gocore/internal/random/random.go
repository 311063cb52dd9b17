// Package random is a small generator whose calls inline into hot loops and
// whose output is fixed by this file alone, so a seed repeats everywhere.
package random

import (
	"math/bits"

	"dbcm/gocore/internal/portable"
)

// Source is a counter passed through a multiply-and-fold mixer (Wang Yi's
// wyrand construction). It is not safe for concurrent use.
type Source struct{ state uint64 }

// New returns the generator for one numbered stream of a seed. Parallel work
// takes a stream per piece, never per thread.
func New(seed, stream uint64) Source {
	return Source{Mix(Mix(seed) + stream)}
}

// Mix scrambles x one-to-one, with the constants of SplitMix64.
func Mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Uint64 returns 64 random bits.
func (s *Source) Uint64() uint64 {
	s.state += 0xa0761d6478bd642f
	hi, lo := bits.Mul64(s.state, s.state^0xe7037ed1a0b428db)
	return hi ^ lo
}

// Below returns a uniform integer in [0, n), with a bias under n/2^64.
func (s *Source) Below(n int) int {
	hi, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(hi)
}

// Near returns a uniform integer from a window of span ≤ n values about center,
// shifted to lie within [0, n).
func (s *Source) Near(center, span, n int) int {
	return min(max(0, center-span/2), n-span) + s.Below(span)
}

// Float returns a uniform number in [0, 1).
func (s *Source) Float() float64 {
	return float64(float64(s.Uint64()>>11) * 0x1p-53)
}

// Exponential returns an exponential variate of mean 1. An annealer accepts a
// move whose cost is at most the temperature times this.
func (s *Source) Exponential() float64 {
	return -portable.Log(1 - s.Float())
}

// RoughExponential turns the low twelve bits of a random word into one of that
// many evenly spaced quantiles of the same distribution, by a table.
func RoughExponential(word uint64) float32 { return exponentials[word%uint64(len(exponentials))] }

var exponentials = func() (table [1 << 12]float32) {
	for i := range table {
		table[i] = float32(-portable.Log(float64(2*i+1) / float64(2*len(table))))
	}
	return table
}()

// Pick returns a uniformly random one of the items.
func Pick[T any](s *Source, items []T) T { return items[s.Below(len(items))] }

// Permutation returns the numbers below n in a uniformly random order.
func Permutation(s *Source, n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	Shuffle(s, numbers)
	return numbers
}

// Shuffle puts items in a uniformly random order.
func Shuffle[T any](s *Source, items []T) {
	local := *s // keeps the state in a register
	i := len(items) - 1
	// One draw serves two places while their product is far below 2^64.
	for paired := i < 1<<20; paired && i > 1; i -= 2 {
		j, rest := bits.Mul64(local.Uint64(), uint64(i+1))
		k, _ := bits.Mul64(rest, uint64(i))
		items[i], items[j] = items[j], items[i]
		items[i-1], items[k] = items[k], items[i-1]
	}
	for ; i > 0; i-- {
		j := local.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
	*s = local
}

// Systematic returns count places among shares that sum to 1, in order: each is there count
// times its share, rounded up or down.
func Systematic(s *Source, shares []float64, count int) []int32 {
	places, due := make([]int32, 0, count), s.Float()
	for place, share := range shares {
		for due -= float64(share * float64(count)); due < 0 && len(places) < count; due++ {
			places = append(places, int32(place))
		}
	}
	for len(places) < count { // by rounding
		places = append(places, places[len(places)-1])
	}
	return places
}
