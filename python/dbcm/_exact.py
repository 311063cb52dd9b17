"""`greedy_tree`, `unicyclic` and `lower_bound`: what can be proven about a degree sequence."""

from __future__ import annotations

import ctypes
import numbers
import sys
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import MAX_NODES, check_integer
from ._bridge import Native, allocate, name_node
from ._inputs import Degrees, as_degrees
from ._integers import as_array
from ._network import Network, make_network
from ._parameters import In, Out
from ._types import Int32Array

_DEGREES = (In(np.int32), ctypes.c_int64)
_lower_bound = Native("dbcm_lower_bound", *_DEGREES, Out(np.float64))
_wiener_bound = Native("dbcm_wiener_bound", *_DEGREES, Out(np.uint64))
_greedy_tree = Native("dbcm_greedy_tree", *_DEGREES, Out(np.int32))
_weighted_tree = Native(
    "dbcm_weighted_tree", In(np.int32), In(np.float64), ctypes.c_int64, Out(np.int32), Out(np.int32)
)
_unicyclic = Native("dbcm_unicyclic", *_DEGREES, ctypes.c_int32, Out(np.int32), Out(np.int32))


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
    values, labels = sequence = as_degrees(degrees)
    count = len(values)
    edges = allocate((count - 1, 2), np.int32)
    inversion = np.full(2, -1, np.int32)
    if weights is None:
        _greedy_tree(values, count, edges, work=100 * count, labels=labels)
    else:
        loads = _as_weights(weights, sequence)
        _weighted_tree(values, loads, count, edges, inversion, work=2000 * count, labels=labels)
    optimal = bool(inversion[0] < 0)
    if not optimal:
        heavy, light = (
            f"{name_node(node, labels)} has degree {values[node]} and weight {loads[node]:g}"
            for node in inversion.tolist()
        )
        warnings.warn(
            f"the weights are not degree-monotone ({heavy}, but {light}), "
            "so the tree may not be optimal",
            stacklevel=2,
        )
    method = "greedy_tree" if weights is None else "weighted_tree"
    return make_network(
        edges, count, method, degrees=values, labels=labels, simple=True, optimal=optimal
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
    values, labels = as_degrees(degrees)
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
    )


def lower_bound(degrees: Any) -> float:
    """Return an average path length that no graph with these degrees is below.

    The bound holds with loops and repeated edges too. It is the true minimum for
    a tree's degrees, and the bound of Cerf et al. for equal degrees.

    Parameters
    ----------
    degrees : array, iterable, pandas Series, {node: degree} mapping, G.degree or graph
        Whole numbers with an even sum.

    Returns
    -------
    float
        Infinity if every graph with these degrees is disconnected.

    Examples
    --------
    >>> round(dbcm.lower_bound([3] * 10), 4)  # the Petersen graph reaches it
    1.6667
    >>> dbcm.lower_bound([1, 1, 1, 1])
    inf
    """
    values, labels = as_degrees(degrees)
    bound = np.zeros(1)
    _lower_bound(values, len(values), bound, work=200 * len(values), labels=labels)
    return float(bound[0])


def wiener_bound(degrees: Int32Array) -> int | None:
    """Return `lower_bound` as an exact sum over pairs, or None if no graph is connected."""
    words = np.zeros(2, np.uint64)
    try:
        _wiener_bound(degrees, len(degrees), words, work=200 * len(degrees))
    except ValueError:
        return None
    return int(words[0]) | int(words[1]) << 64


def _as_weights(weights: Any, degrees: Degrees) -> NDArray[np.float64]:
    """Return one float for each node, in order. The library checks their range."""
    count, labels = len(degrees.values), degrees.labels
    is_series = isinstance(weights, getattr(sys.modules.get("pandas"), "Series", ()))
    if is_series or isinstance(weights, Mapping):
        by_label = dict(weights.items())
        try:
            weights = list(map(by_label.pop, range(count) if labels is None else labels))
        except KeyError as missing:
            raise ValueError(
                f"node {missing.args[0]!r} has no weight; key the weights as the degrees "
                "are keyed, or pass a list in their order"
            ) from None
    elif isinstance(weights, (str, bytes, set, frozenset)) or not isinstance(weights, Iterable):
        raise TypeError(
            "weights must be a sequence of numbers or a {node: weight} mapping, "
            f"not {type(weights).__name__}"
        )
    array = as_array(weights)
    if array.shape != (count,):
        raise ValueError(
            f"weights must have one number for each of the {count} nodes, not shape {array.shape}"
        )
    if array.dtype.kind not in "iuf":
        for node, weight in enumerate(array.tolist()):
            if not isinstance(weight, numbers.Real):
                raise TypeError(
                    f"{name_node(node, labels)} has weight {weight!r}, "
                    "but a weight must be a real number"
                )
    try:
        return np.require(array, np.float64, ("C", "A"))
    except OverflowError:
        raise ValueError("a weight is too large for a float; scale them all down") from None
