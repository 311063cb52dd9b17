//go:build !purego

package regular

import (
	"os"

	"golang.org/x/sys/cpu"
)

var useAVX2 = cpu.X86.HasAVX2 && os.Getenv("DBCM_KERNEL") != "go"

func sweep(s *sweeper) int64 {
	if useAVX2 {
		return sweepAVX2(s)
	}
	return sweepGo(s)
}

// sweepAVX2 is the twin of sweepGo.
//
//go:noescape
func sweepAVX2(s *sweeper) int64
