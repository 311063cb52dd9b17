"""Measures of one network or degree sequence."""

from __future__ import annotations

import ctypes
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .._base.checks import check_integer, check_real
from .._base.types import Progress, Seed
from .._distances import PathLengths, histogram_of
from .._inputs.arguments import check_rejection, resolve_seed
from .._inputs.degrees import as_degrees, as_source
from .._inputs.graphs import as_graph
from .._measure.lengths import path_lengths
from .._native.calls import Native
from .._native.memory import check_memory
from .._native.parameters import DEGREES, GRAPH, Buffer, In, Out
from .._results.table import Table, make_table, require_columns

_DEGREE_CLASS = np.dtype([("degree", "i8"), ("nodes", "i8"), ("mean", "f8"), ("std", "f8")])

_neighbor_degree = Native("dbcm_neighbor_degree", *GRAPH, Buffer)
_growth = Native(
    "dbcm_neighbor_degree_growth", *GRAPH, In(np.int64), ctypes.c_int64, Out(np.float64)
)
_heterogeneity = Native("dbcm_heterogeneity", *DEGREES, Out(np.float64))
_connection_probability = Native(
    "dbcm_connection_probability",
    *(*DEGREES, ctypes.c_double, ctypes.c_int32, ctypes.c_int64, ctypes.c_uint64, Out(np.float64)),
)


def distance_distribution(
    graph: Any, *, cap: int | None = None, seed: Seed = None
) -> NDArray[np.float64]:
    """Return the share of pairs at each distance, among the pairs that a path joins.

    Parameters
    ----------
    graph : graph, PathLengths or Table
        The rows of a sweep's table are pooled.
    cap : int, optional
        The last entry takes in all longer distances. The paper uses 10.
    seed : optional
        Draws the roots for a graph that is too large to measure exactly.

    Returns
    -------
    ndarray
        Entry d is the share at distance d, so entry 0 is 0.

    Examples
    --------
    >>> dbcm.analysis.distance_distribution([(0, 1), (0, 2), (0, 3)]).tolist()
    [0.0, 0.5, 0.5]
    """
    cap = None if cap is None else check_integer("cap", cap, 1)
    if isinstance(graph, Table):
        require_columns(graph, "histogram")
        histograms = list(graph["histogram"])
    elif isinstance(graph, PathLengths):
        histograms = [histogram_of(graph)]
    else:
        histograms = [histogram_of(path_lengths(graph, seed=seed))]
    counts = np.zeros(max(map(len, histograms), default=1))
    for histogram in histograms:
        counts[: len(histogram)] += histogram
    if cap is not None and cap < len(counts):
        counts = np.append(counts[:cap], counts[cap:].sum())
    return counts / max(float(counts.sum()), 1.0)


def neighbor_degree(graph: Any) -> Table:
    """Return the mean degree of a node's neighbours, averaged over the nodes of each degree.

    Returns
    -------
    Table
        For each positive ``degree``, the number of ``nodes`` that have it, and
        the ``mean`` and ``std`` over them. A repeated edge counts each time.

    Examples
    --------
    >>> dbcm.analysis.neighbor_degree([(0, 1), (0, 2), (0, 3)])
    degree  nodes    mean     std
         1      3  3.0000  0.0000
         3      1  1.0000  0.0000
    """
    edges, nodes, *_ = as_graph(graph)
    classes = Buffer()
    _neighbor_degree(nodes, edges, len(edges), classes, work=50 * (nodes + len(edges)))
    columns = _DEGREE_CLASS.names or ()
    rows = (dict(zip(columns, row, strict=True)) for row in classes.array(_DEGREE_CLASS).tolist())
    return make_table(rows, columns)


def neighbor_degree_growth(
    graph: Any, points: int = 100, *, threads: int | None = None, progress: Progress = "auto"
) -> Table:
    """Follow the mean neighbour degree while a graph's edges are added in order.

    ``generate(..., simple=False, connected=False)`` lists its edges in the order
    of construction. Degrees are those of the partial graph, and a node that has
    no edge yet counts as 0.

    Parameters
    ----------
    graph : graph
    points : int
        The number of equal steps. Each takes one pass over the edges so far.
    threads, progress
        As in `dbcm.path_lengths`.

    Returns
    -------
    Table
        The number of ``edges``, from 0 to all, and the ``mean`` over all nodes.

    Examples
    --------
    >>> dbcm.analysis.neighbor_degree_growth([(0, 1), (0, 2), (0, 3)])["mean"].tolist()
    [0.0, 0.5, 1.25, 2.5]
    """
    edges, nodes, *_ = as_graph(graph)
    steps = min(check_integer("points", points, 1), len(edges))
    check_memory(600 * steps)
    counts = np.arange(steps + 1, dtype=np.int64) * len(edges) // max(steps, 1)
    means = np.zeros(len(counts))
    _growth(
        *(nodes, edges, len(edges), counts, len(counts), means),
        work=20 * (nodes + len(counts) * len(edges)),
        threads=threads,
        progress=progress,
        title="neighbour degree",
    )
    return Table({"edges": count, "mean": mean} for count, mean in zip(counts, means, strict=True))


def heterogeneity(degrees: Any) -> float:
    """Return <k²>/<k>² of degrees or a graph: 1 when all are equal, and more as they spread.

    Examples
    --------
    >>> dbcm.analysis.heterogeneity([4, 1, 1, 1, 1])
    1.5625
    """
    values = as_source(degrees, expect_simple=False)[0].values
    result = np.zeros(1)
    _heterogeneity(values, len(values), result, work=2 * len(values))
    return float(result[0])


def connection_probability(
    degrees: Any,
    p: float = 1.0,
    draws: int = 20,
    *,
    rejection: Literal["spend", "retry"] = "spend",
    seed: Seed = None,
    threads: int | None = None,
    progress: Progress = "auto",
) -> float:
    """Return the share of connected networks among draws of the paper's model.

    The model is ``generate(degrees, p, simple=False, connected=False)``, and the
    other parameters are as there. No path is measured, so this is faster than a sweep.

    Examples
    --------
    >>> dbcm.analysis.connection_probability([3, 2, 2, 1, 1, 1], p=1, seed=1)
    1.0
    """
    p, draws = check_real("p", p, 0, 1), check_integer("draws", draws, 1)
    retry = check_rejection(rejection) == "retry"
    values, labels, _ = as_degrees(degrees)
    share = np.zeros(1)
    _connection_probability(
        *(values, len(values), p, retry, draws, resolve_seed(seed), share),
        work=100 * draws * (100 + len(values) + int(values.sum(dtype=np.int64))),
        threads=threads,
        progress=progress,
        title="connection probability",
        labels=labels,
    )
    return float(share[0])
