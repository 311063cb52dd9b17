package anneal

import (
	"math/bits"

	"dbcm/gocore/internal/bfs"
)

// settle records which pairs are within two steps, for lossWithinTwo.
func (s *state) settle() {
	for i := range s.batches {
		b := &s.batches[i]
		bfs.Pull(s.g, s.words, b.two, b.near, &b.full, 0, s.n)
	}
}

// lossWithinTwo returns by how many ordered pairs the number within two steps
// falls if the edges a–b and c–d become a–d and c–b. Every such pair includes one
// of the four nodes, so their rows tell.
func (s *state) lossWithinTwo(a, b, c, d int32) (loss int64) {
	if s.words == 1 {
		return s.lossInOneWord(a, b, c, d)
	}
	ends := [4]int32{a, b, c, d}
	s.swap(a, b, c, d)
	for _, v := range ends {
		for i := range s.batches {
			batch := &s.batches[i]
			loss -= 2 * bfs.Pull(s.g, s.words, batch.far[0], batch.near, &batch.full, int(v), int(v)+1)
			for _, word := range batch.two[int(v)*s.words:][:s.words] {
				loss += 2 * int64(bits.OnesCount64(word))
			}
		}
		for _, u := range ends { // a pair of two ends is in both rows
			batch, word, bit := s.locate(v, u)
			loss -= int64(bits.OnesCount64(batch.two[word]&bit) - bits.OnesCount64(batch.far[0][word]&bit))
		}
	}
	s.swap(a, d, c, b)
	return loss
}

// lossInOneWord is the same for up to 64 nodes, several times faster.
func (s *state) lossInOneWord(a, b, c, d int32) int64 {
	near, two := s.batches[0].near, s.batches[0].two
	ac, bd := uint64(1)<<(a&63)|1<<(c&63), uint64(1)<<(b&63)|1<<(d&63)
	near[a], near[b], near[c], near[d] = near[a]^bd, near[b]^ac, near[c]^bd, near[d]^ac
	loss := 0
	for _, v := range [4]int32{a, b, c, d} {
		row := uint64(0)
		for rest := near[v]; rest != 0; rest &= rest - 1 {
			row |= near[bits.TrailingZeros64(rest)]
		}
		loss += 2*(bits.OnesCount64(two[v])-bits.OnesCount64(row)) - bits.OnesCount64(two[v]&(ac|bd)) + bits.OnesCount64(row&(ac|bd))
	}
	near[a], near[b], near[c], near[d] = near[a]^bd, near[b]^ac, near[c]^bd, near[d]^ac
	return int64(loss)
}
