package portable

import (
	"math"
	"testing"
)

func TestAnglesAgreeWithPackageMath(t *testing.T) {
	for degrees := -720.0; degrees <= 720; degrees += 0.75 {
		sin, cos := SinCos(degrees)
		if s, c := math.Sincos(degrees * math.Pi / 180); !(math.Abs(sin-s)+math.Abs(cos-c) < 1e-14) {
			t.Errorf("SinCos(%v) = %v, %v", degrees, sin, cos)
		}
	}
	xs := []float64{0, 0.2, 1, math.Inf(1)}
	for x := 1e-12; x < 1e12; x *= 1.1 {
		xs = append(xs, x)
	}
	for _, x := range xs {
		if got, want := Atan(x), math.Atan(x); !(math.Abs(got-want) <= 2e-15*want) {
			t.Errorf("Atan(%v) = %v, not %v", x, got, want)
		}
	}
}
