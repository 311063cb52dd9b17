"""The links by which a result differs from the graph that it was made from."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.graph import pair_keys
from .._base.types import Int32Array, Labels
from .._native.memory import check_memory


class Changes(NamedTuple):
    """The links to add and to remove, as pairs of labels."""

    added: list[tuple[Hashable, Hashable]]
    removed: list[tuple[Hashable, Hashable]]


class Measure(NamedTuple):
    """A quantity before and after. `stderrs` are those of both, and of the relative change."""

    name: str
    before: float | None
    after: float
    stderrs: tuple[float, float, float] = (0.0, 0.0, 0.0)


def surplus(edges: Int32Array, others: Int32Array) -> NDArray[np.bool_]:
    """Mark the edges that `others` lacks. Of repeats, it marks the last that are too many."""
    check_memory(48 * len(edges) + 24 * len(others))
    keys, known = pair_keys(edges), np.sort(pair_keys(others))
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    # The k-th repeat of a key is matched if the k-th place of that key in `known` holds it.
    place = np.arange(len(keys)) - np.searchsorted(keys, keys) + np.searchsorted(known, keys)
    marks = np.empty(len(keys), np.bool_)
    marks[order] = place >= np.searchsorted(known, keys, side="right")
    return marks


def name_pairs(edges: Int32Array, labels: Labels | None) -> list[tuple[Hashable, Hashable]]:
    """Return edges as pairs of labels or, without labels, of numbers."""
    check_memory(160 * len(edges))
    if labels is None or isinstance(labels, np.ndarray):
        return list(map(tuple, (edges if labels is None else labels[edges]).tolist()))
    return [(labels[u], labels[v]) for u, v in edges.tolist()]
