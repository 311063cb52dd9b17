package portable

import "math"

// SinCos returns the sine and the cosine of a finite angle in degrees.
func SinCos(degrees float64) (sin, cos float64) {
	quarters := math.Round(degrees / 90)
	x := (degrees - float64(90*quarters)) * (math.Pi / 180)
	sin, cos = 1, 1
	for k := 18.0; k > 0; k -= 2 {
		sin = 1 - float64(sin*x*x/(k*(k+1)))
		cos = 1 - float64(cos*x*x/(k*(k-1)))
	}
	sin *= x
	for range int(math.Mod(quarters, 4)+4) % 4 {
		sin, cos = cos, -sin
	}
	return sin, cos
}

// Atan returns the arc tangent of an x from 0 to +Inf.
func Atan(x float64) float64 {
	if x > 1 {
		return math.Pi/2 - Atan(1/x)
	}
	factor := 1.0
	for ; x > 0.2; factor *= 2 { // each pass halves the angle
		x /= 1 + math.Sqrt(1+float64(x*x))
	}
	square, series := x*x, 0.0
	for _, coefficient := range [...]float64{1. / 21, 1. / 19, 1. / 17, 1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 1. / 3, 1} {
		series = coefficient - float64(series*square)
	}
	return float64(factor * x * series)
}
