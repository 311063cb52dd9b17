// Package wide adds up sums of distances, which grow with the cube of the number
// of nodes and so outrun 64 bits at a few million.
package wide

import (
	"math/big"
	"math/bits"
)

// A Sum is an unsigned 128-bit integer. The zero value is 0.
type Sum struct{ hi, lo uint64 }

// Add adds a non-negative x.
func (s *Sum) Add(x int64) { s.AddSum(Sum{lo: uint64(x)}) }

// AddProduct adds x·y, for non-negative x and y.
func (s *Sum) AddProduct(x, y int64) {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	s.AddSum(Sum{hi, lo})
}

// AddSum adds t.
func (s *Sum) AddSum(t Sum) {
	var carry uint64
	s.lo, carry = bits.Add64(s.lo, t.lo, 0)
	s.hi += t.hi + carry
}

// Subtract subtracts t, which must not be larger.
func (s *Sum) Subtract(t Sum) {
	var borrow uint64
	s.lo, borrow = bits.Sub64(s.lo, t.lo, 0)
	s.hi -= t.hi + borrow
}

// Less reports whether s is below t.
func (s Sum) Less(t Sum) bool { return s.hi < t.hi || s.hi == t.hi && s.lo < t.lo }

// Big returns the value.
func (s Sum) Big() *big.Int {
	value := new(big.Int).SetUint64(s.hi)
	return value.Lsh(value, 64).Or(value, new(big.Int).SetUint64(s.lo))
}
