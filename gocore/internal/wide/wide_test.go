package wide

import (
	"math/big"
	"testing"

	"dbcm/gocore/internal/random"
)

func TestSumAgreesWithBigIntegers(t *testing.T) {
	rng := random.New(1, 0)
	var sum Sum
	want := new(big.Int)
	for range 1000 {
		x, y := int64(rng.Uint64()>>1), int64(rng.Uint64()>>12)
		before := sum
		sum.Add(x)
		sum.AddProduct(x, y)
		want.Add(want, new(big.Int).Mul(big.NewInt(x), big.NewInt(y+1)))
		if sum.Big().Cmp(want) != 0 || !before.Less(sum) || sum.Less(before) || sum.Less(sum) {
			t.Fatalf("got %v after %v, want %v", sum.Big(), before.Big(), want)
		}
		added := sum
		if added.Subtract(before); added.Big().Cmp(new(big.Int).Sub(want, before.Big())) != 0 {
			t.Fatalf("%v less %v gave %v", want, before.Big(), added.Big())
		}
	}
}
