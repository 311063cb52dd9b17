package tuning

import "dbcm/gocore/internal/bfs"

// This file prices each operation in units, for n nodes and m edges. The prices are
// rough times with the AVX2 kernels. They stand in for the clock in a fixed
// budget, so an error only moves time from one stage to another.

// The fixed prices.
const (
	DrawUnits        = 30  // drawing a swap
	RepairTryUnits   = 50  // one try at a link: a hash and a few scans
	PassedUnits      = 200 // checking and making a swap that passed the screen
	VoltageMoveUnits = 170 // drawing a move and its voltages
)

// Slowed scales work for its cache misses: by 1 on small graphs, towards 4 on large.
func Slowed(n int, units int64) int64 {
	return int64(float64(units) * (1 + 3*float64(n)/float64(n+50_000)))
}

// MeasureUnits prices the searches from some roots that go as far as depth.
func MeasureUnits(n, m, roots, depth int) int64 {
	words := bfs.WordsFor(roots)
	batches := (roots + 64*words - 1) / (64 * words)
	return Slowed(n, int64(2*m+2*n)*int64(3+batches*min(depth, 128*words, 8*roots)*(4+words)/8))
}

// WeighingUnits prices what demand adds to that.
func WeighingUnits(n, roots int) int64 { return int64(n) * int64(roots) }

// RemotenessUnits prices listing the distances from up to 64 roots.
func RemotenessUnits(n, m, roots int) int64 {
	return MeasureUnits(n, m, roots, 16) + 4*WeighingUnits(n, roots)
}

// CycleUnits prices drawing a cycle with that many ends, and adding up its usage.
func CycleUnits(ends int) int64 { return int64(45 * ends) }

// WanderUnits prices a walk of that many ends, which tries to close at each earlier one.
func WanderUnits(ends int) int64 { return int64(100 + ends*(100+10*ends)) }

// RouteUnits prices a check of connectivity that looked at that many arcs.
func RouteUnits(arcs int) int64 { return int64(100 + 6*arcs) }

// TrafficUnits prices weighing one step from all nodes, if that many pairs have demand.
func TrafficUnits(n, batches, words, pairs int) int64 { return int64(2*n*batches*words + pairs/4) }

// BuildUnits prices the construction of a graph around a core.
func BuildUnits(n, m int) int64 { return Slowed(n, int64(40*m+20*n)) }

// RepairUnits prices loading a graph and repairing a few of its edges.
func RepairUnits(n, m int) int64 { return Slowed(n, int64(24*m+30*n)) }

// CutUnits prices building a geometry, and thinning it by surplus at each node.
func CutUnits(n, degree, surplus int) int64 { return int64(n * degree * (60 + 3*surplus)) }

// ExactLevelUnits prices one step from all nodes, in batches of rows of that many words.
func ExactLevelUnits(n, m, batches, words int) int64 {
	return 30 + int64((2*m+4*n)*batches*(12+words)/20)
}

// ExactScreenUnits prices the test at distance two of a swap whose ends have that many arcs.
func ExactScreenUnits(arcs, batches, words int) int64 {
	if words == 1 {
		return int64(40 + arcs)
	}
	return int64(190 + arcs + (80+2*arcs)*batches)
}

// ExactSwapUnits prices making and undoing such a swap.
func ExactSwapUnits(arcs int) int64 { return int64(120 + arcs) }

// TwoStepRowUnits prices filling one node's row of the two-step table.
func TwoStepRowUnits(n, degree int) int64 { return int64(n/2 + 2*degree*degree) }

// TwoStepUnits prices estimating a swap with that table, and making it.
func TwoStepUnits(n, degree int) (estimate, swap int64) {
	count := 2 + n/1100 // for one entry, which grows as the table leaves the cache
	return int64(170 + 8*degree*(1+count/2)), int64(8 * degree * count)
}

// ReachUnits prices the screen's search.
func ReachUnits(n, m, levels int) int64 { return int64(levels * (2*m + 6*n)) }

// FilterUnits prices the filter that follows it.
func FilterUnits(n, m, levels int) int64 { return int64(levels * (2*m + 12*n)) }

// WeighUnits prices renewing the screen's weights.
func WeighUnits(n, m, levels int) int64 { return int64((levels - 1) * (10*m + 25*n)) }

// JudgeUnits prices one estimate of a swap.
func JudgeUnits(levels int) int64 { return int64(25 + 12*levels) }

// VoltageLevelUnits prices one level of a lift's search, over rows of that many chunks.
func VoltageLevelUnits(rows, sources, chunks, bytes int) int64 {
	tenths := sources*(4*chunks+2) + rows*(22*chunks+12)
	if bytes > 1<<18 { // beyond the second-level cache
		tenths *= 2
	}
	if bytes > 1<<23 { // and beyond the third
		tenths = 2*tenths + 60*sources
	}
	return int64(tenths/10 + 10)
}

// VoltageStartUnits prices the first level.
func VoltageStartUnits(darts, orbits, bytes int) int64 { return int64(2*(darts+orbits) + bytes/40) }

// VoltageSetUpUnits prices all of a move but the further levels, before its layout is known.
func VoltageSetUpUnits(turns, darts int) int64 { return int64(12*turns + 3*darts + 200) }

// DartUnits prices following one changed dart.
func DartUnits(turns, cosets int) int64 { return int64(15 + 3*turns + cosets) }

// TwistUnits prices drawing a group and finding its centre.
func TwistUnits(divisors int) int64 { return int64(300 + 100*divisors) }

// PlanUnits prices making one plan of count new edges, roughly.
func PlanUnits(n, count, roots int) int64 { return 5 * int64(count) * int64(n) * int64(100+roots) }

// CopyUnits prices copying a table of distances.
func CopyUnits(cells int) int64 { return int64(100 + cells/12 + max(0, cells-CachedCells)/8) }

// SpreadUnits prices a search in such a table that reads that many rows and arcs.
func SpreadUnits(cells, stride, rows, arcs int) int64 {
	row := 12 + stride/24
	if cells > CachedCells/2 {
		row = 25 + stride/12
	}
	return int64(150 + stride/4 + rows*row + 2*arcs)
}

// BatchUnits prices keeping track of a batch of pairs, and sharing it out if that is done.
func BatchUnits(pairs int, shared bool) int64 {
	if shared {
		return int64(20_000 + 2000*pairs)
	}
	return int64(100 * pairs)
}
