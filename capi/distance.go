package main

// #include "exports.h"
import "C"

import (
	"cmp"
	"errors"
	"sync"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

var kernelName = sync.OnceValue(func() *C.char { return C.CString(distance.Kernel()) })

//export dbcm_kernel
func dbcm_kernel() *C.const_char { return kernelName() }

//export dbcm_path_lengths
func dbcm_path_lengths(call *C.dbcm_call, numNodes C.int64_t, edges *C.const_int32, numEdges, samples C.int64_t, seed C.uint64_t, summary *C.dbcm_path_summary, histogram *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		opts := distance.Options{Samples: int(samples), Seed: uint64(seed)}
		result, err := distance.Measure(ctl, int(numNodes), view[graph.Edge](edges, numEdges), opts)
		if err != nil {
			return err
		}
		*required(summary) = C.dbcm_path_summary{
			roots:          C.int64_t(result.Roots),
			mean:           C.double(result.Mean()),
			standard_error: C.double(result.StdErr()),
		}
		return fill(histogram, result.Histogram)
	})
}

//export dbcm_small_path_lengths
func dbcm_small_path_lengths(call *C.dbcm_call, edges *C.const_int32, numEdges C.int32_t, histogram *C.dbcm_small_histogram) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		n, list := int(required(histogram).num_nodes), view[graph.Edge](edges, C.int64_t(numEdges))
		if n == 0 {
			for _, e := range list {
				n = max(n, int(e[0])+1, int(e[1])+1)
			}
		}
		if n > C.DBCM_SMALL_NODES {
			return errNotSmall
		}
		result, err := distance.Measure(ctl, n, list, distance.Options{Samples: distance.All})
		if err == nil {
			length := copy(view[int64](&histogram.counts[0], C.DBCM_SMALL_NODES), result.Histogram)
			histogram.length, histogram.num_nodes = C.int32_t(length), C.int32_t(n)
		}
		return err
	})
}

var errNotSmall = errors.New("the graph has more than DBCM_SMALL_NODES nodes; use dbcm_path_lengths")

//export dbcm_sample_roots
func dbcm_sample_roots(call *C.dbcm_call, numNodes C.int64_t, edges *C.const_int32, numEdges, samples C.int64_t, seed C.uint64_t, roots *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		opts := distance.Options{Samples: int(samples), Seed: uint64(seed)}
		drawn, err := distance.Roots(ctl, int(numNodes), view[graph.Edge](edges, numEdges), opts)
		return cmp.Or(err, fill(roots, drawn))
	})
}

//export dbcm_measure_roots
func dbcm_measure_roots(call *C.dbcm_call, numNodes C.int64_t, edges *C.const_int32, numEdges C.int64_t, roots *C.const_int32, numRoots C.int64_t, sums, reached *C.int64_t, histogram *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		opts := distance.Options{Roots: view[int32](roots, numRoots)}
		result, err := distance.Measure(ctl, int(numNodes), view[graph.Edge](edges, numEdges), opts)
		if err != nil {
			return err
		}
		copy(view[int64](sums, numRoots), result.Sums)
		copy(view[int64](reached, numRoots), result.Reached)
		return fill(histogram, result.Histogram)
	})
}

//export dbcm_standard_error
func dbcm_standard_error(call *C.dbcm_call, numNodes C.int64_t, sums, reached *C.const_int64, numRoots C.int64_t, standardError *C.double) C.int32_t {
	return guard(call, func(*task.Control) error {
		result := distance.Result{Nodes: int(numNodes), Sums: view[int64](sums, numRoots), Reached: view[int64](reached, numRoots)}
		*required(standardError) = C.double(result.StdErr())
		return nil
	})
}
