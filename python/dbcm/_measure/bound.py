"""`lower_bound`: a path length that no graph with given degrees is below."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array
from .._inputs.degrees import as_source
from .._inputs.reading import as_reading
from .._inputs.sequences import Degrees
from .._native.calls import Native
from .._native.parameters import BOTH_DEGREES, DEGREES, Out

_lower_bound = Native("dbcm_lower_bound", *DEGREES, Out(np.float64))
_wiener_bound = Native("dbcm_wiener_bound", *DEGREES, Out(np.uint64))
_directed_bound = Native(
    "dbcm_lower_bound_directed", *BOTH_DEGREES, Out(np.float64), Out(np.uint64)
)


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
    sequence, _ = as_source(degrees, as_reading(None, directed), in_degrees)
    if sequence.directed:
        return _bound_arcs(sequence)[0]
    values, bound = sequence.values, np.zeros(1)
    _lower_bound(values, len(values), bound, work=200 * len(values), labels=sequence.labels)
    return float(bound[0])


def wiener_bound(degrees: Int32Array, in_degrees: Int32Array | None = None) -> int | None:
    """Return `lower_bound` as an exact sum over pairs, or None if no graph is connected.

    With `in_degrees` the pairs are ordered.
    """
    if in_degrees is not None:
        mean, total = _bound_arcs(Degrees(degrees, None, in_degrees))
        return total if mean < math.inf else None
    words = np.zeros(2, np.uint64)
    try:
        _wiener_bound(degrees, len(degrees), words, work=200 * len(degrees))
    except ValueError:
        return None
    return _join(words)


def _bound_arcs(degrees: Degrees) -> tuple[float, int]:
    values, labels, incoming = degrees
    bound, words = np.zeros(1), np.zeros(2, np.uint64)
    work = 400 * len(values)
    _directed_bound(values, incoming, len(values), bound, words, work=work, labels=labels)
    return float(bound[0]), _join(words)


def _join(words: NDArray[np.uint64]) -> int:
    return int(words[0]) | int(words[1]) << 64
