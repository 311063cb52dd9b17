package main

// #include "exports.h"
import "C"

import (
	"cmp"

	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

// The sizes that these structs had in the release that added them.
const firstDemandSize, firstDemandSummarySize = 40, 48

// demandOf returns the demand among n nodes, or nil if none is given. It must be
// called inside guard.
func demandOf(ctl *task.Control, n int, weights *C.const_double, pairs *C.const_int32, amounts *C.const_double, numPairs C.int64_t) (*distance.Demand, error) {
	listed := pairs != nil || amounts != nil || numPairs != 0
	switch {
	case weights != nil && listed:
		panic(badArgument("a demand has either weights or pairs, not both"))
	case weights != nil:
		return distance.NodeDemand(view[float64](weights, C.int64_t(n)))
	case listed:
		return distance.PairDemand(ctl, n, view[graph.Edge](pairs, numPairs), view[float64](amounts, numPairs))
	}
	return nil, nil
}

// guardDemand is guard for a body that measures with a demand.
func guardDemand(call *C.dbcm_call, numNodes C.int64_t, given *C.const_demand, samples C.int64_t, seed C.uint64_t, body func(*task.Control, distance.Options) error) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		own := sized(given, firstDemandSize)
		demand, err := demandOf(ctl, int(numNodes), own.weights, own.pairs, own.amounts, own.num_pairs)
		if err != nil {
			return err
		}
		if demand == nil {
			panic(badArgument("the demand has neither weights nor pairs"))
		}
		return body(ctl, distance.Options{Samples: int(samples), Seed: uint64(seed), Demand: demand})
	})
}

// summarise writes the weighted part of a result.
func summarise(result *distance.Result, summary *C.dbcm_demand_summary, load *C.dbcm_buffer) error {
	if required(summary).size < firstDemandSummarySize {
		panic(badArgument("summary->size must be sizeof(dbcm_demand_summary)"))
	}
	summary.roots = C.int64_t(result.Roots)
	summary.mean, summary.reachable_mean = C.double(result.Mean()), C.double(result.ReachableMean())
	summary.standard_deviation, summary.standard_error = C.double(result.Std()), C.double(result.StdErr())
	return fill(load, result.Load)
}

//export dbcm_demand_path_lengths
func dbcm_demand_path_lengths(call *C.dbcm_call, numNodes C.int64_t, edges *C.const_int32, numEdges C.int64_t, demand *C.const_demand, samples C.int64_t, seed C.uint64_t, summary *C.dbcm_demand_summary, histogram, load *C.dbcm_buffer) C.int32_t {
	return guardDemand(call, numNodes, demand, samples, seed, func(ctl *task.Control, opts distance.Options) error {
		result, err := distance.Measure(ctl, int(numNodes), view[graph.Edge](edges, numEdges), opts)
		if err != nil {
			return err
		}
		return cmp.Or(summarise(result, summary, load), fill(histogram, result.Histogram))
	})
}

//export dbcm_demand_count_roots
func dbcm_demand_count_roots(call *C.dbcm_call, numNodes C.int64_t, edges *C.const_int32, numEdges C.int64_t, demand *C.const_demand, samples C.int64_t, seed C.uint64_t, numRoots *C.int64_t) C.int32_t {
	return guardDemand(call, numNodes, demand, samples, seed, func(ctl *task.Control, opts distance.Options) error {
		roots, err := distance.Roots(ctl, int(numNodes), view[graph.Edge](edges, numEdges), opts)
		*required(numRoots) = C.int64_t(len(roots))
		return err
	})
}

//export dbcm_demand_measure_part
func dbcm_demand_measure_part(call *C.dbcm_call, numNodes C.int64_t, edges *C.const_int32, numEdges C.int64_t, demand *C.const_demand, numRoots C.int64_t, seed C.uint64_t, first, count C.int64_t, means *C.double, histogram, units *C.dbcm_buffer) C.int32_t {
	return guardDemand(call, numNodes, demand, numRoots, seed, func(ctl *task.Control, opts distance.Options) error {
		part, err := distance.MeasurePart(ctl, int(numNodes), view[graph.Edge](edges, numEdges), opts, int(first), int(first+count))
		if err != nil {
			return err
		}
		copy(view[float64](means, count), part.Means)
		return cmp.Or(fill(histogram, part.Histogram), fill(units, part.Units))
	})
}

//export dbcm_demand_join_parts
func dbcm_demand_join_parts(call *C.dbcm_call, numNodes C.int64_t, edges *C.const_int32, numEdges C.int64_t, demand *C.const_demand, numRoots C.int64_t, seed C.uint64_t, means *C.const_double, histogram, units *C.const_int64, length C.int64_t, summary *C.dbcm_demand_summary, load *C.dbcm_buffer) C.int32_t {
	return guardDemand(call, numNodes, demand, numRoots, seed, func(ctl *task.Control, opts distance.Options) error {
		all := distance.Part{Histogram: view[int64](histogram, length), Units: view[int64](units, length), Means: view[float64](means, numRoots)}
		result, err := distance.Join(ctl, int(numNodes), view[graph.Edge](edges, numEdges), opts, &all)
		if err != nil {
			return err
		}
		return summarise(result, summary, load)
	})
}
