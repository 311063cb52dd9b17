package main

// #include "exports.h"
import "C"

import (
	"math"
	"time"

	"dbcm/gocore/graph"
	"dbcm/gocore/search"
	"dbcm/gocore/task"
)

//export dbcm_optimize
func dbcm_optimize(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, start *C.const_int32, state *C.dbcm_search, edges *C.int32_t, numEdges C.int64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		required(state).found = 0
		out := view[graph.Edge](edges, numEdges)
		opts := search.Options{
			Effort:    float64(state.effort),
			TimeLimit: duration(float64(state.time_limit)),
			Diameter:  state.diameter != 0,
			Seed:      uint64(state.seed),
		}
		if start != nil {
			opts.Start = view[graph.Edge](start, numEdges)
		}
		result, err := search.Optimize(ctl, view[int32](degrees, numNodes), opts)
		if err != nil && result.Edges == nil {
			return err
		}
		if len(result.Edges) != len(out) {
			panic(badArgument("num_edges must be half the sum of the degrees"))
		}
		copy(out, result.Edges)
		state.found, state.optimal = 1, cBool(result.Optimal)
		setText(state.method[:], result.Method)
		return err
	})
}

// duration converts seconds, rounding up so that a tiny limit is still a limit.
func duration(seconds float64) time.Duration {
	if !(seconds >= 0) {
		panic(badArgument("time_limit must be a positive number of seconds, or 0 for none"))
	}
	return time.Duration(min(math.Ceil(seconds*float64(time.Second)), 1<<62))
}
