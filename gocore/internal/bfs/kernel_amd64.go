//go:build !purego

package bfs

import "golang.org/x/sys/cpu"

var avx2Kernel = kernel{
	name:  "avx2",
	sum:   sumColumnsAVX2,
	fill8: rowsFill8AVX2,
	near:  [...]pullFunc{1: pull1POPCNT, 4: pull4AVX2, 8: pull8AVX2},
	mid:   [...]pullFunc{1: pull1POPCNTMid, 4: pull4AVX2Mid, 8: pull8AVX2Mid},
	far:   [...]pullFunc{1: pull1POPCNTFar, 4: pull4AVX2Far, 8: pull8AVX2Far},
}

var avx512Kernel = kernel{
	name:  "avx512",
	sum:   sumColumnsAVX2,
	fill8: rowsFill8AVX2,
	near:  [...]pullFunc{1: pull1POPCNT, 4: pull4AVX2, 8: pull8AVX512},
	mid:   [...]pullFunc{1: pull1POPCNTMid, 4: pull4AVX2Mid, 8: pull8AVX512Mid},
	far:   [...]pullFunc{1: pull1POPCNTFar, 4: pull4AVX2Far, 8: pull8AVX512Far},
}

// kernels lists what this processor can run, fastest first.
func kernels() (usable []kernel) {
	if cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT {
		if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW {
			usable = append(usable, avx512Kernel)
		}
		usable = append(usable, avx2Kernel)
	}
	return append(usable, portableKernel)
}

//go:noescape
func sumColumnsAVX2(sums *columnSums, rows []uint64, words int)

//go:noescape
func pull1POPCNT(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull1POPCNTMid(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull1POPCNTFar(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull4AVX2(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull4AVX2Mid(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull4AVX2Far(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull8AVX2(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull8AVX2Mid(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull8AVX2Far(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull8AVX512(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull8AVX512Mid(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func pull8AVX512Far(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64

//go:noescape
func rowsFill8AVX2(rows []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) bool
