//go:build !purego

package augment

import "dbcm/gocore/internal/bfs"

func init() {
	if bfs.Kernel() != "go" {
		saving, shorten = savingAVX2, shortenAVX2
	}
}

//go:noescape
func savingAVX2(row, via []uint16, step, floor uint16) int64

//go:noescape
func shortenAVX2(row, via []uint16, step uint16) bool
