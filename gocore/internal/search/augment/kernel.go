package augment

// lanes divides the length of every row, for the assembly.
const lanes = 16

// The two hot loops. Assembly versions replace them where they can run. No entry of a
// row, and no step, exceeds bfs.Far.
var (
	saving  = savingGo
	shorten = shortenGo
)

// savingGo returns by how much the entries of row would fall, in sum, if they became those
// of via plus step where that is less, but counts no fall below floor.
func savingGo(row, via []uint16, step, floor uint16) (sum int64) {
	for i, old := range row {
		sum += int64(old - min(old, max(via[i]+step, floor)))
	}
	return sum
}

// shortenGo makes that change without a floor, and reports whether an entry fell.
func shortenGo(row, via []uint16, step uint16) bool {
	fell := uint16(0)
	for i, old := range row {
		row[i] = min(old, via[i]+step)
		fell |= old ^ row[i]
	}
	return fell != 0
}
