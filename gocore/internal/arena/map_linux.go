package arena

import (
	"syscall"
	"unsafe"

	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const hugePage = 2 << 20

func (a *Arena) mapBytes(bytes int) unsafe.Pointer {
	// Two spare huge pages let the array start and end on whole ones.
	mapping, err := syscall.Mmap(-1, 0, bytes+2*hugePage, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		work.Abort(&task.MemoryError{Needed: int64(bytes), Limit: "the system"})
	}
	a.mappings = append(a.mappings, mapping)
	_ = syscall.Madvise(mapping, syscall.MADV_HUGEPAGE) // only a hint
	return unsafe.Pointer(&mapping[-uintptr(unsafe.Pointer(&mapping[0]))%hugePage])
}

// Release frees every array of the arena. They must not be used afterwards.
func (a *Arena) Release() {
	for _, mapping := range a.mappings {
		_ = syscall.Munmap(mapping) // fails only for a range that is not mapped
	}
	a.mappings = nil
}
