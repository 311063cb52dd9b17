package edgeset

import (
	"math/rand/v2"
	"testing"

	"dbcm/gocore/internal/testgraph"
)

func TestSetAgreesWithAMap(t *testing.T) {
	rng, set, want := rand.New(rand.NewPCG(1, 1)), NewSet(nil, 0), map[[2]int32]bool{}
	for range 20000 {
		u := rng.Int32N(20)
		v := u + 1 + rng.Int32N(20)
		had := want[[2]int32{u, v}]
		if set.Has(v, u) != had || set.Add(u, v) == had {
			t.Fatalf("wrong about (%d, %d)", u, v)
		}
		if want[[2]int32{u, v}] = !had; had {
			set.Remove(v, u)
		}
	}
}

func TestSuspectsIncludeRepeatsAndFewOthers(t *testing.T) {
	edges := testgraph.Random[[2]int32](rand.New(rand.NewPCG(2, 2)), 1000, 20000)
	repeats := Repeats(nil, nil, edges)
	filter, suspects := Suspects(nil, nil, edges)
	falseAlarms := 0
	for i := range edges {
		if repeats.Has(i) && !suspects.Has(i) || !filter.Has(edges[i][1], edges[i][0]) {
			t.Fatalf("edge %d is missed", i)
		} else if suspects.Has(i) && !repeats.Has(i) {
			falseAlarms++
		}
	}
	if repeats.Next(0) < 0 || falseAlarms > len(edges)/500 {
		t.Errorf("%d false alarms; the first repeat is %d", falseAlarms, repeats.Next(0))
	}
}
