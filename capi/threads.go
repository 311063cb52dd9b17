package main

// #include "exports.h"
import "C"

import "dbcm/gocore/task"

//export dbcm_default_threads
func dbcm_default_threads(call *C.dbcm_call, threads *C.int32_t) C.int32_t {
	return guard(call, func(*task.Control) error {
		*required(threads) = C.int32_t(new(task.Control).Workers())
		return nil
	})
}
