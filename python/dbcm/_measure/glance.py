"""Path lengths before and after a change, as far as they can be had at a glance."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.graph import Graph
from .._base.types import Int32Array
from .._inputs.demand import Demand
from .._results.changes import Measure
from .general import find_reaches
from .lengths import measure
from .roots import measure_roots, search_work

# In the units of `search_work`. A ring, the slowest shape, then takes 0.25 s on one core.
_EXACT_WORK, _SAMPLE_WORK, _DEMAND_WORK = 1.2e8, 7e7, 3e7
_ROOT_COUNTS = (256, 128, 64, 32)


def compare_paths(source: Graph, result: Graph, seed: int, threads: int | None) -> list[Measure]:
    """Return the ASPL and, if exact, the diameter; nothing if that would keep the user waiting."""
    graphs = (source, result)
    if sum(search_work(graph, graph.num_nodes) for graph in graphs) <= _EXACT_WORK:
        before, after = (measure(graph, -1, 0, threads, False) for graph in graphs)
        return [
            Measure("ASPL", before.mean, after.mean),
            Measure("diameter", before.diameter, after.diameter or 0),
        ]
    for count in _ROOT_COUNTS:
        if sum(search_work(graph, count) for graph in graphs) <= _SAMPLE_WORK:
            roots = np.random.default_rng(seed).choice(result.num_nodes, count, replace=False)
            return _compare_sample(source, result, roots.astype(np.int32), threads)
    return []


def compare_demand(
    source: Graph, result: Graph, demand: Demand | None, threads: int | None
) -> list[Measure]:
    """Return the mean by a demand, if there is one and it is quick to measure exactly."""
    if demand is None or 2 * search_work(result, result.num_nodes) > _DEMAND_WORK:
        return []
    grown = source._replace(num_nodes=result.num_nodes)  # the demand covers new nodes too
    before, after = (measure(graph, -1, 0, threads, False, demand) for graph in (grown, result))
    return [Measure("mean by demand", before.mean, after.mean)]


def _compare_sample(
    source: Graph, result: Graph, roots: Int32Array, threads: int | None
) -> list[Measure]:
    """Search both graphs from the same roots, so that most of the change's error cancels."""
    old = roots < source.num_nodes
    if np.count_nonzero(old) < _ROOT_COUNTS[-1] // 2:
        return []
    before, pull_before = _estimate(source, roots, old, threads)
    after, pull_after = _estimate(result, roots, np.ones_like(old), threads)
    scale = math.sqrt((1 - len(roots) / result.num_nodes) / len(roots))
    first, second, both = (
        scale * float(pull.std(ddof=1))
        for pull in (pull_before, pull_after, pull_after - pull_before)
    )
    stderrs = (before * first, after * second, after / before * both)
    return [Measure(f"ASPL, from {len(roots)} roots", before, after, stderrs)]


def _estimate(
    graph: Graph, roots: Int32Array, used: NDArray[np.bool_], threads: int | None
) -> tuple[float, NDArray[np.float64]]:
    """Return the mean from the used roots, and each root's influence on its logarithm."""
    sums = _sum_distances(graph, roots[used], threads)
    pull = np.zeros(len(roots))
    if sums is None:
        return math.inf, pull
    pull[used] = (sums / sums.mean() - 1) / used.mean()
    return float(sums.mean()) / (graph.num_nodes - 1), pull


def _sum_distances(graph: Graph, roots: Int32Array, threads: int | None) -> NDArray[Any] | None:
    """Return the sum of the distances from each root, or None if some pair has no path."""
    if not graph.directed:
        _, sums, reached = measure_roots(graph, roots, threads)
        return sums if reached.min() == graph.num_nodes - 1 else None
    # Every root may reach all nodes although some node does not.
    if not measure(graph, 1, 0, threads, False).connected:
        return None
    return np.asarray(find_reaches(graph, roots, threads, False, "display")["sum"])
