package exact

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dbcm/gocore/internal/testgraph"
)

var thorough = flag.Bool("thorough", false, "run the long checks of Unicyclic that the manual quotes")

// eachUnicyclicSequence visits the falling degree sequences of the graphs on n
// nodes with one cycle and a leaf.
func eachUnicyclicSequence(n int, visit func([]int32)) {
	degrees := slices.Repeat([]int32{1}, n)
	var fill func(node, left, most int)
	fill = func(node, left, most int) {
		if left == 0 && node >= 3 && node < n {
			visit(degrees)
		}
		for extra := min(left, most); extra > 0; extra-- {
			degrees[node] += int32(extra)
			fill(node+1, left-extra, extra)
			degrees[node] = 1
		}
	}
	fill(0, n, n)
}

// leastByGirth is a dynamic program over multisets of inner nodes, which assumes
// nothing about where large degrees or subtrees go. A multiset is a number with
// one digit for each distinct degree.
func leastByGirth(degrees []int32) map[int]int64 {
	const none = math.MaxInt64 / 8
	n := int64(len(degrees))
	type digit struct{ degree, place, base int }
	var digits []digit
	sets := 1
	for k := 2; k < len(degrees); k++ {
		if count := len(slices.DeleteFunc(slices.Clone(degrees), func(d int32) bool { return int(d) != k })); count > 0 {
			digits = append(digits, digit{k, sets, count + 1})
			sets *= count + 1
		}
	}
	subsets, onward := make([][]int, sets), make([]int64, sets)
	for set := range sets {
		for part := range set + 1 {
			if !slices.ContainsFunc(digits, func(d digit) bool { return part/d.place%d.base > set/d.place%d.base }) {
				subsets[set] = append(subsets[set], part)
			}
		}
		for _, d := range digits {
			onward[set] += int64(set / d.place % d.base * (d.degree - 1))
		}
	}
	// The least sum of s·(n − s) in c subtrees, and in a branch of the cycle.
	forests, branch := make([][]int64, sets), make([]int64, sets)
	for set := range sets {
		below := int64(min(set, 1)) * none
		branch[set] = none
		for _, d := range digits {
			if set/d.place%d.base > 0 {
				below = min(below, forests[set-d.place][d.degree-1])
				branch[set] = min(branch[set], forests[set-d.place][d.degree-2])
			}
		}
		forests[set] = slices.Repeat([]int64{none}, len(degrees))
		forests[set][0] = int64(min(set, 1)) * none
		forests[set][1] = below + (1+onward[set])*(n-1-onward[set])
		for c := 2; c < len(degrees); c++ {
			for _, part := range subsets[set] {
				forests[set][c] = min(forests[set][c], forests[part][1]+forests[set-part][c-1])
			}
		}
	}
	least := map[int]int64{}
	var split func(left, largest int, sizes []int64, wiener int64)
	split = func(left, largest int, sizes []int64, wiener int64) {
		for _, part := range subsets[left][1:] {
			if part <= largest && branch[part] < none {
				split(left-part, part, append(sizes, onward[part]), wiener+branch[part])
			}
		}
		if girth := len(sizes); left == 0 && girth >= 3 {
			wiener += leastAround(sizes)
			for _, key := range []int{0, girth} {
				if least[key] == 0 || wiener < least[key] {
					least[key] = wiener
				}
			}
		}
	}
	split(sets-1, sets, nil, 0)
	return least
}

// leastAround returns the steps on a cycle whose branches rise and then fall.
func leastAround(sizes []int64) (steps int64) {
	var row []int64
	for _, size := range slices.Backward(slices.Sorted(slices.Values(sizes))) {
		row = append(row, size)
		slices.Reverse(row)
	}
	for i := range row {
		for j := range i {
			steps += row[i] * row[j] * int64(min(i-j, len(row)-i+j))
		}
	}
	return steps
}

func TestUnicyclicMatchesADynamicProgram(t *testing.T) {
	cases := 0
	check := func(degrees []int32) {
		for girth, want := range leastByGirth(degrees) {
			edges, _, err := Unicyclic(nil, degrees, girth)
			if err != nil || testgraph.Wiener(len(degrees), edges) != want {
				t.Fatalf("%v, girth %d: got %v, %v; want index %d", degrees, girth, edges, err, want)
			}
			requireGirth(t, edges, girth)
			cases++
		}
	}
	rng := rand.New(rand.NewPCG(4, 4))
	check(slices.Concat([]int32{3, 3, 1, 1}, slices.Repeat([]int32{2}, 13))) // the cycle ends a leg
	check(slices.Repeat([]int32{3, 2, 1}, 6))                                // no greedy cycle is best
	for range 30 {
		check(randomUnicyclicDegrees(rng, 16+rng.IntN(8)))
	}
	for n := 4; *thorough && n <= 28; n++ {
		eachUnicyclicSequence(n, check)
	}
	t.Log(cases, "cases")
}

func TestEverySequenceOf60NodesIsEnumerated(t *testing.T) {
	if !*thorough {
		t.Skip("needs -thorough")
	}
	for n := 30; n <= 60; n++ {
		eachUnicyclicSequence(n, func(degrees []int32) {
			hubs := slices.IndexFunc(degrees, func(k int32) bool { return k < 3 })
			if twos := slices.Index(degrees, 1) - hubs; (twos+1)<<hubs > maxLayouts && !newProblem(nil, nil, degrees).enumerate(0, maxLayouts, nil) {
				t.Fatalf("%v has too many layouts", degrees)
			}
		})
	}
}

func TestLocalSearchKeepsACentralCycleInPlay(t *testing.T) {
	var degrees []int32
	for k, count := range []int{1: 40, 2: 17, 3: 26, 4: 7} {
		degrees = append(degrees, slices.Repeat([]int32{int32(k)}, count)...)
	}
	all, local := newProblem(nil, nil, degrees), newProblem(nil, nil, degrees)
	if local.search(6); !all.tryEveryLayout(6, maxLayouts) || local.bestWiener != all.bestWiener {
		t.Errorf("found %v, but there is %v", local.best, all.best)
	}
}

func TestLocalSearchMatchesEnumeration(t *testing.T) {
	trials, spread, cases := 1, 10, 0
	if *thorough {
		trials, spread = 300, 100
	}
	rng := rand.New(rand.NewPCG(6, 6))
	for range trials {
		degrees := randomUnicyclicDegrees(rng, 50+rng.IntN(spread))
		sizes := newProblem(nil, nil, degrees)
		for _, girth := range []int{0, 3 + rng.IntN(1+rng.IntN(sizes.hubs+sizes.twos-2))} {
			all, local := newProblem(nil, nil, degrees), newProblem(nil, nil, degrees)
			if !all.tryEveryLayout(girth, maxLayouts) {
				continue
			}
			cases++
			if local.search(girth); local.bestWiener != all.bestWiener {
				t.Errorf("%v, girth %d: found %v, but there is %v", sizes.degrees, girth, local.best, all.best)
			}
		}
	}
	if t.Log(cases, "cases"); cases == 0 {
		t.Error("nothing was compared")
	}
}
