"""`randomize`: a uniform random graph with the same degrees."""

from __future__ import annotations

import ctypes
from typing import Any

import numpy as np

from .._base.checks import check_flag, check_positive
from .._base.types import Progress, Seed
from .._base.warn import warn
from .._constraints import sides_alone
from .._inputs.adapters import networkx
from .._inputs.arguments import resolve_seed
from .._inputs.degrees import ONE_KIND_ONLY, allocate_edges, as_source, is_one_kind_only
from .._inputs.nodes import Nodes
from .._inputs.reading import as_reading
from .._native.calls import Native
from .._native.memory import allocate
from .._native.parameters import In, Out, Record
from .._network import Network, make_network


class _Mixing(ctypes.Structure):
    """``dbcm_mixing``."""

    _fields_ = (
        ("size", ctypes.c_int64),
        ("attempts", ctypes.c_int64),
        ("accepted", ctypes.c_int64),
        ("doubtful", ctypes.c_int64),
    )


_DRAW = Record(
    degrees=In(np.int32),
    num_nodes=ctypes.c_int64,
    in_degrees=In(np.int32),
    sides=In(np.int32),
    start=In(np.int32),
    connected=ctypes.c_int64,
    swaps=ctypes.c_double,
    seed=ctypes.c_uint64,
)
_randomize = Native("dbcm_randomize", _DRAW, _Mixing, Out(np.int32), ctypes.c_int64)


def randomize(
    source: Any,
    *,
    in_degrees: Any = None,
    connected: bool = True,
    constraints: Any = None,
    swaps: float | None = None,
    directed: bool | None = None,
    seed: Seed = None,
    threads: int | None = None,
    progress: Progress = "auto",
) -> Network:
    """Draw a network uniformly from the simple graphs with the same degrees.

    This is the null model for a network's structure. A tree is exactly uniform. Any other
    graph is the end of a Markov chain of edge swaps that converges to the uniform law.

    Parameters
    ----------
    source : degrees or graph
        As for `generate`. A directed graph keeps its out- and in-degrees. Labels are kept,
        and weights are not. A graph need not be connected or simple, nor obey the sides.
    in_degrees : optional
        As for `generate`.
    connected : bool
        Draw from the connected graphs only; if directed, from the strongly connected ones.
    constraints : Constraints, optional
        With ``sides`` in two groups, draw from the graphs that have no edge within a group.
        Any other rule is refused.
    swaps : float, optional
        The attempts for each edge. The default is as many as it takes for about ten to be
        accepted. Fewer do not give a graph near the source: nodes of equal degree are permuted.
    directed : bool, optional
        True reads pairs or a matrix as arcs, and False ignores direction, as for `Network`.
    seed : None, int, numpy.random.Generator, RandomState or random.Random
        Fixes the result, whatever the threads and the processor.
    threads : int, optional
        How many to use at most. The swaps run on one.
    progress : "auto" or bool
        "auto" shows a bar for a long call in a terminal or in Jupyter.

    Returns
    -------
    Network

    Raises
    ------
    ValueError
        If no such graph exists. The message names the condition that fails.
    MemoryError
        If the network would not fit.

    Warns
    -----
    RuntimeWarning
        If too few swaps were accepted to trust that the draw is uniform.

    Examples
    --------
    >>> null = dbcm.randomize({"a": 3, "b": 2, "c": 2, "d": 2, "e": 1}, seed=1)
    >>> null.degrees.tolist(), null.simple, null.path_lengths.connected
    ([3, 2, 2, 2, 1], True, True)
    >>> dbcm.randomize([(0, 1), (1, 2), (2, 0)], directed=True, seed=1).directed
    True
    """
    connected = check_flag("connected", connected)
    swaps = 0 if swaps is None else check_positive("swaps", swaps)
    is_arcs = directed is None and networkx.is_arc_view(source)
    reading = as_reading(None, is_arcs or directed)
    if is_one_kind_only(source, reading, in_degrees):  # a null model of the wrong kind
        raise ValueError(ONE_KIND_ONLY)
    degrees, start = as_source(source, reading, in_degrees)
    count, labels = len(degrees.values), degrees.labels
    sides = sides_alone(constraints, Nodes(count, labels, (source,)))
    if start is None:
        edges = allocate_edges(degrees, connected=connected)
    else:
        edges = allocate(start.shape, np.int32)
    seed, mixing = resolve_seed(seed), _Mixing(size=ctypes.sizeof(_Mixing))
    family = {"degrees": degrees.values, "in_degrees": degrees.incoming, "sides": sides}
    options = {"start": start, "connected": connected, "swaps": swaps, "seed": seed}
    _randomize(
        *(family | options | {"num_nodes": count}, mixing, edges, len(edges)),
        work=(5e3 + 500 * swaps) * (count + len(edges)),
        threads=threads,
        progress=progress,
        title="randomize",
        labels=labels,
    )
    if mixing.doubtful:
        _warn_unmixed(mixing, len(edges))
    return make_network(
        edges,
        count,
        "uniform",
        degrees=degrees.values,
        labels=labels,
        directed=degrees.directed,
        seed=seed,
        simple=True,
        threads=threads,
    )


def _warn_unmixed(mixing: _Mixing, num_edges: int) -> None:
    warn(
        f"randomize accepted only {mixing.accepted:,} of {mixing.attempts:,} swaps on "
        f"{num_edges:,} edges, so the draw may not be uniform; pass a larger swaps=, "
        "and see whether your statistic changes",
        RuntimeWarning,
    )
