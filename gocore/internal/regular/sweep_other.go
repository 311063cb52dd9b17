//go:build !amd64 || purego

package regular

func sweep(s *sweeper) int64 { return sweepGo(s) }
