package distance

import (
	"testing"

	"dbcm/gocore/internal/testgraph"
)

func totalBound(t testing.TB, out, in []int32) int64 {
	t.Helper()
	total, err := TotalBoundDirected(nil, out, in)
	if err != nil {
		t.Fatal(err)
	}
	return total.Int64()
}

// meetTotals fails if a bound is above a least total, and counts those that equal theirs.
func meetTotals(t *testing.T, n int, totals map[testgraph.Tiny]int) (met, all int) {
	for d, least := range totals {
		if least == testgraph.Unreachable {
			continue
		}
		bound := totalBound(t, d.Out[:n], d.In[:n])
		if all++; bound > int64(least) {
			t.Fatalf("%v: the bound is %d, but a digraph has %d", d, bound, least)
		} else if bound == int64(least) {
			met++
		}
	}
	return met, all
}

func TestDirectedBoundOnAllTinyDigraphs(t *testing.T) {
	met, all := 0, 0
	for n := 2; n <= testgraph.TinyNodes; n++ {
		m, a := meetTotals(t, n, testgraph.LeastTotals(n, 1, false))
		met, all = met+m, all+a
	}
	t.Log(met, all)
	meetTotals(t, 3, testgraph.LeastTotals(3, 3, true))
	meetTotals(t, 4, testgraph.LeastTotals(4, 1, true))
}
