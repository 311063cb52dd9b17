package construct

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/testgraph"
	"dbcm/gocore/task"
)

func regular(k int32, n int) []int32 { return slices.Repeat([]int32{k}, n) }

func TestOnlyDenseDegreesAreLaidOff(t *testing.T) {
	for name, c := range map[string]struct {
		degrees []int32 // falling
		dense   bool
	}{
		"small":           {regular(8, 10), false},
		"low degree":      {regular(20, 100), false},
		"low share":       {regular(40, 1000), false},
		"sparse hubs":     {slices.Concat(regular(2500, 3), regular(3, 5000)), false},
		"tight hubs":      {slices.Concat(regular(5002, 3), regular(3, 5000)), true},
		"hubs and leaves": {slices.Concat(regular(500, 20), regular(1, 9700)), true},
		"power law":       {slices.SortedFunc(slices.Values(powerLaw(t, 3000)), func(a, b int32) int { return int(b - a) }), false},
		"regular":         {regular(50, 1000), true},
		"hub":             {slices.Concat(regular(998, 1), regular(20, 999)), true},
		"core in sparse":  {slices.Concat(regular(300, 300), regular(2, 20000)), true},
	} {
		stubs := 0
		for _, k := range c.degrees {
			stubs += int(k)
		}
		if got := isDense(c.degrees, c.degrees, stubs) || hasDenseCore(c.degrees, stubs/2) || isTight(c.degrees, stubs/2); got != c.dense {
			t.Errorf("%s: dense is %v", name, got)
		}
	}
}

// denseModels returns the undirected and the directed model on these degrees.
func denseModels(degrees []int32) map[string]func(*task.Control, Options) ([]graph.Edge, error) {
	return map[string]func(*task.Control, Options) ([]graph.Edge, error){
		"edges": func(ctl *task.Control, opts Options) ([]graph.Edge, error) { return Generate(ctl, degrees, opts, nil) },
		"arcs": func(ctl *task.Control, opts Options) ([]graph.Edge, error) {
			return GenerateDirected(ctl, degrees, degrees, opts, nil)
		},
	}
}

func TestDegreesOfDenseGraphsAreBuilt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(200) {
		n := 40 + rng.Int32N(60)
		core, inner, outer := rng.Int32N(n), min(1, 0.5+rng.Float64()), rng.Float64()*rng.Float64()
		edges := testgraph.Path[graph.Edge](0, n-1)
		for v := range n {
			for u := range v - 1 {
				if chance := rng.Float64(); v < core && chance < inner || u < core && chance < outer {
					edges = append(edges, graph.Edge{u, v})
				}
			}
		}
		degrees := testgraph.Degrees(int(n), edges)
		opts := Options{P: float64(seed%3) / 2, Simple: true, Connected: true, Retry: seed%5 == 0, Seed: seed}
		generate(t, oneThread, degrees, opts)
		generateArcs(t, degrees, degrees, opts)
	}
}

func TestSparseDegreesWithTightHubsAreBuilt(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for seed := range uint64(60) {
		n, hubs := 5000+rng.Int32N(2000), 1+rng.Int32N(40)
		var edges []graph.Edge
		for v := int32(1); v < n; v++ { // the largest hubs take most nodes, so the tree may not fit
			joined := min(v, hubs, 1+int32(rng.ExpFloat64()*float64(seed%4)))
			first := rng.Int32N(min(v, hubs)-joined+1) * int32(seed%2)
			for u := range joined {
				edges = append(edges, graph.Edge{first + u, v})
			}
			if v > hubs+1 && rng.IntN(10) < int(seed%3) {
				edges = append(edges, graph.Edge{v - 1, v})
			}
		}
		opts := Options{P: float64(seed%5) / 4, Simple: true, Connected: true, Seed: seed}
		generate(t, oneThread, testgraph.Degrees(int(n), edges), opts)
	}
}

func TestDigraphsWithTightHubsAreLaidOffWhileTheirMatrixIsSmall(t *testing.T) {
	hubs := func(n int) []int32 { return slices.Concat(regular(int32(n-1), 3), regular(3, n-3)) }
	for name, c := range map[string]struct {
		out, in []int32
		tight   bool
	}{
		"both ways": {hubs(1000), hubs(1000), true},
		"out only":  {hubs(1000), slices.Concat(regular(6, 988), regular(5, 12)), false},
		"in only":   {regular(4, 1200), slices.Concat(regular(1199, 3), regular(2, 6), regular(1, 1191)), false},
		"regular":   {regular(6, 1000), regular(6, 1000), false},
		"too large": {hubs(10_000), hubs(10_000), false},
	} {
		arcs := 0
		for _, k := range c.out {
			arcs += int(k)
		}
		if got := hasTightArcs(nil, c.out, c.in, arcs); got != c.tight {
			t.Errorf("%s: tight is %v", name, got)
		}
		for seed := range uint64(3) {
			generateArcs(t, c.out, c.in, Options{P: float64(seed) / 2, Simple: true, Connected: true, Seed: seed})
		}
	}
}

func TestADenseGraphKeepsTheGreedyTree(t *testing.T) {
	for _, degrees := range [][]int32{regular(60, 200), regular(198, 200), slices.Concat(regular(80, 100), regular(2, 600))} {
		tree := algorithmOne(degrees)
		for seed := range uint64(5) {
			if edges := generate(t, nil, degrees, Options{P: 1, Simple: true, Connected: true, Seed: seed}); !slices.Equal(edges[:len(tree)], tree) {
				t.Errorf("the tree of %v… was changed", degrees[:4])
			}
		}
	}
}

func TestThreadsDoNotChangeADenseGraph(t *testing.T) {
	opts := Options{P: 0.5, Simple: true, Connected: true, Seed: 5}
	for name, model := range denseModels(regular(300, 500)) {
		want, err := model(oneThread, opts)
		if got, _ := model(&task.Control{Threads: 3}, opts); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: three threads give another graph (%v)", name, err)
		}
	}
}

func TestADenseGraphStopsAtAnyPoll(t *testing.T) {
	const n = 40
	for name, model := range denseModels(regular(n-2, n)) {
		for limit := 0; ; limit++ {
			polls := 0
			ctl := &task.Control{Threads: 1, Stop: func() bool { polls++; return polls > limit }}
			_, err := model(ctl, Options{P: 0.5, Simple: true, Connected: true})
			if stopped := polls > limit; stopped != errors.Is(err, task.ErrStopped) || !stopped && limit < n {
				t.Fatalf("%s: %d polls with a stop after %d give %v", name, polls, limit, err)
			} else if !stopped {
				break
			}
		}
	}
}
