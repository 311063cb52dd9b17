package bfs

// columnBlock is the most rows that countColumns takes: 255 groups of eight, so
// that its byte counters cannot overflow.
const columnBlock = 255 * 8

// countColumns adds to counts[r] the number of rows that have bit r. The number
// of rows must be a multiple of eight.
//
// Carry-save adders (Harley and Seal) reduce eight rows to one word of weight
// eight, and only that word is spread over counters.
func countColumns(counts *[MaxRoots]int64, rows []uint64, words int) {
	const lowBits = 0x0101010101010101
	for w := range words {
		var ones, twos, fours uint64
		var lanes [8]uint64 // byte b of lanes[j] counts the eights of bit 8b+j
		for i := w; i < len(rows); i += 8 * words {
			var twosA, twosB, foursA, foursB, eights uint64
			twosA, ones = addThree(ones, rows[i], rows[i+words])
			twosB, ones = addThree(ones, rows[i+2*words], rows[i+3*words])
			foursA, twos = addThree(twos, twosA, twosB)
			twosA, ones = addThree(ones, rows[i+4*words], rows[i+5*words])
			twosB, ones = addThree(ones, rows[i+6*words], rows[i+7*words])
			foursB, twos = addThree(twos, twosA, twosB)
			eights, fours = addThree(fours, foursA, foursB)
			lanes[0] += eights & lowBits
			lanes[1] += eights >> 1 & lowBits
			lanes[2] += eights >> 2 & lowBits
			lanes[3] += eights >> 3 & lowBits
			lanes[4] += eights >> 4 & lowBits
			lanes[5] += eights >> 5 & lowBits
			lanes[6] += eights >> 6 & lowBits
			lanes[7] += eights >> 7 & lowBits
		}
		for bit := range 64 {
			counts[64*w+bit] += int64(lanes[bit&7]>>(bit&56)&0xff*8 + fours>>bit&1*4 + twos>>bit&1*2 + ones>>bit&1)
		}
	}
}

// addThree adds three bits in each of 64 columns.
func addThree(a, b, c uint64) (carry, sum uint64) {
	return a&b | (a^b)&c, a ^ b ^ c
}
