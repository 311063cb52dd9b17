"""`lower_bound`: a path length that no graph with given degrees is below."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._base.types import Int32Array
from .._inputs.degrees import as_source
from .._inputs.reading import as_reading
from .._native.calls import Native
from .._native.parameters import BOTH_DEGREES, DEGREES, Out

_UNDIRECTED_WORK = 60_000  # nanoseconds for each node, where the linear program costs most

_lower_bound = Native("dbcm_lower_bound", *DEGREES, Out(np.float64))
_wiener_bound = Native("dbcm_wiener_bound", *DEGREES, Out(np.uint64))
_lower_bound_directed = Native("dbcm_lower_bound_directed", *BOTH_DEGREES, Out(np.float64))
_total_bound_directed = Native("dbcm_total_bound_directed", *BOTH_DEGREES, Out(np.uint64))


def lower_bound(degrees: Any, *, in_degrees: Any = None, directed: bool | None = None) -> float:
    """Return an average path length that no graph with these degrees is below.

    The bound holds with loops and repeated edges too. It is the true minimum for
    a tree's degrees, and the bound of Cerf et al. for equal degrees. With direction,
    the mean is over ordered pairs.

    Parameters
    ----------
    degrees : array, iterable, pandas Series, {node: degree} mapping, G.degree or graph
        Whole numbers with an even sum, or out-degrees.
    in_degrees, directed : optional
        As for `generate`.

    Returns
    -------
    float
        Infinity if every graph with these degrees is disconnected; with direction, if counting
        shows that none is strongly connected.

    Examples
    --------
    >>> round(dbcm.lower_bound([3] * 10), 4)  # the Petersen graph reaches it
    1.6667
    >>> dbcm.lower_bound([1, 1, 1, 1])
    inf
    """
    (values, labels, incoming), _ = as_source(degrees, as_reading(None, directed), in_degrees)
    count, bound = len(values), np.zeros(1)
    if incoming is None:
        _lower_bound(values, count, bound, work=_UNDIRECTED_WORK * count, labels=labels)
    else:
        _lower_bound_directed(values, incoming, count, bound, work=400 * count, labels=labels)
    return float(bound[0])


def wiener_bound(degrees: Int32Array, in_degrees: Int32Array | None = None) -> int | None:
    """Return `lower_bound` as an exact sum over pairs, or None if no graph is connected.

    With `in_degrees` the pairs are ordered.
    """
    count, words = len(degrees), np.zeros(2, np.uint64)
    try:
        if in_degrees is None:
            _wiener_bound(degrees, count, words, work=_UNDIRECTED_WORK * count)
        else:
            _total_bound_directed(degrees, in_degrees, count, words, work=400 * count)
    except ValueError:
        return None
    return int(words[0]) | int(words[1]) << 64
