"""Measuring with a demand, in one call or in parts on an executor."""

from __future__ import annotations

import ctypes
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.executors import check_executor, share
from .._base.graph import Graph
from .._base.types import Int32Array, Int64Array, Progress
from .._distances import PathLengths, Weighted
from .._inputs.demand import Demand
from .._inputs.edges import from_numbers
from .._native.calls import Native
from .._native.memory import allocate
from .._native.parameters import GRAPH, Buffer, In, Out, Record
from .roots import add_counts, part_size, run_parts, search_work


class _Summary(ctypes.Structure):
    """``dbcm_demand_summary``."""

    _fields_ = (
        ("size", ctypes.c_int64),
        ("roots", ctypes.c_int64),
        ("mean", ctypes.c_double),
        ("reachable_mean", ctypes.c_double),
        ("standard_deviation", ctypes.c_double),
        ("standard_error", ctypes.c_double),
    )


_DEMAND = Record(
    weights=In(np.float64), pairs=In(np.int32), amounts=In(np.float64), num_pairs=ctypes.c_int64
)
# num_nodes, edges, num_edges, demand, samples, seed
_JOB = (*GRAPH, _DEMAND, ctypes.c_int64, ctypes.c_uint64)

_path_lengths = Native("dbcm_demand_path_lengths", *_JOB, _Summary, Buffer, Buffer)
_count_roots = Native("dbcm_demand_count_roots", *_JOB, Out(np.int64))
_measure_part = Native(
    "dbcm_demand_measure_part",
    *(*_JOB, ctypes.c_int64, ctypes.c_int64, Out(np.float64), Buffer, Buffer),
)
_join_parts = Native(
    "dbcm_demand_join_parts",
    *(*_JOB, In(np.float64), In(np.int64), In(np.int64), ctypes.c_int64, _Summary, Buffer),
)


class Part(NamedTuple):
    """What the searches from a run of the roots found."""

    histogram: Int64Array
    units: Int64Array
    means: NDArray[np.float64]


def measure_demand(
    graph: Graph, samples: int, seed: int, threads: int | None, progress: Progress, demand: Demand
) -> PathLengths:
    """Measure in this process."""
    summary, histogram, load = _Summary(ctypes.sizeof(_Summary)), Buffer(), Buffer()
    _path_lengths(
        *(*_job(graph, demand, samples, seed), summary, histogram, load),
        work=_work(graph, demand, samples if samples > 0 else graph.num_nodes),
        threads=threads,
        progress=progress,
        title="path lengths",
    )
    return _result(graph, summary, histogram.array(np.int64), load)


def measure_demand_in_parts(
    executor: Any,
    graph: Graph,
    samples: int,
    seed: int,
    threads: int | None,
    progress: Progress,
    demand: Demand,
) -> PathLengths:
    """Count the roots here, and search from runs of them on the executor's workers."""
    check_executor(executor)
    counted = np.zeros(1, np.int64)
    _count_roots(*_job(graph, demand, samples, seed), counted, threads=threads)
    roots = int(counted[0])
    size = part_size(executor, roots)
    shared = [share(executor, array) for array in (graph.edges, *demand)]
    tasks = [
        (*shared, graph.num_nodes, roots, seed, first, min(size, roots - first), threads or 1)
        for first in range(0, roots, size)
    ]
    histograms, units, means = zip(*run_parts(executor, measure_part, tasks, progress), strict=True)
    histogram = add_counts(histograms)
    summary, load = _Summary(ctypes.sizeof(_Summary)), Buffer()
    _join_parts(
        *_job(graph, demand, roots, seed),
        *(np.concatenate(means), histogram, add_counts(units), len(histogram), summary, load),
        work=_work(graph, demand, 0),
        threads=threads,
    )
    return _result(graph, summary, histogram, load)


def measure_part(
    edges: Int32Array,
    weights: NDArray[np.float64] | None,
    pairs: Int32Array | None,
    amounts: NDArray[np.float64] | None,
    num_nodes: int,
    roots: int,
    seed: int,
    first: int,
    count: int,
    threads: int,
) -> Part:
    """Search from `count` of the roots. This is the task that an executor runs."""
    graph = from_numbers(edges, num_nodes)
    arrays: list[Any] = [  # those that came over a network may be unaligned
        None if array is None else np.require(array, None, ["C", "A"])
        for array in (weights, pairs, amounts)
    ]
    demand = Demand(*arrays)
    means, histogram, units = allocate((count,), np.float64), Buffer(), Buffer()
    _measure_part(
        *(*_job(graph, demand, roots, seed), first, count, means, histogram, units),
        work=_work(graph, demand, count),
        threads=threads,
    )
    return Part(histogram.array(np.int64), units.array(np.int64), means)


def _job(graph: Graph, demand: Demand, samples: int, seed: int) -> tuple[Any, ...]:
    record = {**demand._asdict(), "num_pairs": _count_pairs(demand)}
    return graph.num_nodes, graph.edges, len(graph.edges), record, samples, seed


def _count_pairs(demand: Demand) -> int:
    return 0 if demand.pairs is None else len(demand.pairs)


def _work(graph: Graph, demand: Demand, roots: int) -> int:
    return 2 * search_work(graph, roots) + 300 * graph.num_nodes + 50 * _count_pairs(demand)


def _result(graph: Graph, summary: _Summary, histogram: Int64Array, load: Buffer) -> PathLengths:
    weighted = Weighted(
        load.array(np.float64), summary.mean, summary.reachable_mean, summary.standard_deviation
    )
    return PathLengths(
        histogram, graph.num_nodes, summary.roots, summary.standard_error, weighted=weighted
    )
