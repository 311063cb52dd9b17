package construct

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func generate(t testing.TB, ctl *task.Control, degrees []int32, opts Options) []graph.Edge {
	t.Helper()
	edges, err := Generate(ctl, degrees, opts, nil)
	if err != nil {
		t.Fatal(err)
	}
	testgraph.Require(t, degrees, edges, opts.Simple, opts.Connected)
	return edges
}

func powerLaw(t testing.TB, n int) []int32 {
	degrees := make([]int32, n)
	if err := degree.PowerLaw(nil, degrees, degree.PowerLawOptions{Exponent: 2.5, Min: 3}); err != nil {
		t.Fatal(err)
	}
	return degrees
}

func TestEveryFeasibleSmallSequenceIsBuilt(t *testing.T) {
	seed := uint64(0)
	for n := 1; n <= 7; n++ {
		testgraph.Sequences(n, int32(n), func(degrees []int32) {
			for kind := range 4 {
				seed++
				opts := Options{P: float64(seed%3) / 2, Simple: kind&1 != 0, Connected: kind&2 != 0, Retry: seed%5 == 0, Seed: seed}
				if _, err := degree.Check(degrees, opts.Simple, opts.Connected); err == nil {
					generate(t, nil, degrees, opts)
				}
			}
		})
	}
}

// threshold returns a sequence that only one labelled simple graph has.
func threshold(rng *rand.Rand, n int) []int32 {
	degrees := make([]int32, n)
	for v := range degrees {
		if v == n-1 || rng.IntN(2) == 0 {
			degrees[v] = int32(v)
			for u := range v {
				degrees[u]++
			}
		}
	}
	return degrees
}

func TestHardSequencesAreBuilt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for name, degrees := range map[string][]int32{
		"complete":        slices.Repeat([]int32{99}, 100),
		"almost complete": slices.Repeat([]int32{117}, 120),
		"dense":           slices.Repeat([]int32{150}, 200),
		"threshold":       threshold(rng, 200),
		"full hubs":       append([]int32{5002, 5002, 5002}, slices.Repeat([]int32{3}, 5000)...),
		"near hubs":       append([]int32{4000, 3900, 2100}, slices.Repeat([]int32{2}, 5000)...),
		"cycle":           slices.Repeat([]int32{2}, 5000),
		"path":            append([]int32{1, 1}, slices.Repeat([]int32{2}, 5000)...),
	} {
		t.Run(name, func(t *testing.T) {
			for _, p := range []float64{0, 0.7, 1} {
				generate(t, nil, degrees, Options{P: p, Simple: true, Connected: true})
			}
		})
	}
}

func TestRepairKeepsTheGreedyTree(t *testing.T) {
	hubs := append([]int32{1500, 1400, 900, 700}, slices.Repeat([]int32{1, 2, 3, 4}, 500)...)
	for _, degrees := range [][]int32{powerLaw(t, 3000), hubs, slices.Repeat([]int32{78}, 80)} {
		tree := generate(t, nil, degrees, Options{P: 1})[:len(degrees)-1]
		repaired := generate(t, nil, degrees, Options{P: 1, Simple: true, Connected: true})
		if !slices.Equal(tree, repaired[:len(tree)]) {
			t.Errorf("the tree of %v… was changed", degrees[:4])
		}
	}
}

// algorithmOne is the paper's first phase with a literal queue.
func algorithmOne(degrees []int32) (tree []graph.Edge) {
	free := slices.Clone(degrees)
	heap := make([]int32, len(free))
	for v := range heap {
		heap[v] = int32(v)
	}
	slices.SortStableFunc(heap, func(a, b int32) int { return int(free[b] - free[a]) })
	queue, heap := []int32{heap[0]}, heap[1:]
	for ; len(queue) > 0; queue = queue[1:] {
		for u := queue[0]; free[u] > 0 && len(heap) > 0; heap = heap[1:] {
			tree = append(tree, graph.Edge{u, heap[0]})
			free[u]--
			free[heap[0]]--
			queue = append(queue, heap[0])
		}
	}
	return tree
}

func TestTreeFollowsThePaper(t *testing.T) {
	degrees := powerLaw(t, 2000)
	want := algorithmOne(degrees)
	if got := generate(t, nil, degrees, Options{P: 1}); !slices.Equal(got[:len(want)], want) {
		t.Error("the first edges are not the greedy tree")
	}
}

// Lists this long are dealt to buckets. Four nodes share all stubs, so each
// kind of edge has a known share in every stretch of the list.
func TestLongPairingIsUniform(t *testing.T) {
	shares := []float64{0.1, 0.2, 0.3, 0.4}
	edges := generate(t, nil, []int32{60000, 120000, 180000, 240002}, Options{Seed: 3})
	chi, cells := 0.0, 0.0
	for stretch := range slices.Chunk(edges[1:], 30000) {
		var counts [4][4]float64
		for _, e := range stretch {
			counts[e[0]][e[1]]++
		}
		for i := range 16 {
			want := shares[i/4] * shares[i%4] * float64(len(stretch))
			chi += math.Pow(counts[i/4][i%4]-want, 2) / want
		}
		cells += 15
	}
	if math.Abs(chi-cells) > 4*math.Sqrt(2*cells) {
		t.Errorf("chi-squared is %.0f with %.0f degrees of freedom", chi, cells)
	}
}

func TestThreadsDoNotChangeTheGraph(t *testing.T) {
	degrees, opts := powerLaw(t, 50000), Options{P: 0.8, Simple: true, Connected: true, Seed: 5}
	want := generate(t, &task.Control{Threads: 1}, degrees, opts)
	for _, threads := range []int{2, 5} {
		if got, _ := Generate(&task.Control{Threads: threads}, degrees, opts, nil); !slices.Equal(got, want) {
			t.Errorf("%d threads give another graph", threads)
		}
	}
}

func TestRefusals(t *testing.T) {
	stop := &task.Control{Stop: func() bool { return true }}
	if _, err := Generate(stop, []int32{2, 2, 2}, Options{}, nil); !errors.Is(err, task.ErrStopped) {
		t.Errorf("a stopped call returns %v", err)
	}
	for _, p := range []float64{-0.1, 1.1, math.NaN()} {
		if _, err := Generate(nil, []int32{1, 1}, Options{P: p}, nil); err == nil {
			t.Errorf("p = %v is accepted", p)
		}
	}
	if _, err := Generate(nil, []int32{1, 1}, Options{}, make([]graph.Edge, 2)); err == nil {
		t.Error("an output of the wrong size is accepted")
	}
}

func ExampleGenerate() {
	edges, err := Generate(nil, []int32{1, 3, 1, 2, 1}, Options{P: 1, Simple: true, Connected: true}, nil)
	fmt.Println(edges, err)
	// Output: [[1 3] [1 0] [1 2] [3 4]] <nil>
}

func BenchmarkGenerate(b *testing.B) {
	degrees := powerLaw(b, 1_000_000)
	out, _ := Generate(nil, degrees, Options{}, nil)
	for _, repair := range []bool{false, true} {
		b.Run(fmt.Sprint("repair=", repair), func(b *testing.B) {
			for b.Loop() {
				if _, err := Generate(nil, degrees, Options{P: 1, Simple: repair, Connected: repair}, out); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
