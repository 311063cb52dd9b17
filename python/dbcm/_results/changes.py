"""The links by which a result differs from the graph that it was made from."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.graph import edge_keys, match_keys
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


def surplus(edges: Int32Array, others: Int32Array, directed: bool) -> NDArray[np.bool_]:
    """Mark the edges that `others` lacks. Of repeats, it marks the last that are too many."""
    check_memory(48 * len(edges) + 24 * len(others))
    keys, known = edge_keys(edges, directed), np.sort(edge_keys(others, directed))
    order = np.argsort(keys, kind="stable")
    marks = np.empty(len(keys), np.bool_)
    marks[order] = ~match_keys(keys[order], known)[1]
    return marks


def name_pairs(edges: Int32Array, labels: Labels | None) -> list[tuple[Hashable, Hashable]]:
    """Return edges as pairs of labels or, without labels, of numbers."""
    check_memory(160 * len(edges))
    if labels is None or isinstance(labels, np.ndarray):
        return list(map(tuple, (edges if labels is None else labels[edges]).tolist()))
    return [(labels[u], labels[v]) for u, v in edges.tolist()]
