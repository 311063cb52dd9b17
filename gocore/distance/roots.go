package distance

import "dbcm/gocore/internal/random"

// SampleRoots returns count distinct nodes of n (at most all), drawn uniformly.
// With the same seed, a longer sample starts with the shorter one.
func SampleRoots(n, count int, seed uint64) []int32 {
	rng := random.New(seed, 0)
	roots := make([]int32, max(0, min(count, n)))
	// The first steps of a shuffle of 0 … n-1, storing only the moved entries.
	moved := make(map[int]int, len(roots))
	at := func(i int) int {
		if v, ok := moved[i]; ok {
			return v
		}
		return i
	}
	for i := range roots {
		j := i + rng.Below(n-i)
		roots[i], moved[j] = int32(at(j)), at(i)
	}
	return roots
}
