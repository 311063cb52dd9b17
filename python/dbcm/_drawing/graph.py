"""A network drawn with its hubs at the centre."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._base.checks import check_integer
from .._base.graph import node_names
from .._base.types import Int32Array
from .._inputs.graphs import as_graph, count_degrees
from . import canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def draw(
    graph: Any,
    ax: Axes | None = None,
    *,
    with_labels: bool = False,
    node_size: Any = None,
    node_color: Any = None,
    edge_color: Any = "0.35",
    edge_width: float = 0.7,
    max_edges: int = 100_000,
    **node_style: Any,
) -> Axes:
    """Draw a network as the paper does: the higher a node's degree, the nearer the centre.

    Positions depend on the degrees alone, so networks with the same degrees can
    be compared edge by edge. A loop is a small circle, and repeated edges coincide.

    Parameters
    ----------
    graph : graph
        Anything that `dbcm.Network` takes.
    ax : matplotlib.axes.Axes, optional
    with_labels : bool
        Write each node's label, or its number, on it.
    node_size, node_color : optional
        One value, or one for each node. By default both follow the degree.
    edge_color, edge_width : optional
    max_edges : int
        A larger network is refused, since it would take minutes and show a blot.
    **node_style
        Passed to ``Axes.scatter``.

    Returns
    -------
    matplotlib.axes.Axes
    """
    checked = as_graph(graph)
    edges = checked.edges
    if len(edges) > check_integer("max_edges", max_edges, 0):
        raise ValueError(
            f"the network has {len(edges):,} edges, too many for a readable drawing; "
            "raise max_edges to draw it anyway"
        )
    degrees = count_degrees(checked)
    positions = _layout(degrees)
    ax = canvas.axes(ax)

    lines = canvas.library("collections").LineCollection(_strokes(positions, edges), zorder=0)
    faintness = min(0.6, max(0.03, 6 / math.sqrt(len(edges) + 1)))
    lines.set(color=edge_color, linewidth=edge_width, alpha=faintness)
    ax.add_collection(lines)

    if node_size is None:
        scale = min(1.0, math.sqrt(40 / len(degrees)))
        node_size = scale * (120 * with_labels + 15 + 160 * degrees / max(degrees.max(), 1))
    if node_color is None:
        node_color = degrees
        node_style.setdefault("cmap", "viridis")
    node_style.setdefault("edgecolors", "white")
    node_style.setdefault("linewidths", 0.5 if len(degrees) <= 500 else 0)
    ax.scatter(positions[:, 0], positions[:, 1], node_size, node_color, **node_style)
    if with_labels:
        halo = [canvas.library("patheffects").withStroke(linewidth=2, foreground="white")]
        for (x, y), name in zip(positions, node_names(checked), strict=True):
            text = ax.text(x, y, str(name), ha="center", va="center", size=7, parse_math=False)
            text.set_path_effects(halo)
    ax.set(xlim=(-1.12, 1.12), ylim=(-1.12, 1.12), aspect="equal")
    ax.set_axis_off()
    return ax


def _layout(degrees: Int32Array) -> NDArray[np.float64]:
    """Put each degree on a ring, with room inside it for the nodes of higher degree."""
    order = np.argsort(-degrees, kind="stable")
    _, first, sizes = np.unique(-degrees[order], return_index=True, return_counts=True)
    ring = np.repeat(np.arange(len(sizes)), sizes)
    radius = np.sqrt(first + (sizes - 1) / 2)[ring]
    angle = _GOLDEN_ANGLE * ring + 2 * np.pi * (np.arange(len(order)) - first[ring]) / sizes[ring]
    positions = np.empty((len(order), 2))
    positions[order] = radius[:, None] * np.column_stack((np.cos(angle), np.sin(angle)))
    return positions / (float(radius.max()) or 1.0)


def _strokes(positions: NDArray[np.float64], edges: Int32Array) -> list[NDArray[np.float64]]:
    is_loop = edges[:, 0] == edges[:, 1]
    turn = np.linspace(0, 2 * np.pi, 24)
    circle = 0.055 * np.column_stack((np.sin(turn), 1 - np.cos(turn)))
    return [*positions[edges[~is_loop]], *(positions[edges[is_loop, :1]] + circle)]
