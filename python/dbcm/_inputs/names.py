"""Numbering nodes that go by names."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from .._base.types import Int32Array
from .._native.memory import check_memory


def number_names(names: Sequence[Any]) -> tuple[Int32Array, tuple[Hashable, ...]]:
    """Return a number for each entry, and the distinct names in order of first appearance."""
    check_memory(64 * len(names))
    try:
        number = {name: i for i, name in enumerate(dict.fromkeys(names))}
    except TypeError as error:
        raise TypeError(
            f"a node must be hashable ({error}); for nodes that are lists, pass "
            "`[(tuple(u), tuple(v)) for u, v in edges]`, and for (node, neighbours) `dict(edges)`"
        ) from None
    labels = tuple(name.item() if isinstance(name, np.generic) else name for name in number)
    return np.fromiter(map(number.__getitem__, names), np.int32, len(names)), labels


def refuse_missing(labels: Iterable[Any]) -> None:
    """Raise if a name is None, NaN or pandas's NA."""
    for label in labels:
        if label is None or (label == label) is not True:
            raise ValueError(f"a node is named {label!r}; fill in or remove missing values")


def as_labels(names: Iterable[Any]) -> tuple[Hashable, ...] | None:
    """Return a value for each node as labels, or None if they do not identify the nodes."""
    labels = tuple(names)
    try:
        refuse_missing(name.item() if isinstance(name, np.generic) else name for name in labels)
        return labels if len(set(labels)) == len(labels) else None
    except (TypeError, ValueError):
        return None


def close_holes(ends: Any, nodes: Any) -> tuple[Int32Array, tuple[int, ...] | None]:
    """Number increasing `nodes` from 0. Return the edges, and the old numbers if they differ."""
    check_memory(12 * ends.size)
    if len(nodes) == 0 or nodes[-1] == len(nodes) - 1:
        return ends.astype(np.int32).reshape(-1, 2), None
    return np.searchsorted(nodes, ends).astype(np.int32).reshape(-1, 2), tuple(nodes.tolist())
