package task

import (
	"math"
	"runtime"
	"testing"
)

func TestDefaultWorkers(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(6))
	for _, c := range []struct {
		variable    string
		quota, want int
	}{{"", math.MaxInt, 6}, {"", 3, 3}, {"0", 3, 3}, {"many", 3, 3}, {"6", 3, 6}} {
		t.Setenv("GOMAXPROCS", c.variable)
		if got := defaultWorkers(c.quota); got != c.want {
			t.Errorf("GOMAXPROCS=%q under a quota of %d: %d workers, want %d", c.variable, c.quota, got, c.want)
		}
	}
}
