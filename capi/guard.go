package main

// #include "exports.h"
import "C"

import (
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"dbcm/gocore/degree"
	"dbcm/gocore/task"
)

// Go names for the C types, which test files cannot import.
type (
	callState = C.dbcm_call
	status    = C.int32_t
)

const (
	statusOK       status = C.DBCM_OK
	statusInvalid  status = C.DBCM_INVALID
	statusNoMemory status = C.DBCM_NO_MEMORY
	statusStopped  status = C.DBCM_STOPPED
	statusInternal status = C.DBCM_INTERNAL
	statusOSError  status = C.DBCM_OS_ERROR
)

// badArgument is the panic with which a conversion rejects its argument.
type badArgument string

// guard runs the body of an export. It connects the call's cancel flag and
// progress, turns errors and panics into a status, and returns freed memory.
func guard(call *callState, body func(ctl *task.Control) error) (result status) {
	if call == nil {
		return statusInvalid
	}
	call.node, call.os_error, call.message[0] = -1, 0, 0
	start := time.Now()
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case badArgument:
			result = statusInvalid
			setText(call.message[:], string(cause))
		default:
			result = statusInternal
			setText(call.message[:], fmt.Sprintf("%v\n%s", cause, debug.Stack()))
		}
		returnMemory(time.Since(start))
	}()
	if err := body(control(call)); err != nil {
		return describe(call, err)
	}
	return statusOK
}

func control(call *callState) *task.Control {
	return &task.Control{
		Threads: int(call.threads),
		Stop:    func() bool { return atomic.LoadInt32((*int32)(&call.cancel)) != 0 },
		Report: func(p task.Progress) {
			storeFloat(&call.fraction, p.Fraction)
			if p.Best > 0 {
				storeFloat(&call.best, p.Best)
			}
		},
	}
}

func storeFloat(to *C.double, value float64) {
	atomic.StoreUint64((*uint64)(unsafe.Pointer(to)), math.Float64bits(value))
}

// describe writes err into the call and returns its status.
func describe(call *callState, err error) status {
	setText(call.message[:], err.Error())
	if errors.Is(err, task.ErrStopped) {
		return statusStopped
	}
	if _, ok := errors.AsType[*task.MemoryError](err); ok {
		return statusNoMemory
	}
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		call.os_error = C.int32_t(errno)
		return statusOSError
	}
	if about, ok := errors.AsType[*degree.NodeError](err); ok {
		call.node = C.int32_t(about.Node)
	}
	return statusInvalid
}
