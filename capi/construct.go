package main

// #include "exports.h"
import "C"

import (
	"dbcm/gocore/construct"
	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

//export dbcm_generate
func dbcm_generate(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, p C.double, flags C.int32_t, seed C.uint64_t, edges *C.int32_t, numEdges C.int64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		_, err := construct.Generate(ctl, view[int32](degrees, numNodes), construct.Options{
			P:         float64(p),
			Simple:    flags&C.DBCM_SIMPLE != 0,
			Connected: flags&C.DBCM_CONNECTED != 0,
			Retry:     flags&C.DBCM_RETRY != 0,
			Seed:      uint64(seed),
		}, view[graph.Edge](edges, numEdges))
		return err
	})
}
