package construct

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

var oneThread = &task.Control{Threads: 1}

func generateArcs(t testing.TB, out, in []int32, opts Options) []graph.Edge {
	t.Helper()
	arcs, err := GenerateDirected(oneThread, out, in, opts, nil)
	if err != nil {
		t.Fatal(err)
	}
	testgraph.RequireArcs(t, out, in, arcs, opts.Simple, opts.Connected)
	return arcs
}

func shuffled(degrees []int32) []int32 {
	degrees = slices.Clone(degrees)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(degrees), func(i, j int) { degrees[i], degrees[j] = degrees[j], degrees[i] })
	return degrees
}

// generateEveryKind builds each of the four kinds of digraph that these degrees have.
func generateEveryKind(t *testing.T, out, in []int32, seed uint64) {
	for kind := range uint64(4) {
		opts := Options{P: float64((seed+kind)%3) / 2, Simple: kind&1 != 0, Connected: kind&2 != 0, Retry: seed%5 == 0, Seed: seed}
		if _, err := degree.CheckDirected(nil, out, in, opts.Simple, opts.Connected); err == nil {
			generateArcs(t, out, in, opts)
		}
	}
}

func TestEveryFeasibleSmallDigraphIsBuilt(t *testing.T) {
	seed := uint64(0)
	for n := 1; n <= testgraph.TinyNodes; n++ {
		testgraph.TinyPairs(n, 4, func(d testgraph.Tiny) {
			seed++
			generateEveryKind(t, d.Out[:n], d.In[:n], seed)
		})
	}
}

func TestDegreesOfRandomDigraphsAreBuilt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(50) {
		n := 4 + rng.Int32N(20)
		for _, arcs := range [][]graph.Edge{
			testgraph.Random[graph.Edge](rng, int(n), rng.IntN(int(n*n))),
			testgraph.Layered[graph.Edge](rng, n),
			testgraph.Chain[graph.Edge](rng, n, rng.Float64(), rng.Float64(), rng.Int32N(n)),
		} {
			out, in := testgraph.ArcDegrees(int(n), arcs)
			generateEveryKind(t, out, in, seed)
		}
	}
}

// nearTournament returns the degrees of all arcs to later nodes, with those to the next one reversed.
func nearTournament(n int32) (out, in []int32) {
	for v := range n {
		k := min(max(v, 1), n-2)
		out, in = append(out, n-1-k), append(in, k)
	}
	return out, in
}

func TestHardDigraphsAreBuilt(t *testing.T) {
	both := func(degrees ...[]int32) [2][]int32 {
		return [2][]int32{slices.Concat(degrees...), slices.Concat(degrees...)}
	}
	times := func(k int32, count int) []int32 { return slices.Repeat([]int32{k}, count) }
	out, in := nearTournament(60)
	fan := slices.Concat([]int32{2000}, times(1, 2000))
	for name, d := range map[string][2][]int32{
		"complete":        both(times(39, 40)),
		"almost complete": both(times(47, 50)),
		"dense":           both(times(45, 60)),
		"threshold":       both(threshold(rand.New(rand.NewPCG(1, 2)), 60)),
		"tournament":      {out, in},
		"full hubs":       both(times(2002, 3), times(3, 2000)),
		"near hubs":       both([]int32{1600, 1500, 800}, times(2, 2000)),
		"star":            both(fan),
		"two fans":        {slices.Concat(fan, []int32{1}), slices.Concat([]int32{1}, fan[1:], fan[:1])},
		"cycle":           both(times(1, 2000)),
		"figure of eight": both([]int32{2}, times(1, 2000)),
	} {
		t.Run(name, func(t *testing.T) {
			for _, p := range []float64{0, 0.7, 1} {
				generateArcs(t, d[0], d[1], Options{P: p, Simple: true, Connected: true})
			}
		})
	}
}

// depths returns how many nodes lie at each distance from root, along the arcs from the given end.
func depths(n int, arcs []graph.Edge, end int, root int32) []int {
	distances := testgraph.Distances(testgraph.ArcLists(n, arcs, end), root)
	counts := make([]int, slices.Max(distances)+1)
	for _, d := range distances {
		counts[d]++
	}
	return counts
}

// greedyDepths is depths for the greedy tree in which each node but the root keeps a stub back.
func greedyDepths(degrees []int32, root int32) (counts []int) {
	rest := slices.Sorted(slices.Values(slices.Delete(slices.Clone(degrees), int(root), int(root)+1)))
	slices.Reverse(rest)
	counts = []int{1}
	for width := int(degrees[root]); len(rest) > 0; {
		level := rest[:min(width, len(rest))]
		counts, rest, width = append(counts, len(level)), rest[len(level):], 0
		for _, k := range level {
			width += int(k) - 1
		}
	}
	return counts
}

func TestBothTreesAreGreedyAndOutlastRepair(t *testing.T) {
	hubs := append([]int32{1500, 1400, 900, 700}, slices.Repeat([]int32{1, 2, 3, 4}, 500)...)
	for _, out := range [][]int32{powerLaw(t, 3000), hubs} {
		for _, in := range [][]int32{out, shuffled(out)} {
			n, root := len(out), int32(0)
			for v := range int32(n) {
				if out[v]*in[v] > out[root]*in[root] {
					root = v
				}
			}
			arcs := generateArcs(t, out, in, Options{P: 1, Simple: true, Connected: true})
			if got, want := depths(n, arcs[:n-1], 0, root), greedyDepths(out, root); !slices.Equal(got, want) {
				t.Errorf("the tree out of the root has the levels %v, not %v", got, want)
			}
			want := greedyDepths(in, root) // the first tree can only add shortcuts
			if got := depths(n, arcs[:2*n-2], 1, root); len(got) > len(want) || got[1] != want[1] || got[2] < want[2] {
				t.Errorf("the tree into the root has the levels %v, not %v", got, want)
			}
		}
	}
}

func meanDistance(n int, arcs []graph.Edge) float64 {
	const roots = 40
	lists, sum := testgraph.ArcLists(n, arcs, 0), 0
	for root := range int32(roots) {
		for _, d := range testgraph.Distances(lists, root) {
			sum += d
		}
	}
	return float64(sum) / float64(roots*(n-1))
}

func TestTreesShortenPaths(t *testing.T) {
	const n = 3000
	mean := func(out, in []int32, p float64) float64 {
		return meanDistance(n, generateArcs(t, out, in, Options{P: p, Simple: true, Connected: true}))
	}
	out := powerLaw(t, n)
	if none, half, all := mean(out, shuffled(out), 0), mean(out, shuffled(out), 0.5), mean(out, shuffled(out), 1); half > 0.99*none || all > 0.99*half {
		t.Errorf("p = 0, 0.5 and 1 give %.3f, %.3f and %.3f", none, half, all)
	}
	// Trees that mirrored each other, or left no stub for the other nodes, would be long paths here.
	for _, pattern := range [][]int32{{2}, {1, 2}} {
		degrees := slices.Repeat(pattern, n/len(pattern))
		if none, all := mean(degrees, degrees, 0), mean(degrees, degrees, 1); all > 1.05*none {
			t.Errorf("degrees %v: p = 0 and 1 give %.3f and %.3f", pattern, none, all)
		}
	}
}

func requireFit(t *testing.T, chi, freedom float64) {
	t.Helper()
	if math.Abs(chi-freedom) > 4*math.Sqrt(2*freedom) {
		t.Errorf("chi-squared is %.0f with %.0f degrees of freedom", chi, freedom)
	}
}

// The chance of a multigraph is in proportion to the pairings that give it.
func TestNoTreeIsTheDirectedConfigurationModel(t *testing.T) {
	const draws, pairings = 14400, 720
	out, in, heads := []int32{3, 2, 1, 0}, []int32{1, 2, 1, 2}, []int32{0, 1, 1, 2, 3, 3}
	want, got := map[[4][4]int8]float64{}, map[[4][4]int8]float64{}
	for code := range pairings {
		var matrix [4][4]int8
		left := slices.Clone(heads)
		for _, tail := range []int{0, 0, 0, 1, 1, 2} {
			k := code % len(left)
			matrix[tail][left[k]]++
			code, left = code/len(left), slices.Delete(left, k, k+1)
		}
		want[matrix] += draws / pairings
	}
	for seed := range uint64(draws) {
		var matrix [4][4]int8
		for _, arc := range generateArcs(t, out, in, Options{Seed: seed}) {
			matrix[arc[0]][arc[1]]++
		}
		got[matrix]++
	}
	chi := 0.0
	for matrix, expected := range want {
		chi += math.Pow(got[matrix]-expected, 2) / expected
	}
	requireFit(t, chi, float64(len(want)-1))
}

// Lists this long are dealt to buckets. Each stretch of the list has its share of each head.
func TestLongArcPairingIsUniform(t *testing.T) {
	const m, stretch = 300_000, 5000
	in := []int32{30_000, 60_000, 90_000, 120_000}
	chi := 0.0
	for part := range slices.Chunk(generateArcs(t, []int32{200_000, 0, 7, 99_993}, in, Options{Seed: 3}), stretch) {
		_, counts := testgraph.ArcDegrees(len(in), part)
		for v, count := range counts {
			want := float64(in[v]) * stretch / m
			chi += math.Pow(float64(count)-want, 2) / want
		}
	}
	requireFit(t, chi, 3*(m/stretch-1))
}

func TestThreadsDoNotChangeTheDigraph(t *testing.T) {
	out := make([]int32, 70_000)
	if err := degree.PowerLaw(nil, out, degree.PowerLawOptions{Exponent: 2.5, Min: 2}); err != nil {
		t.Fatal(err)
	}
	in, opts := shuffled(out), Options{P: 0.5, Simple: true, Connected: true, Seed: 5}
	want := generateArcs(t, out, in, opts)
	if got, _ := GenerateDirected(&task.Control{Threads: 5}, out, in, opts, nil); !slices.Equal(got, want) {
		t.Error("5 threads give another digraph")
	}
}

func TestADigraphStopsAtAnyPoll(t *testing.T) {
	out, in := nearTournament(8)
	for limit := int64(0); ; limit++ {
		var polls atomic.Int64
		ctl := &task.Control{Threads: 1, Stop: func() bool { return polls.Add(1) > limit }}
		_, err := GenerateDirected(ctl, out, in, Options{P: 0.5, Simple: true, Connected: true}, nil)
		if stopped := polls.Load() > limit; stopped != errors.Is(err, task.ErrStopped) || !stopped && limit < 10 {
			t.Fatalf("%d polls with a stop after %d give %v", polls.Load(), limit, err)
		} else if !stopped {
			return
		}
	}
}

func TestDirectedRefusals(t *testing.T) {
	pair, wrong := []int32{1, 1}, make([]graph.Edge, 5)
	refuses := func(want string, in []int32, opts Options) {
		if _, err := GenerateDirected(nil, pair, in, opts, wrong); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error %v lacks %q", err, want)
		}
	}
	refuses("p is a probability", pair, Options{P: math.NaN()})
	refuses("the output holds 5 arcs", pair, Options{})
	refuses("node 1 has in-degree 0", []int32{2, 0}, Options{Connected: true})
}

func ExampleGenerateDirected() {
	out, in := []int32{3, 1, 2, 1}, []int32{2, 3, 1, 1}
	arcs, err := GenerateDirected(nil, out, in, Options{P: 1, Simple: true, Connected: true}, nil)
	fmt.Println(arcs, err)
	// Output: [[0 2] [0 1] [0 3] [1 0] [2 1] [2 0] [3 1]] <nil>
}

func BenchmarkGenerateDirected(b *testing.B) {
	out := powerLaw(b, 1_000_000)
	in := shuffled(out)
	arcs, _ := GenerateDirected(nil, out, in, Options{}, nil)
	for _, p := range []float64{0, 0.5, 1} {
		b.Run(fmt.Sprint("p=", p), func(b *testing.B) {
			for b.Loop() {
				if _, err := GenerateDirected(nil, out, in, Options{P: p, Simple: true, Connected: true}, arcs); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
