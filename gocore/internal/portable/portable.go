// Package portable computes logarithms and powers with the same bits on every
// processor, which package math does not promise.
//
// Go may fuse x*y + z into one instruction that rounds differently. Wherever a
// seeded result depends on such a sum, write float64(x*y) + z: the conversion
// forbids the fusion.
package portable

import "math"

// Log returns the natural logarithm of a positive, finite x.
func Log(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction += fraction
		exponent--
	}
	// log f = 2·atanh(z) = 2(z + z³/3 + z⁵/5 + …), and |z| < 0.172.
	z := (fraction - 1) / (fraction + 1)
	square, series := z*z, 0.0
	for _, coefficient := range [...]float64{2. / 19, 2. / 17, 2. / 15, 2. / 13, 2. / 11, 2. / 9, 2. / 7, 2. / 5, 2. / 3, 2} {
		series = float64(series*square) + coefficient
	}
	return float64(z*series) + float64(float64(exponent)*math.Ln2)
}

// Exp returns e to the power x.
func Exp(x float64) float64 {
	x = min(max(x, -800), 800) // already 0 or +Inf there
	twos := math.Round(x / math.Ln2)
	rest := x - float64(twos*math.Ln2)
	series := 1.0
	for k := 13.0; k >= 1; k-- {
		series = float64(series*rest/k) + 1
	}
	return math.Ldexp(series, int(twos))
}

// Pow returns a positive x to the power y.
func Pow(x, y float64) float64 { return Exp(float64(y * Log(x))) }
