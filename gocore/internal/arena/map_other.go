//go:build !linux

package arena

import "unsafe"

// mapBytes declines, which leaves the array to Go's heap.
func (a *Arena) mapBytes(int) unsafe.Pointer { return nil }

// Release ends the life of the arena's arrays.
func (a *Arena) Release() { a.mappings = nil }
