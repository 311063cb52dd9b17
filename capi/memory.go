package main

// #include "exports.h"
import "C"

import (
	"runtime/debug"
	"runtime/metrics"
	"time"

	"dbcm/gocore/task"
)

const (
	// A call shorter than this cannot have touched much memory.
	briefCall = time.Millisecond
	// A heap up to this size is worth keeping for the next call.
	keptBytes = 32 << 20
)

// returnMemory gives the heap back to the system after a large call. Left
// alone, an idle Go runtime holds on to it for minutes.
func returnMemory(elapsed time.Duration) {
	if elapsed < briefCall {
		return
	}
	heap := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
	}
	metrics.Read(heap)
	if heap[0].Value.Uint64()+heap[1].Value.Uint64() > keptBytes {
		debug.FreeOSMemory()
	}
}

//export dbcm_check_memory
func dbcm_check_memory(call *C.dbcm_call, bytes C.int64_t) C.int32_t {
	return guard(call, func(*task.Control) error { return task.CheckMemory(int64(bytes)) })
}
