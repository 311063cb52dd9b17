package screen

import (
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/search/searchtest"
)

// hubRing returns hubs on a ring, each with that many leaves.
func hubRing(hubs, leaves int) (degrees []int32, edges []graph.Edge) {
	degrees = slices.Concat(slices.Repeat([]int32{int32(leaves + 2)}, hubs), slices.Repeat([]int32{1}, hubs*leaves))
	for hub := range hubs {
		edges = append(edges, graph.Edge{int32(hub), int32((hub + 1) % hubs)})
	}
	for leaf := range hubs * leaves {
		edges = append(edges, graph.Edge{int32(leaf % hubs), int32(hubs + leaf)})
	}
	return degrees, edges
}

func TestHeavyArcsAreTheLinksBetweenHubs(t *testing.T) {
	const hubs = 12
	degrees, edges := hubRing(hubs, 20)
	s := surveyedOf(searchtest.Of(degrees), edges, 1, 8, false)
	s.findHeavy()
	if len(s.heavy) == 0 {
		t.Fatal("no arc is heavy")
	}
	for _, arc := range s.heavy {
		if u, v := s.arcs.At(int(arc)); u >= hubs || v >= hubs {
			t.Errorf("the edge %d–%d of a leaf is heavy", u, v)
		}
	}
}

func TestHeavySwapsKeepTheGraphSimple(t *testing.T) {
	for _, directed := range []bool{false, true} {
		p, edges := searchtest.Random(3, 200, 900)
		if directed {
			p, edges = searchtest.RandomDirected(3, 200, 900)
		}
		s := surveyedOf(p, edges, 3, 4, false)
		s.findHeavy()
		b := &s.batches[0]
		b.drawHeavy(s, 500)
		if len(b.testing) < 100 {
			t.Fatalf("directed %v: only %d swaps", directed, len(b.testing))
		}
		for _, w := range b.testing {
			s.graph.Make(w.ends)
			seen := map[graph.Edge]bool{}
			for _, e := range s.graph.Edges(nil, nil) {
				if p.IsPair(e[0], e[1]) {
					seen[e] = true
				}
			}
			if len(seen) != len(edges) {
				t.Fatalf("directed %v: %v leaves %d proper edges of %d", directed, w.ends, len(seen), len(edges))
			}
			s.graph.Make(w.ends.Inverse())
		}
	}
}
