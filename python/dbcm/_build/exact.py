"""`greedy_tree` and `unicyclic`: the degree sequences whose best graph is known."""

from __future__ import annotations

import ctypes
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.checks import check_integer
from .._base.warn import warn
from .._inputs.adapters import pandas
from .._inputs.arguments import MAX_NODES
from .._inputs.degrees import as_degrees
from .._inputs.demand import Demand
from .._inputs.nodes import Nodes
from .._inputs.sequences import Degrees
from .._inputs.weights import as_weights
from .._native.calls import Native, name_node
from .._native.memory import allocate
from .._native.parameters import DEGREES, In, Out
from .._network import Network, make_network

_greedy_tree = Native("dbcm_greedy_tree", *DEGREES, Out(np.int32))
_weighted_tree = Native(
    "dbcm_weighted_tree", In(np.int32), In(np.float64), ctypes.c_int64, Out(np.int32), Out(np.int32)
)
_unicyclic = Native("dbcm_unicyclic", *DEGREES, ctypes.c_int32, Out(np.int32), Out(np.int32))


def greedy_tree(degrees: Any, weights: Any = None) -> Network:
    """Build the tree with the shortest average path for the given degrees.

    Parameters
    ----------
    degrees : array, iterable, pandas Series, {node: degree} mapping, G.degree or graph
        N whole numbers that sum to 2(N - 1). Labels are kept.
    weights : array, iterable, pandas Series or {node: weight} mapping, optional
        A finite, non-negative weight for each node. The tree then minimises the
        sum over pairs of ``weight(u) * weight(v) * distance(u, v)``, by Goubko's
        construction, and `optimal` refers to that sum. A mapping or Series is
        matched by label, anything else by position.

    Returns
    -------
    Network
        Its edges are (parent, child), from the root down.

    Raises
    ------
    ValueError
        If no tree has these degrees.

    Warns
    -----
    UserWarning
        If the weights are not degree-monotone: leaves aside, a node has a smaller
        degree and a larger weight than another. `optimal` is then false.

    Examples
    --------
    >>> tree = dbcm.greedy_tree([1, 2, 3, 1, 1])
    >>> tree.edges.tolist(), tree.path_lengths.mean, tree.optimal
    ([[2, 1], [2, 0], [2, 3], [1, 4]], 1.8, True)
    >>> dbcm.greedy_tree([1, 2, 3, 1, 1], weights=[1, 2, 3, 5, 9]).edges.tolist()[-1]
    [1, 0]
    """
    values, labels, _ = sequence = as_degrees(degrees)
    count = len(values)
    edges = allocate((count - 1, 2), np.int32)
    inversion = np.full(2, -1, np.int32)
    demand = None
    if weights is None:
        _greedy_tree(values, count, edges, work=100 * count, labels=labels)
    else:
        loads = _as_weights(weights, sequence)
        _weighted_tree(values, loads, count, edges, inversion, work=2000 * count, labels=labels)
        if np.count_nonzero(loads) > 1:  # else no pair has any weight
            demand = Demand(loads.copy(), None, None)
    optimal = bool(inversion[0] < 0)
    if not optimal:
        heavy, light = (
            f"{name_node(node, labels)} has degree {values[node]} and weight {loads[node]:g}"
            for node in inversion.tolist()
        )
        warn(
            f"the weights are not degree-monotone ({heavy}, but {light}), "
            "so the tree may not be optimal"
        )
    method = "greedy_tree" if weights is None else "weighted_tree"
    return make_network(
        edges,
        count,
        method,
        degrees=values,
        labels=labels,
        simple=True,
        optimal=optimal,
        minimised=weights is None or demand is not None,
        demand=demand,
    )


def unicyclic(degrees: Any, girth: int | None = None) -> Network:
    """Build the connected graph with one cycle and the shortest average path.

    Parameters
    ----------
    degrees : array, iterable, pandas Series, {node: degree} mapping, G.degree or graph
        N whole numbers that sum to 2N. Labels are kept.
    girth : int, optional
        The length of the cycle; the default is the best length.

    Returns
    -------
    Network
        The cycle's edges come first. It is exact up to 60 nodes and often beyond;
        where a proof would take too long, it is the best that a local search found.
        `optimal` is true if it is proven that no graph of any girth does better.

    Raises
    ------
    ValueError
        If no such graph exists.

    Examples
    --------
    >>> best = dbcm.unicyclic([3, 2, 1, 2, 2])
    >>> best.path_lengths.mean, best.optimal
    (1.6, True)
    >>> dbcm.unicyclic([3, 2, 1, 2, 2], girth=3).path_lengths.mean
    1.7
    """
    length = 0 if girth is None else check_integer("girth", girth, 3, MAX_NODES)
    values, labels, _ = as_degrees(degrees)
    count = len(values)
    edges, proven = allocate((count, 2), np.int32), np.zeros(1, np.int32)
    work = 1000 * 2 ** min(count / 2, 40)
    _unicyclic(values, count, length, edges, proven, work=work, labels=labels)
    return make_network(
        edges,
        count,
        "unicyclic",
        degrees=values,
        labels=labels,
        simple=True,
        optimal=bool(proven[0]),
        minimised=True,
    )


def _as_weights(weights: Any, degrees: Degrees) -> NDArray[np.float64]:
    """Return one float for each node, in order. The library checks their range."""
    if pandas.is_series(weights):  # whose index may repeat a label
        weights = dict(weights.items())
    if isinstance(weights, (str, bytes, set, frozenset)) or not isinstance(weights, Iterable):
        raise TypeError(
            "weights must be a sequence of numbers or a {node: weight} mapping, "
            f"not {type(weights).__name__}"
        )
    return as_weights("weights", weights, Nodes(len(degrees.values), degrees.labels), spare=True)
