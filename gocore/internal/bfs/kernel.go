package bfs

import (
	"math/bits"
	"os"

	"dbcm/gocore/internal/adjacency"
)

// MaxWords is the widest row, and MaxRoots the roots that it holds.
const (
	MaxWords = 8
	MaxRoots = 64 * MaxWords
)

// A Mask is a row with the bit of every root in use.
type Mask [MaxWords]uint64

// MaskOf returns the mask of the first roots bits.
func MaskOf(roots int) (mask Mask) {
	for w := 0; 64*w < roots; w++ {
		mask[w] = ^uint64(0) >> max(0, 64*(w+1)-roots)
	}
	return mask
}

// WordsFor returns the narrowest row width, of 1, 4 and 8, for that many roots.
func WordsFor(roots int) int {
	switch {
	case roots <= 64:
		return 1
	case roots <= 256:
		return 4
	}
	return MaxWords
}

// A pullFunc sets the rows lo to hi-1 of dst to the OR of the node's and its
// neighbours' rows in src, and returns how many bits they have. It may stop
// reading neighbours once a row equals full.
type pullFunc func(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

// A kernel has three pullFuncs for each row width. They differ in how far ahead
// they prefetch: near for rows in the second-level cache, mid for rows in the
// third, and far for rows that may be in main memory.
type kernel struct {
	name           string
	near, mid, far [MaxWords + 1]pullFunc
	sum            sumFunc
	fill8          fillFunc
}

var portableKernel = kernel{
	name:  "go",
	sum:   sumColumnsGo,
	fill8: rowsFill8Go,
	near:  [...]pullFunc{1: pull1Go, 4: pull4Go, 8: pull8Go},
	mid:   [...]pullFunc{1: pull1Go, 4: pull4Go, 8: pull8Go},
	far:   [...]pullFunc{1: pull1Go, 4: pull4Go, 8: pull8Go},
}

var active = choose(kernels(), os.Getenv("DBCM_KERNEL"))

// choose returns the named kernel if the processor runs it, else the fastest.
func choose(usable []kernel, name string) kernel {
	for _, k := range usable {
		if k.name == name {
			return k
		}
	}
	return usable[0]
}

// Kernel names the kernel in use.
func Kernel() string { return active.name }

// The sizes of a row array, in words, from which the mid and far pullFuncs are fastest.
const (
	midWords = 1 << 16
	farWords = 3 << 18
)

// Pull advances the rows lo to hi-1 by one step, from src to dst, and returns
// how many bits they now have.
func Pull(g *adjacency.Arrays, words int, dst, src []uint64, full *Mask, lo, hi int) int64 {
	size := g.Nodes() * words
	pull := active.near[words]
	if size >= farWords {
		pull = active.far[words]
	} else if size >= midWords {
		pull = active.mid[words]
	}
	return pull(dst[:size], src[:size], g.Offsets[:hi+1], g.Neighbours, full, lo, hi)
}

func pull1Go(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64 {
	ones := 0
	for v := lo; v < hi; v++ {
		row := src[v]
		if row != full[0] {
			for _, u := range neighbours[offsets[v]:offsets[v+1]] {
				row |= src[u]
			}
		}
		dst[v] = row
		ones += bits.OnesCount64(row)
	}
	return int64(ones)
}

func pull4Go(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64 {
	return pullQuad(dst, src, 4, offsets, neighbours, full[:4], lo, hi)
}

func pull8Go(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) (ones int64) {
	// Small blocks, so that the second half of each row is still in the cache.
	for ; lo < hi; lo += 16 {
		ones += pullQuad(dst, src, 8, offsets, neighbours, full[:4], lo, min(hi, lo+16))
		ones += pullQuad(dst[4:], src[4:], 8, offsets, neighbours, full[4:], lo, min(hi, lo+16))
	}
	return ones
}

// pullQuad handles four words of each row, which is what fits in registers.
func pullQuad(dst, src []uint64, stride int, offsets, neighbours []int32, full []uint64, lo, hi int) int64 {
	ones := 0
	for v := lo; v < hi; v++ {
		own := (*[4]uint64)(src[v*stride:])
		a, b, c, d := own[0], own[1], own[2], own[3]
		if (a^full[0])|(b^full[1])|(c^full[2])|(d^full[3]) != 0 {
			for _, u := range neighbours[offsets[v]:offsets[v+1]] {
				row := (*[4]uint64)(src[int(u)*stride:])
				a, b, c, d = a|row[0], b|row[1], c|row[2], d|row[3]
			}
		}
		*(*[4]uint64)(dst[v*stride:]) = [4]uint64{a, b, c, d}
		ones += bits.OnesCount64(a) + bits.OnesCount64(b) + bits.OnesCount64(c) + bits.OnesCount64(d)
	}
	return int64(ones)
}
