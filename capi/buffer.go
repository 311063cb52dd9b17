package main

// #include <stdlib.h>
// #include "exports.h"
// #ifdef __linux__
// #include <sys/mman.h>
// #endif
//
// // Unlike C.malloc, this returns NULL instead of ending the process. Huge pages
// // spare a large array most of its page faults.
// static void *try_malloc(size_t size) {
//     void *data = malloc(size);
// #ifdef MADV_HUGEPAGE
//     uintptr_t page = 2 << 20, skipped = -(uintptr_t)data % page;
//     if (data && size > 2 * page) madvise((char *)data + skipped, (size - skipped) / page * page, MADV_HUGEPAGE);
// #endif
//     return data;
// }
import "C"

import (
	"unsafe"

	"dbcm/gocore/task"
)

// allocate gives the caller's buffer room for count values without pointers.
func allocate[T any](buffer *C.dbcm_buffer, count int) ([]T, error) {
	size := int64(count) * int64(unsafe.Sizeof(*new(T)))
	if err := task.CheckMemory(size); err != nil || count == 0 {
		return nil, err
	}
	if buffer.data = C.try_malloc(C.size_t(size)); buffer.data == nil {
		return nil, &task.MemoryError{Needed: size, Limit: "the system"}
	}
	buffer.size = C.int64_t(size)
	return unsafe.Slice((*T)(buffer.data), count), nil
}

// fill hands a copy of values to the caller. A nil buffer means that the caller
// does not want them.
func fill[T any](buffer *C.dbcm_buffer, values []T) error {
	if buffer == nil {
		return nil
	}
	room, err := allocate[T](buffer, len(values))
	copy(room, values)
	return err
}
