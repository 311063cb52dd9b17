package field

import (
	"bytes"
	"math/big"
	"testing"
)

// FuzzNumbers holds the number parsers to math/big.
func FuzzNumbers(f *testing.F) {
	for _, seed := range []string{"0", "12345678", "123456789", "-3.0", "1.50e1", "1e+05", "1.000", "007", "2.5", ".0", "9\xff", "12:"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		if kind, digits := Classify(cell); kind == Whole || kind == Thousands {
			if exact, ok := new(big.Rat).SetString(cell); !ok || exact.RatString() != digits {
				t.Fatalf("got %s, want %v", digits, exact)
			}
		}
		padded := append([]byte(cell), bytes.Repeat([]byte(" "), 8)...)
		digits, _ := cutDigits(string(padded[:8]))
		want, plain := PlainNumber([]byte(digits))
		if got, length := LeadingNumber(padded); plain != (length > 0) || plain && (got != want || length != len(digits)) {
			t.Fatalf("got %d of length %d, want %q", got, length, digits)
		}
	})
}
