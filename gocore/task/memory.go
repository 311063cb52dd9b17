package task

import "fmt"

// MemoryError reports work that was refused because it would not fit. Go
// cannot recover from a failed allocation, so sizes are checked beforehand.
type MemoryError struct {
	Needed, Available int64 // bytes
	Limit             string
}

func (e *MemoryError) Error() string {
	const mib = 1 << 20
	return fmt.Sprintf("this needs about %d MiB of memory, but %s leaves %d MiB; use a smaller network or allow more memory",
		e.Needed/mib, e.Limit, max(e.Available, 0)/mib)
}

// uncheckedBytes is the size below which reading the limits would cost more
// than the work itself.
const uncheckedBytes = 16 << 20

// CheckMemory returns a *MemoryError if the process cannot take this many more
// bytes. On Linux it consults the address-space and data limits, the cgroup
// and the free memory; elsewhere it accepts every size.
func CheckMemory(bytes int64) error {
	if bytes < uncheckedBytes {
		return nil
	}
	if available, limit := availableMemory(); bytes > available {
		return &MemoryError{Needed: bytes, Available: available, Limit: limit}
	}
	return nil
}
