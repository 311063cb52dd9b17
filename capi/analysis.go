package main

// #include "exports.h"
import "C"

import (
	"dbcm/gocore/analysis"
	"dbcm/gocore/construct"
	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

//export dbcm_neighbor_degree
func dbcm_neighbor_degree(call *C.dbcm_call, numNodes C.int64_t, edges *C.const_int32, numEdges C.int64_t, classes *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		found, err := analysis.NeighborDegree(ctl, int(numNodes), view[graph.Edge](edges, numEdges))
		if err != nil {
			return err
		}
		converted := make([]C.dbcm_degree_class, len(found))
		for i, class := range found {
			converted[i] = C.dbcm_degree_class{
				degree: C.int64_t(class.Degree), nodes: C.int64_t(class.Nodes),
				mean: C.double(class.Mean), std: C.double(class.Std),
			}
		}
		return fill(classes, converted)
	})
}

//export dbcm_neighbor_degree_growth
func dbcm_neighbor_degree_growth(call *C.dbcm_call, numNodes C.int64_t, edges *C.const_int32, numEdges C.int64_t, counts *C.const_int64, numCounts C.int64_t, means *C.double) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		found, err := analysis.NeighborDegreeGrowth(ctl, int(numNodes), view[graph.Edge](edges, numEdges), view[int64](counts, numCounts))
		copy(view[float64](means, numCounts), found)
		return err
	})
}

//export dbcm_heterogeneity
func dbcm_heterogeneity(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, heterogeneity *C.double) C.int32_t {
	return guard(call, func(*task.Control) (err error) {
		view[float64](heterogeneity, 1)[0], err = analysis.Heterogeneity(view[int32](degrees, numNodes))
		return err
	})
}

//export dbcm_connection_probability
func dbcm_connection_probability(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, p C.double, retry C.int32_t, draws C.int64_t, seed C.uint64_t, share *C.double) C.int32_t {
	return guard(call, func(ctl *task.Control) (err error) {
		opts := construct.Options{P: float64(p), Retry: retry != 0, Seed: uint64(seed)}
		view[float64](share, 1)[0], err = analysis.ConnectionProbability(ctl, view[int32](degrees, numNodes), opts, int(draws))
		return err
	})
}
