package main

// #include "exports.h"
import "C"

import (
	"dbcm/gocore/degree"
	"dbcm/gocore/task"
)

//export dbcm_check_degrees
func dbcm_check_degrees(call *C.dbcm_call, degrees *C.const_int32, numNodes C.int64_t, simple, connected C.int32_t) C.int32_t {
	return guard(call, func(*task.Control) error {
		_, err := degree.Check(view[int32](degrees, numNodes), simple != 0, connected != 0)
		return err
	})
}

//export dbcm_check_directed
func dbcm_check_directed(call *C.dbcm_call, outDegrees, inDegrees *C.const_int32, numNodes C.int64_t, simple, connected C.int32_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		_, err := degree.CheckDirected(ctl, view[int32](outDegrees, numNodes), view[int32](inDegrees, numNodes), simple != 0, connected != 0)
		return err
	})
}

//export dbcm_fit_degrees
func dbcm_fit_degrees(call *C.dbcm_call, limits *C.const_int32, numNodes C.int64_t, degrees *C.int32_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		fitted, err := degree.Fit(ctl, view[int32](limits, numNodes))
		copy(view[int32](degrees, numNodes), fitted)
		return err
	})
}

//export dbcm_powerlaw_degrees
func dbcm_powerlaw_degrees(call *C.dbcm_call, exponent C.double, kMin, kMax, discrete C.int32_t, seed C.uint64_t, degrees *C.int32_t, numNodes C.int64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		return degree.PowerLaw(ctl, view[int32](degrees, numNodes), degree.PowerLawOptions{
			Exponent: float64(exponent),
			Min:      int(kMin),
			Max:      int(kMax),
			Discrete: discrete != 0,
			Seed:     uint64(seed),
		})
	})
}
