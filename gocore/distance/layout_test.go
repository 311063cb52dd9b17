package distance

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/bfs"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

// scatteredPieces returns a graph of small random pieces whose nodes lie far apart,
// and the Nodes and Sum of each node's Reach, from plain searches within its piece.
func scatteredPieces(directed bool) (edges []graph.Edge, reaches []Reach, histogram []int64) {
	const size, pieces = 4, layoutRoots/4 + 10
	rng := rand.New(rand.NewPCG(3, 3))
	names := rng.Perm(size * pieces)
	reaches, tally := make([]Reach, len(names)), bfs.Tally{}
	for piece := range slices.Chunk(names, size) {
		own := testgraph.Random[graph.Edge](rng, size, 4)
		for _, e := range own {
			edges = append(edges, graph.Edge{int32(piece[e[0]]), int32(piece[e[1]])})
		}
		lists := testgraph.Lists(size, own)
		if directed {
			lists = testgraph.ArcLists(size, own, 0)
		}
		for root, name := range piece {
			for _, d := range testgraph.Distances(lists, int32(root)) {
				if d > 0 {
					reaches[name].Nodes++
					reaches[name].Sum += float64(d)
					tally.Add(d, 1)
				}
			}
		}
	}
	return edges, reaches, tally.Histogram
}

func TestLayoutChangesNoDistance(t *testing.T) {
	for _, directed := range []bool{false, true} {
		edges, want, histogram := scatteredPieces(directed)
		n, ctl := len(want), &task.Control{Threads: 2}
		s := newSurvey(ctl, nil, n, edges, directed)
		if copied, _ := s.laidOut(nil, s.allRoots()); copied == s {
			t.Fatalf("directed %v: the graph is not laid out", directed)
		}
		got, err := Reaches(ctl, n, edges, Options{Directed: directed})
		if err != nil || !slices.EqualFunc(got, want, func(a, b Reach) bool { return a.Nodes == b.Nodes && a.Sum == b.Sum }) {
			t.Errorf("directed %v: wrong reaches (%v)", directed, err)
		}
		// The first part is large enough for a layout, and the second is not.
		var all Part
		for i, run := range [][2]int{{0, layoutRoots}, {layoutRoots, n}} {
			part, err := MeasurePart(&task.Control{Threads: 1 + i}, n, edges, Options{Samples: n, Directed: directed}, run[0], run[1])
			if err != nil {
				t.Fatal(err)
			}
			all.Add(part)
		}
		if !slices.Equal(all.Histogram, histogram) {
			t.Errorf("directed %v: the parts give %v, want %v", directed, all.Histogram, histogram)
		}
	}
}

func TestLayoutSparesGraphsThatStayInTheCache(t *testing.T) {
	const n = layoutRoots
	var star, cube []graph.Edge
	for v := int32(1); v < n; v++ {
		star = append(star, graph.Edge{0, v})
		for _, step := range []int32{1, 40, 1600} {
			cube = append(cube, graph.Edge{v, (v + step) % n})
		}
	}
	for name, edges := range map[string][]graph.Edge{"star": star, "cube": cube} {
		if s := newSurvey(nil, nil, n, edges, false); s.tooDeep(n) || s.needsLayout(n) {
			t.Errorf("the %s is not swept as it is", name)
		}
	}
}
