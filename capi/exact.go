package main

// #include "exports.h"
import "C"

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math/big"

	"dbcm/gocore/degree"
	"dbcm/gocore/distance"
	"dbcm/gocore/exact"
	"dbcm/gocore/graph"
	"dbcm/gocore/search"
	"dbcm/gocore/task"
)

//export dbcm_lower_bound
func dbcm_lower_bound(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, bound *C.double) C.int32_t {
	return guard(call, func(ctl *task.Control) (err error) {
		view[float64](bound, 1)[0], err = distance.LowerBound(ctl, view[int32](degrees, numNodes))
		return err
	})
}

//export dbcm_wiener_bound
func dbcm_wiener_bound(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, bound *C.uint64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		wiener, err := distance.WienerBound(ctl, view[int32](degrees, numNodes))
		if err != nil {
			return err
		}
		setWords(bound, wiener)
		return nil
	})
}

//export dbcm_lower_bound_directed
func dbcm_lower_bound_directed(call *C.dbcm_call, outDegrees, inDegrees *C.const_int32, numNodes C.int64_t, bound *C.double) C.int32_t {
	return guard(call, func(ctl *task.Control) (err error) {
		view[float64](bound, 1)[0], err = distance.LowerBoundDirected(ctl, view[int32](outDegrees, numNodes), view[int32](inDegrees, numNodes))
		return err
	})
}

//export dbcm_total_bound_directed
func dbcm_total_bound_directed(call *C.dbcm_call, outDegrees, inDegrees *C.const_int32, numNodes C.int64_t, bound *C.uint64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		total, err := distance.TotalBoundDirected(ctl, view[int32](outDegrees, numNodes), view[int32](inDegrees, numNodes))
		if err != nil {
			return err
		}
		setWords(bound, total)
		return nil
	})
}

// setWords stores a value below 2^128 as two words, the low one first.
func setWords(first *C.uint64_t, value *big.Int) {
	bytes, words := value.FillBytes(make([]byte, 16)), view[uint64](first, 2)
	words[1], words[0] = binary.BigEndian.Uint64(bytes), binary.BigEndian.Uint64(bytes[8:])
}

//export dbcm_greedy_tree
func dbcm_greedy_tree(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, edges *C.int32_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		tree, err := exact.GreedyTree(ctl, view[int32](degrees, numNodes))
		copy(view[graph.Edge](edges, C.int64_t(len(tree))), tree)
		return err
	})
}

//export dbcm_weighted_tree
func dbcm_weighted_tree(call *C.dbcm_call, degrees *C.const_int32, weights *C.const_double, numNodes C.int64_t, edges, inversion *C.int32_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		tree, found, err := exact.WeightedTree(ctl, view[int32](degrees, numNodes), view[float64](weights, numNodes))
		copy(view[graph.Edge](edges, C.int64_t(len(tree))), tree)
		found = cmp.Or(found, &exact.Inversion{Heavy: -1, Light: -1})
		copy(view[int32](inversion, 2), []int32{int32(found.Heavy), int32(found.Light)})
		return err
	})
}

//export dbcm_unicyclic
func dbcm_unicyclic(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, girth C.int32_t, edges, proven *C.int32_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		built, isProven, err := exact.Unicyclic(ctl, view[int32](degrees, numNodes), int(girth))
		copy(view[graph.Edge](edges, C.int64_t(len(built))), built)
		*required(proven) = cBool(isProven)
		return err
	})
}

//export dbcm_anneal
func dbcm_anneal(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, start *C.const_int32, schedule *C.dbcm_schedule, edges *C.int32_t, numEdges C.int64_t, trace *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		sequence, out := view[int32](degrees, numNodes), view[graph.Edge](edges, numEdges)
		if count, err := degree.Check(sequence, false, false); err == nil && count != len(out) {
			return fmt.Errorf("the output holds %d edges, but the degrees give %d", len(out), count)
		}
		given := required(schedule)
		opts := search.AnnealOptions{
			StartTemperature: float64(given.t_start),
			StopTemperature:  float64(given.t_stop),
			Cooling:          float64(given.cooling),
			Candidates:       int(given.candidates),
			Multigraph:       given.multigraph != 0,
			Seed:             uint64(given.seed),
		}
		if start != nil {
			opts.Start = view[graph.Edge](start, numEdges)
		}
		result, err := search.Anneal(ctl, sequence, opts)
		copy(out, result.Edges)
		return cmp.Or(fill(trace, result.Trace), err)
	})
}
