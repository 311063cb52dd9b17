//go:build !purego

package screen

import "dbcm/gocore/internal/bfs"

func init() {
	if bfs.Kernel() != "go" {
		spread, judge, judgeArcs = spreadAVX2, judgeAVX2, judgeArcsAVX2
	}
}

//go:noescape
func spreadAVX2(cells []cell, stride int, dst, src []row, offsets, neighbours []int32, full *row, lo, hi int)

//go:noescape
func judgeAVX2(swaps []swap, cells []cell, weights []weight, levels int)

//go:noescape
func judgeArcsAVX2(swaps []swap, cells []cell, weights []weight, levels, n int)
