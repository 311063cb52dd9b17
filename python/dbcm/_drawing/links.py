"""Kept, added and removed links, and how every picture tells them apart."""

from __future__ import annotations

from typing import NamedTuple

from .._base.graph import Graph
from .._base.types import Int32Array
from .._results.changes import surplus


class Style(NamedTuple):
    """The look of a kind of link. `width` is relative to that of a kept one."""

    name: str
    color: str
    width: float
    dashes: tuple[float, ...] = ()


# Blue and vermilion of Okabe and Ito stay distinct under colour blindness; dashes do in grey.
KEPT = Style("kept", "#8C8C8C", 1.0)
REMOVED = Style("removed", "#D55E00", 1.6, (2.5, 1.8))
ADDED = Style("added", "#0072B2", 2.2)


def sort_links(edges: Int32Array, source: Graph) -> dict[Style, Int32Array]:
    """Return the links of each kind, in the order in which to draw them."""
    old, directed = source.edges, source.directed
    is_new = surplus(edges, old, directed)
    return {KEPT: edges[~is_new], REMOVED: old[surplus(old, edges, directed)], ADDED: edges[is_new]}
