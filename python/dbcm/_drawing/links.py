"""Kept, added and removed links, and how every picture tells them apart."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base.graph import Graph, edge_keys
from .._base.types import FloatArray, Int32Array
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

# How far along an arc its head lies, where no node and no opposite arc's head hides it.
HEAD_PLACE = 0.7


def sort_links(edges: Int32Array, source: Graph) -> dict[Style, Int32Array]:
    """Return the links of each kind, in the order in which to draw them."""
    old, directed = source.edges, source.directed
    is_new = surplus(edges, old, directed)
    return {KEPT: edges[~is_new], REMOVED: old[surplus(old, edges, directed)], ADDED: edges[is_new]}


def lay_arcs(
    points: FloatArray, links: dict[Style, Int32Array], gap: float
) -> dict[Style, FloatArray]:
    """Return the (K, 2, 2) ends of the arcs of each kind, without loops.

    Opposite arcs each move aside by `gap`, so that neither hides the other.
    """
    drawn = edge_keys(np.concatenate(list(links.values())), directed=True)
    laid = {}
    for style, arcs in links.items():
        arcs = arcs[(points[arcs[:, 0]] != points[arcs[:, 1]]).any(axis=1)]
        has_opposite = np.isin(edge_keys(arcs[:, ::-1], directed=True), drawn)
        ends = points[arcs]
        aside = headings(ends)[:, ::-1] * (gap, -gap)
        laid[style] = ends + (has_opposite[:, None] * aside)[:, None]
    return laid


def headings(ends: FloatArray) -> FloatArray:
    """Return the unit vector along each of the (K, 2, 2) segments, which must have a length."""
    step = ends[:, 1] - ends[:, 0]
    unit: FloatArray = step / np.hypot(*step.T)[:, None]
    return unit
