// Package task lets a caller steer a long computation: how many threads it
// uses, when it stops, and where its progress goes.
package task

import (
	"errors"
	"os"
	"runtime"
	"strconv"
	"sync"
)

// ErrStopped is returned by a computation that Control.Stop ended.
var ErrStopped = errors.New("stopped before the work was done")

// Progress is a snapshot of a running computation.
type Progress struct {
	// Fraction is the share of the work that is done, from 0 to 1.
	Fraction float64
	// Best is the lowest average path length that a search has found, or 0.
	Best float64
}

// Control steers one computation. A nil *Control uses every core, never stops
// and reports nothing. Stop and Report may be called from several goroutines
// at once, and must return quickly.
type Control struct {
	// Threads caps the goroutines that work at once; 0 means one per core,
	// within the CPU quota of the process's cgroups.
	Threads int
	// Stop is polled many times a second. Once true it must stay true.
	Stop func() bool
	// Report receives progress.
	Report func(Progress)
}

// cores is read once, because scratch space is sized by it and the runtime may
// change its own count in mid-computation.
var cores = sync.OnceValue(func() int { return defaultWorkers(quotaCores()) })

// defaultWorkers returns GOMAXPROCS, capped by a CPU quota unless the user has
// set that variable. The runtime applies the quota of the process's own cgroup,
// but not those of its ancestors.
func defaultWorkers(quota int) int {
	if chosen, err := strconv.Atoi(os.Getenv("GOMAXPROCS")); err == nil && chosen > 0 {
		return runtime.GOMAXPROCS(0)
	}
	return min(runtime.GOMAXPROCS(0), quota)
}

// Workers returns the number of goroutines that may work at once.
func (c *Control) Workers() int {
	if c == nil || c.Threads <= 0 {
		return cores()
	}
	// Far more workers than cores would only multiply the scratch memory.
	return min(c.Threads, max(cores(), 8))
}

// Stopped reports whether the caller has asked for an end.
func (c *Control) Stopped() bool {
	return c != nil && c.Stop != nil && c.Stop()
}
