"""`fit_degrees`: the most edges that each node's ports allow."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array, Labels
from .._inputs.adapters import pandas
from .._inputs.arguments import MAX_NODES, file_hint, is_collection
from .._inputs.graphs import is_graph_object
from .._inputs.integers import as_array, to_int32
from .._inputs.nodes import by_label
from .._native.calls import Native, name_node
from .._native.memory import allocate, check_memory
from .._native.parameters import DEGREES, Out

_fit_degrees = Native("dbcm_fit_degrees", *DEGREES, Out(np.int32))


def fit_degrees(limits: Any) -> Any:
    """Return degrees within limits, with the largest sum that a simple connected graph allows.

    Limits that such a graph meets come back unchanged. Otherwise the largest are levelled
    down, only as far as they must be. If the sum is then odd, the smallest degree that can
    spare a port gives it up, since short paths run through the hubs; but a 3 becomes a 2
    before a 2 becomes the first leaf. Of equal limits, the last is lowered first.

    Parameters
    ----------
    limits : array, iterable, pandas Series, {node: limit} mapping or G.degree
        The most edges that each node may have: a whole number, or ``inf``.

    Returns
    -------
    list, tuple, ndarray, Series or dict
        The form of `limits`. A mapping or ``G.degree`` gives a dict, another iterable a list.

    Raises
    ------
    ValueError
        If no connected graph fits: a limit is 0, or they sum to less than 2(N - 1).

    Examples
    --------
    >>> dbcm.fit_degrees([3, 3, 3, 3, 3])
    [3, 3, 3, 3, 2]
    >>> dbcm.fit_degrees({"core": 48, "a": 2, "b": 2, "c": 1})
    {'core': 3, 'a': 2, 'b': 2, 'c': 1}
    """
    array, labels = _split(limits)
    values, _ = to_int32(
        _capped(array.reshape(-1)),
        MAX_NODES,
        "limit",
        lambda i: f"{name_node(i, labels)} has limit",
        copy=False,
    )
    degrees = allocate(values.shape, np.int32)
    _fit_degrees(values, len(values), degrees, work=500 * len(values), labels=labels)
    return _in_form_of(limits, degrees, labels)


def _split(limits: Any) -> tuple[NDArray[Any], Labels | None]:
    """Return the unchecked limits as a vector, one column or one row, and their labels."""
    if is_graph_object(limits):
        raise TypeError(
            "limits must be a number for each node, not a graph; "
            "pass its degrees, or a {node: limit} mapping"
        )
    if isinstance(limits, (str, bytes, set, frozenset)) or not is_collection(limits):
        raise TypeError(
            "limits must be a sequence such as `[limit] * nodes` or a {node: limit} mapping, "
            f"not {type(limits).__name__}{file_hint(limits, 'read_degrees')}"
        )
    if pandas.is_frame(limits):
        raise TypeError("limits is a DataFrame; pass the column that holds them, `frame[column]`")
    mapping = by_label("limits", limits)
    array = as_array(limits if mapping is None else mapping.values())
    is_line = isinstance(limits, np.ndarray) and array.ndim == 2 and 1 in array.shape
    if array.ndim != 1 and not is_line:
        raise ValueError(
            f"limits must be one number for each node, not of shape {array.shape}; "
            "pass (node, limit) pairs as `dict(pairs)`"
        )
    return array, None if mapping is None else tuple(mapping)


def _capped(array: NDArray[Any]) -> NDArray[Any]:
    """Lower huge and infinite limits to one that no degree reaches. Bad values stay."""
    check_memory(16 * len(array))
    if array.dtype.kind in "iuf":
        huge = array.astype(np.float64) > MAX_NODES
    else:
        huge = np.array([isinstance(k, (int, float)) and k > MAX_NODES for k in array.tolist()])
    return np.where(huge, np.int64(MAX_NODES), array) if huge.any() else array


def _in_form_of(limits: Any, degrees: Int32Array, labels: Labels | None) -> Any:
    if pandas.is_series(limits) or isinstance(limits, np.ndarray):
        dtype = limits.dtype if limits.dtype.kind in "iu" else np.int64
        if isinstance(limits, np.ndarray):
            return degrees.astype(dtype).reshape(limits.shape)
        return pandas.series_like(limits, degrees, dtype)
    if labels is not None:
        return dict(zip(labels, degrees.tolist(), strict=True))
    return tuple(degrees.tolist()) if isinstance(limits, tuple) else degrees.tolist()
