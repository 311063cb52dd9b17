package degree

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// PowerLawOptions describes a distribution P(k) ~ k^-Exponent.
type PowerLawOptions struct {
	Exponent float64 // above 1
	Min      int     // at least 1
	// Max is the largest degree. Zero means the paper's cutoff for n nodes,
	// min(√n, n^(1/(Exponent-1))).
	Max int
	// Discrete draws integers with weights k^-Exponent. Otherwise a degree is
	// the floor of a continuous draw from [Min, Max], which is the law that
	// reproduces the paper's table.
	Discrete bool
	Seed     uint64
}

// PowerLaw fills out with independent draws. If their sum is odd, the first
// smallest degree is raised by one.
func PowerLaw(ctl *task.Control, out []int32, opts PowerLawOptions) (err error) {
	defer work.Catch(&err)
	top, err := opts.cutoff(len(out))
	if err != nil {
		return err
	}
	law := newPowerLaw(opts, top)
	work.Ranges(ctl, len(out), 1<<16, func(_, lo, hi int) {
		rng := random.New(opts.Seed, uint64(lo))
		for i := lo; i < hi; i++ {
			out[i] = law.draw(&rng)
		}
	})
	parity := int32(0)
	for _, k := range out {
		parity ^= k & 1
	}
	if parity == 1 {
		out[slices.Index(out, slices.Min(out))]++
	}
	return nil
}

func (o PowerLawOptions) cutoff(n int) (float64, error) {
	switch {
	case n < 1:
		return 0, errors.New("n must be at least 1")
	case !(o.Exponent > 1) || math.IsInf(o.Exponent, 0):
		return 0, fmt.Errorf("exponent must be a finite number above 1, not %v", o.Exponent)
	case o.Min < 1:
		return 0, fmt.Errorf("k_min must be at least 1, not %d", o.Min)
	case max(o.Min, o.Max) >= math.MaxInt32:
		return 0, fmt.Errorf("k_min and k_max must be below %d", math.MaxInt32)
	case o.Max != 0 && o.Max < o.Min:
		return 0, fmt.Errorf("k_max (%d) is below k_min (%d)", o.Max, o.Min)
	case o.Max != 0:
		return float64(o.Max), nil
	}
	top := min(math.Sqrt(float64(n)), portable.Pow(float64(n), 1/(o.Exponent-1)))
	if whole := math.Round(top); math.Abs(top-whole) < 1e-9 {
		top = whole
	}
	if top < float64(o.Min) {
		return 0, fmt.Errorf("the default k_max for n=%d and exponent %v is %.3g, which is below k_min (%d); pass k_max, or raise n",
			n, o.Exponent, top, o.Min)
	}
	return top, nil
}

// powerLaw inverts the distribution function of the continuous law.
type powerLaw struct {
	exponent, low, last float64
	mass                float64 // of the range, as a share of [low, ∞)
	discrete            bool
}

func newPowerLaw(opts PowerLawOptions, top float64) powerLaw {
	law := powerLaw{exponent: opts.Exponent, low: float64(opts.Min), last: math.Floor(top), discrete: opts.Discrete}
	if law.discrete {
		top = law.last + 1
	}
	law.mass = 1 - portable.Pow(top/law.low, 1-law.exponent)
	return law
}

func (l powerLaw) draw(rng *random.Source) int32 {
	for {
		x := l.low * portable.Pow(1-float64(rng.Float()*l.mass), 1/(1-l.exponent))
		k := min(max(math.Floor(x), l.low), l.last)
		// The floor favours large k a little; rejection takes that back.
		if !l.discrete || rng.Float()*l.floorWeight(k) <= l.floorWeight(l.low) {
			return int32(k)
		}
	}
}

// floorWeight is the chance that the floor is k, divided by k^-exponent, up to
// a constant. It grows with k.
func (l powerLaw) floorWeight(k float64) float64 {
	return k * (1 - portable.Pow(1+1/k, 1-l.exponent))
}
