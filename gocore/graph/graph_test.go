package graph

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func TestSimplifyKeepsFirstCopies(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for n, m := range map[int]int{1: 3, 8: 0, 9: 40, 600: 140000, 40000: 1100000} {
		edges := testgraph.Random[Edge](rng, n, m)
		seen, want, wantLoops := map[Edge]bool{}, []Edge{}, 0
		for _, e := range edges {
			if e[0] == e[1] {
				wantLoops++
			} else if key := (Edge{min(e[0], e[1]), max(e[0], e[1])}); !seen[key] {
				seen[key], want = true, append(want, e)
			}
		}
		if simple, _ := IsSimple(nil, n, edges); simple != (len(want) == m) {
			t.Errorf("%d nodes: IsSimple says %v", n, simple)
		}
		got, loops, repeats, err := Simplify(&task.Control{Threads: 4}, n, edges)
		if err != nil || !slices.Equal(got, want) || loops != wantLoops || repeats != m-len(want)-loops {
			t.Errorf("%d nodes: %d kept, %d loops, %d repeats, %v", n, len(got), loops, repeats, err)
		}
	}
}

func TestComponentsAgreeWithPlainSearch(t *testing.T) {
	const n = 300
	edges := testgraph.Random[Edge](rand.New(rand.NewPCG(2, 2)), n, 200)
	want, wantCount := slices.Repeat([]int32{-1}, n), 0
	for root := range int32(n) {
		if want[root] < 0 {
			for v, d := range testgraph.Distances(testgraph.Lists(n, edges), root) {
				if d >= 0 {
					want[v] = int32(wantCount)
				}
			}
			wantCount++
		}
	}
	if got, count, err := Components(nil, n, edges); err != nil || count != wantCount || !slices.Equal(got, want) {
		t.Errorf("%d components, want %d (%v)", count, wantCount, err)
	}
}

func ExampleDegrees() {
	fmt.Println(Degrees(nil, 3, []Edge{{0, 1}, {1, 1}}))
	fmt.Println(Degrees(nil, 3, []Edge{{0, 3}}))
	// Output:
	// [1 3 0] <nil>
	// [] edge 0 is (0, 3), but the nodes are numbered 0 to 2
}
