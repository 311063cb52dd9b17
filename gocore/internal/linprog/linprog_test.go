package linprog

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// knapsack lets each of the masses 1, 2, … n save its own size for each unit that it takes of a
// shared room. The least cost fills the room from the largest down.
func knapsack(n int, room float64) (p *Program, least float64) {
	p = &Program{Rows: 2, Pools: []Pool{{room, []Option{{0, []Term{{0, -1}}}}}}} // row 1 is empty
	for size := float64(n); size > 0; size-- {
		p.Pools = append(p.Pools, Pool{size, []Option{{size, nil}, {0, []Term{{0, 0.25}, {0, 0.75}}}}})
		taken := min(room, size)
		room, least = room-taken, least+size*(size-taken)
	}
	return p, least
}

func TestLowerBoundApproachesTheLeastCostFromBelow(t *testing.T) {
	for n := 1; n < 20; n++ {
		for room := 0.5; room < 300; room *= 2 {
			p, least := knapsack(n, room)
			if got := p.LowerBound(nil, 1e-3); got > least || got < least-1e-3 {
				t.Errorf("%d masses, room %v: got %v, want %v", n, room, got, least)
			}
			if got := p.LowerBound(nil, 0); !(got <= least) { // runs on until the steps break down
				t.Errorf("%d masses, room %v: got %v, above %v", n, room, got, least)
			}
		}
	}
}

func TestAnyPriceGivesABound(t *testing.T) {
	p, least := knapsack(9, 20)
	for _, price := range []float64{math.Inf(-1), -7, 0, 5e-324, 7, 1e17, math.MaxFloat64, math.Inf(1), math.NaN()} {
		if got := p.boundAt([]float64{price, price}); got > least {
			t.Errorf("price %v: got %v, above %v", price, got, least)
		}
	}
}

func TestRoundingNeverRaisesTheBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	rat := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	for range 1000 {
		// Large charges that nearly cancel.
		price, weight, mass := math.Ldexp(rng.Float64(), rng.IntN(80)), rng.Float64(), 1+rng.Float64()
		prices := []float64{price, price + rng.Float64()}
		p := Program{2, []Pool{{mass, []Option{{1, []Term{{0, weight}, {1, -weight}}}}}}}
		exact := new(big.Rat).Sub(rat(prices[0]), rat(prices[1]))
		exact.Mul(exact, rat(weight)).Add(exact, rat(1)).Mul(exact, rat(mass))
		if got := p.boundAt(prices); rat(got).Cmp(exact) > 0 {
			t.Fatalf("prices %v: got %v, above %v", prices, got, exact.FloatString(20))
		}
	}
}

func TestLowerBoundStops(t *testing.T) {
	solve := func() (err error) {
		defer work.Catch(&err)
		p, _ := knapsack(9, 20)
		p.LowerBound(&task.Control{Stop: func() bool { return true }}, 1e-3)
		return nil
	}
	if err := solve(); !errors.Is(err, task.ErrStopped) {
		t.Errorf("a stopped call returned %v", err)
	}
}
