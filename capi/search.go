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

// The sizes that these structs had in the release that added them.
const firstProblemSize, firstOutcomeSize = 56, 280

//export dbcm_solve
func dbcm_solve(call *C.dbcm_call, problem *C.const_problem, state *C.dbcm_search, outcome *C.dbcm_outcome, edges *C.int32_t, numEdges C.int64_t) C.int32_t {
	return guardSearch(call, state, outcome, func(ctl *task.Control) (search.Solution, error) {
		return solve(ctl, sized(problem, firstProblemSize), state, view[graph.Edge](edges, numEdges))
	})
}

//export dbcm_optimize
func dbcm_optimize(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, start *C.const_int32, state *C.dbcm_search, edges *C.int32_t, numEdges C.int64_t) C.int32_t {
	return guardSearch(call, state, &C.dbcm_outcome{size: firstOutcomeSize}, func(ctl *task.Control) (search.Solution, error) {
		return solve(ctl, C.const_problem{degrees: degrees, num_nodes: numNodes, start: start}, state, view[graph.Edge](edges, numEdges))
	})
}

//export dbcm_add_edges
func dbcm_add_edges(call *C.dbcm_call, problem *C.const_problem, state *C.dbcm_search, outcome *C.dbcm_outcome, added *C.int32_t, count C.int64_t) C.int32_t {
	return guardSearch(call, state, outcome, func(ctl *task.Control) (solution search.Solution, err error) {
		own, out := sized(problem, firstProblemSize), view[graph.Edge](added, count)
		if own.start != nil {
			panic(badArgument("dbcm_add_edges takes its graph as source, not as start"))
		}
		addition := search.Addition{
			Nodes: int(own.num_nodes), Edges: view[graph.Edge](own.source, own.num_source), Count: len(out),
			MaxDegrees: optional[int32](own.degrees, own.num_nodes), Constraints: constraintsOf(own),
		}
		if own.directed != 0 {
			addition.Directed, addition.MaxInDegrees = true, optional[int32](own.in_degrees, own.num_nodes)
		}
		if addition.Demand, err = demandOf(ctl, addition.Nodes, own.weights, own.demand_pairs, own.amounts, own.num_demand_pairs); err != nil {
			return solution, err
		}
		solution, err = search.AddEdges(ctl, addition, optionsOf(state))
		return deliver(solution, err, state, out)
	})
}

// guardSearch is guard for a body whose solution says why the search ended.
func guardSearch(call *C.dbcm_call, state *C.dbcm_search, outcome *C.dbcm_outcome, body func(*task.Control) (search.Solution, error)) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		required(state).found = 0
		if required(outcome).size < firstOutcomeSize {
			panic(badArgument("outcome->size must be sizeof(dbcm_outcome)"))
		}
		solution, err := body(ctl)
		setText(outcome.stopped[:], string(solution.Stopped))
		setText(outcome.refusal[:], "")
		if solution.Refusal != nil {
			setText(outcome.refusal[:], solution.Refusal.Error())
		}
		return err
	})
}

func solve(ctl *task.Control, own C.const_problem, state *C.dbcm_search, out []graph.Edge) (solution search.Solution, err error) {
	opts := optionsOf(state)
	opts.Start = optional[graph.Edge](own.start, C.int64_t(len(out)))
	problem := search.Problem{Degrees: view[int32](own.degrees, own.num_nodes), Constraints: constraintsOf(own)}
	if own.directed != 0 {
		problem.InDegrees = view[int32](own.in_degrees, own.num_nodes)
	}
	if own.source != nil || own.num_source != 0 {
		problem.Source = view[graph.Edge](own.source, own.num_source)
	}
	if problem.Demand, err = demandOf(ctl, len(problem.Degrees), own.weights, own.demand_pairs, own.amounts, own.num_demand_pairs); err != nil {
		return solution, err
	}
	solution, err = search.Solve(ctl, problem, opts)
	return deliver(solution, err, state, out)
}

// deliver writes a solution's edges, if it has any, to out, and describes them in state.
func deliver(solution search.Solution, err error, state *C.dbcm_search, out []graph.Edge) (search.Solution, error) {
	if err != nil && solution.Edges == nil {
		return solution, err
	}
	if len(solution.Edges) != len(out) {
		panic(badArgument("num_edges must be half the sum of the degrees"))
	}
	copy(out, solution.Edges)
	state.found, state.optimal = 1, cBool(solution.Optimal)
	setText(state.method[:], solution.Method)
	return solution, err
}

func constraintsOf(own C.const_problem) search.Constraints {
	if own.rules&^(2*C.DBCM_BRIDGELESS-1) != 0 {
		panic(badArgument("rules has a flag that this release of the library does not know"))
	}
	if own.num_nodes > graph.MaxNodes || own.dimensions > math.MaxInt32 {
		panic(badArgument("num_nodes or dimensions is beyond the size limit"))
	}
	c := search.Constraints{
		Keep:       view[graph.Edge](own.keep, own.num_keep),
		Forbid:     view[graph.Edge](own.forbid, own.num_forbid),
		Sides:      optional[int32](own.sides, own.num_nodes),
		Positions:  optional[float64](own.positions, own.num_nodes*own.dimensions),
		Metric:     search.Metric(own.metric),
		Lengths:    optional[float64](own.lengths, own.num_nodes*own.num_nodes),
		Bridgeless: own.rules&C.DBCM_BRIDGELESS != 0,
	}
	if own.rules&C.DBCM_ALLOW != 0 {
		c.Allow = view[graph.Edge](own.allow, own.num_allow)
	}
	if own.rules&C.DBCM_MAX_LENGTH != 0 {
		c.MaxLength = new(float64(own.max_length))
	}
	if own.rules&C.DBCM_TOTAL_LENGTH != 0 {
		c.TotalLength = new(float64(own.total_length))
	}
	if own.rules&C.DBCM_MAX_CHANGES != 0 {
		c.MaxChanges = new(int(own.max_changes))
	}
	return c
}

func optionsOf(state *C.dbcm_search) search.Options {
	return search.Options{
		Effort:    float64(state.effort),
		TimeLimit: duration(float64(state.time_limit)),
		Diameter:  state.diameter != 0,
		Seed:      uint64(state.seed),
	}
}

// duration converts seconds, rounding up so that a tiny limit is still a limit.
func duration(seconds float64) time.Duration {
	if !(seconds >= 0) {
		panic(badArgument("time_limit must be a positive number of seconds, or 0 for none"))
	}
	return time.Duration(min(math.Ceil(seconds*float64(time.Second)), 1<<62))
}
