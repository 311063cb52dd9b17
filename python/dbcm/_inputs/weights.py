"""Reading weights and amounts as floats."""

from __future__ import annotations

import numbers
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._native.calls import name_node
from .._native.memory import check_memory
from .integers import as_array
from .nodes import Nodes, by_label, node_values


def as_weights(
    argument: str, values: Any, nodes: Nodes, *, spare: bool = False
) -> NDArray[np.float64]:
    """Return a new array with a float for each node, whose range is the caller's to check.

    The forms of `values`, and `spare`, are those of `node_values`.
    """
    mapping = by_label(argument, values)
    if mapping is None:
        array = as_array(node_values(argument, values, nodes))
    else:
        array = as_array(node_values(argument, mapping, nodes, default=None, spare=spare))
        _refuse_missing(argument, array, nodes)
    if array.ndim != 1:
        raise ValueError(
            f"{argument} must have one number for each of the {nodes.size} nodes, "
            f"not shape {array.shape}"
        )
    return as_floats(array, "a weight", lambda node: f"{name_node(node, nodes.labels)} has weight")


def as_floats(array: NDArray[Any], noun: str, place: Callable[[int], str]) -> NDArray[np.float64]:
    """Copy a flat array as floats. `place` starts the error about the entry at a position."""
    check_memory(8 * len(array))
    if array.dtype.kind not in "biuf":
        for position, value in enumerate(array.tolist()):
            if not isinstance(value, (numbers.Real, np.bool_)):
                raise TypeError(f"{place(position)} {value!r}, but {noun} must be a real number")
    try:
        return array.astype(np.float64)
    except OverflowError:
        raise ValueError(f"{noun} is too large for a float; scale them all down") from None


def _refuse_missing(argument: str, array: NDArray[Any], nodes: Nodes) -> None:
    if array.dtype != object:
        return
    for node, weight in enumerate(array.tolist()):
        if weight is None:
            raise ValueError(
                f"{name_node(node, nodes.labels)} has no weight; key {argument} by every node's "
                "label, with 0 for a node that does not count, or pass a list in node order"
            )
