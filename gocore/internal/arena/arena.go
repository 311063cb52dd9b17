// Package arena provides large scratch arrays that live outside Go's heap, on
// huge pages where the system has them. They go back to the system the moment
// they are released, and a refused allocation is an error, not the end of the
// process.
package arena

import (
	"unsafe"

	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// mappedBytes is the size from which an array gets a mapping of its own.
const mappedBytes = 4 << 20

// cacheLine is the alignment that Aligned gives.
const cacheLine = 64

// An Arena owns arrays until Release. The zero value is ready for use, by one
// goroutine at a time. A nil *Arena allocates on Go's heap.
type Arena struct{ mappings [][]byte }

// Make returns n zeroed values of a type without pointers. It aborts (see
// package work) if they do not fit.
func Make[T any](a *Arena, n int) []T {
	bytes := n * int(unsafe.Sizeof(*new(T)))
	if bytes >= mappedBytes {
		work.Reserve(int64(bytes))
		if a != nil {
			if data := a.mapBytes(bytes); data != nil {
				return unsafe.Slice((*T)(data), n)
			}
		}
	}
	return make([]T, n)
}

// Aligned returns n zeroed words that start on a cache line.
func Aligned(a *Arena, n int) []uint64 {
	words := Make[uint64](a, n+cacheLine/8)
	skip := int(-uintptr(unsafe.Pointer(&words[0])) % cacheLine / 8)
	return words[skip : skip+n : skip+n]
}

// Touch faults in the pages of an array that is about to be overwritten in
// random order. That keeps two workers from clearing the same huge page.
func Touch[T any](ctl *task.Control, items []T) {
	var zero T
	page := 4096 / int(unsafe.Sizeof(zero))
	work.Ranges(ctl, len(items), 1024*page, func(_, lo, hi int) {
		for i := lo; i < hi; i += page {
			items[i] = zero
		}
	})
}

// Warm reads a small array in order, which brings it into the cache far sooner
// than missing at random would.
//
//go:noinline
func Warm[T int32 | uint64](items []T) (sum T) {
	for i := 0; i < len(items); i += cacheLine / int(unsafe.Sizeof(sum)) {
		sum += items[i]
	}
	return sum
}
