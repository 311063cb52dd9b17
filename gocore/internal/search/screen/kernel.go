package screen

import "math/bits"

// The hot loops. Assembly versions replace them where they can run.
var (
	spread    = spreadGo
	judge     = judgeGo
	judgeArcs = judgeArcsGo
)

// spreadGo takes the nodes lo to hi-1 one step further than src. Node v's result
// goes to dst[v] and cells[v*stride]. No row has a bit that full has not.
func spreadGo(cells []cell, stride int, dst, src []row, offsets, neighbours []int32, full *row, lo, hi int) {
	for v := lo; v < hi; v++ {
		var once, twice row
		for i, u := range neighbours[offsets[v]:offsets[v+1]] {
			for w, word := range &src[u] {
				twice[w] |= once[w] & word
				once[w] |= word
			}
			if i%8 == 7 && twice == *full {
				break
			}
		}
		for w, word := range &src[v] {
			once[w] |= word
		}
		dst[v], cells[v*stride] = once, cell{once, twice}
	}
}

// judgeGo adds to each swap the weighted count of roots that its four ends gain
// less those they lose, and the variance of that count.
//
// At each distance an end keeps the roots that do not come through its old
// partner alone, and gains those that its new partner keeps one step nearer.
func judgeGo(swaps []swap, cells []cell, weights []weight, levels int) {
	for i := range swaps {
		s := &swaps[i]
		var first [4]int
		var kept [4]row
		for end, v := range s.ends {
			first[end] = int(v) * levels
		}
		for end := range kept {
			for w := range rowWords { // at distance one, twice is the node's own bit
				kept[end][w] = cells[first[end]].once[w] &^ cells[first[end^1]].twice[w]
			}
		}
		for level := 1; level < levels; level++ {
			nearer := kept
			for end := range kept {
				own, lost, offered := &cells[first[end]+level], &cells[first[end^1]+level-1].once, &nearer[end^3]
				for w, weight := range &weights[first[end]+level] {
					kept[end][w] |= own.twice[w] | own.once[w]&^lost[w]
					s.add(weight, offered[w]&^own.once[w], own.once[w]&^(kept[end][w]|offered[w]))
				}
			}
		}
	}
}

// judgeArcsGo is judgeGo for a digraph on n nodes. What changes for an end is in its twin's
// cells, and its new partner loses none of what it offers.
func judgeArcsGo(swaps []swap, cells []cell, weights []weight, levels, n int) {
	for i := range swaps {
		s := &swaps[i]
		for end, v := range s.ends {
			twin := (int(v) + n) % (2 * n) * levels
			own, old, partner := cells[twin:][:levels], cells[int(s.ends[end^1])*levels:][:levels], cells[int(s.ends[end^3])*levels:][:levels]
			var kept row
			for w := range rowWords {
				kept[w] = own[0].once[w] &^ old[0].twice[w]
			}
			for level := 1; level < levels; level++ {
				at, lost, offered := &own[level], &old[level-1].once, &partner[level-1].once
				for w, weight := range &weights[twin+level] {
					kept[w] |= at.twice[w] | at.once[w]&^lost[w]
					s.add(weight, offered[w]&^at.once[w], at.once[w]&^(kept[w]|offered[w]))
				}
			}
		}
	}
}

// add counts the roots of one word that an end gains and loses.
func (s *swap) add(weight uint32, gained, lost uint64) {
	up, down := bits.OnesCount64(gained), bits.OnesCount64(lost)
	s.gain += int64(weight) * int64(up-down)
	s.variance += int64(weight) * int64(weight) * int64(up+down)
}
