package main

// #include "exports.h"
import "C"

import (
	"dbcm/gocore/construct"
	"dbcm/gocore/degree"
	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

//export dbcm_generate
func dbcm_generate(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, p C.double, flags C.int32_t, seed C.uint64_t, edges *C.int32_t, numEdges C.int64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		_, err := construct.Generate(ctl, view[int32](degrees, numNodes), modelOptions(p, flags, seed), view[graph.Edge](edges, numEdges))
		return err
	})
}

//export dbcm_generate_directed
func dbcm_generate_directed(call *C.dbcm_call, outDegrees, inDegrees *C.const_int32, numNodes C.int64_t, p C.double, flags C.int32_t, seed C.uint64_t, arcs *C.int32_t, numArcs C.int64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		out, in := view[int32](outDegrees, numNodes), view[int32](inDegrees, numNodes)
		opts := modelOptions(p, flags, seed)
		if numArcs < 0 || arcs == nil { // view would complain before the degrees are checked
			if _, err := degree.CheckDirected(ctl, out, in, opts.Simple, opts.Connected); err != nil {
				return err
			}
		}
		_, err := construct.GenerateDirected(ctl, out, in, opts, view[graph.Edge](arcs, numArcs))
		return err
	})
}

func modelOptions(p C.double, flags C.int32_t, seed C.uint64_t) construct.Options {
	return construct.Options{
		P:         float64(p),
		Simple:    flags&C.DBCM_SIMPLE != 0,
		Connected: flags&C.DBCM_CONNECTED != 0,
		Retry:     flags&C.DBCM_RETRY != 0,
		Seed:      uint64(seed),
	}
}
