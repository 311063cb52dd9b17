package bound

import (
	"math"
	"math/big"
	"sort"

	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// walks returns a limit, at most ceiling, on the walks of r steps: the geometric mean, over
// j = 1 to r − 1, of the moments M(j) = Σ out^j · in^(r−j).
//
// Draw a walk from its j-th node v by uniform steps both ways, and let f(j) be its chance times
// out(v)^j · in(v)^(r−j). Over all walks f(j) sums to M(j), and on each walk the f(j) have the
// product 1. Hölder's inequality does the rest.
func (d *direction) walks(ctl *task.Control, r int, ceiling int64) int64 {
	if r == 1 {
		return ceiling
	}
	product := big.NewInt(1)
	for j := 1; j < r; j++ {
		work.Poll(ctl)
		moment := d.moment(j, r-j)
		if moment == math.MaxInt64 {
			return ceiling
		}
		product.Mul(product, big.NewInt(moment))
	}
	power := big.NewInt(int64(r - 1))
	return int64(sort.Search(int(ceiling), func(count int) bool {
		return new(big.Int).Exp(big.NewInt(int64(count)+1), power, nil).Cmp(product) > 0
	}))
}

// moment returns Σ out^a · in^b, but at most the largest int64.
func (d *direction) moment(a, b int) (sum int64) {
	power := func(base int64, exponent int) int64 {
		result := int64(1)
		for range exponent {
			result = addProduct(0, 1, result, base, math.MaxInt64)
		}
		return result
	}
	for _, class := range d.joint {
		if sum = addProduct(sum, class.count, power(class.out, a), power(class.in, b), math.MaxInt64); sum == math.MaxInt64 {
			break
		}
	}
	return sum
}
