"""A network drawn on a map, or with its hubs at the centre."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._base.checks import check_flag, check_integer
from .._base.graph import GraphLike, facts_of, node_names, source_of
from .._base.types import Int32Array
from .._constraints.positions import as_positions, positions_of
from .._inputs.graphs import as_any_graph, count_degrees
from .._inputs.nodes import Nodes
from . import canvas
from .links import ADDED, HEAD_PLACE, KEPT, REMOVED, Style, headings, lay_arcs, sort_links
from .positions import Plane, on_map, on_rings

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SITE_COLOR = "#262626"


def draw(
    graph: Any,
    ax: Axes | None = None,
    *,
    positions: Any = None,
    geographic: bool | None = None,
    changes: bool = True,
    with_labels: bool = False,
    node_size: Any = None,
    node_color: Any = None,
    edge_color: Any = "0.35",
    edge_width: float = 0.7,
    max_edges: int = 100_000,
    **node_style: Any,
) -> Axes:
    """Draw a network, and how it differs from the graph that it was made from.

    Without positions it is drawn as in the paper: the higher a node's degree, the nearer the
    centre. That depends on the degrees alone, so networks with the same degrees can be
    compared edge by edge. A loop is a small circle, and repeated edges coincide. An arc has
    an arrowhead past its middle, and in- and out-degree then count together.

    Parameters
    ----------
    graph : graph
        Anything that `dbcm.Network` takes.
    ax : matplotlib.axes.Axes, optional
    positions : array, {node: position} mapping or the name of a node attribute, optional
        The first two coordinates are drawn. The default is the positions, if any, that the
        network was made with.
    geographic : bool, optional
        Whether positions are longitude and latitude, which sets the aspect ratio. By default
        they are if the network was made with such.
    changes : bool
        Tell kept, added and removed links apart, with a legend, if the network has a source
        graph. A colour or a width for each edge turns this off too.
    with_labels : bool
        Write each node's label, or its number, on it or, on a map, above it.
    node_size, node_color : optional
        One value, or one for each node. By default both follow the degree, but on a map
        nodes are dark, and new ones have the colour of added links.
    edge_color, edge_width : optional
        Of the kept links, where changes are shown.
    max_edges : int
        A larger network is refused, since it would take minutes and show a blot.
    **node_style
        Passed to ``Axes.scatter``.

    Returns
    -------
    matplotlib.axes.Axes
    """
    checked = as_any_graph(graph, None, None, None)
    edges = checked.edges
    if len(edges) > check_integer("max_edges", max_edges, 0):
        raise ValueError(
            f"the network has {len(edges):,} edges, too many for a readable drawing; "
            "raise max_edges to draw it anyway"
        )
    facts = facts_of(graph) if isinstance(graph, GraphLike) else {}
    changes = check_flag("changes", changes) and not _varies(edge_color, edge_width)
    source = source_of(graph) if changes and facts else None
    degrees = count_degrees(checked)
    sites = _map(positions, geographic, Nodes(len(degrees), checked.labels, (graph,)), facts)
    plane = sites or on_rings(degrees)
    ax = canvas.axes(ax)

    # Links on a map are mostly short, and cross less.
    faintness = 0.6 * _opacity(len(edges) if sites is None else len(edges) // 8)
    plain = {"color": edge_color, "linewidth": edge_width, "alpha": faintness}
    loop = 0.055 if sites is None else 0.015 * (float(np.ptp(plane.points, axis=0).max()) or 1)
    if source is None:
        _add_lines(ax, _strokes(plane, edges, loop), plain)
        if checked.directed:
            _add_arrowheads(ax, plane.points[edges[edges[:, 0] != edges[:, 1]]], plain)
    else:
        _add_changes(ax, plane, sort_links(edges, source), loop, plain, source.directed)

    if node_size is None:
        node_size = _node_sizes(degrees, with_labels, sites is not None)
    if node_color is None and (sites is None or "cmap" in node_style):
        node_color = degrees
        node_style.setdefault("cmap", "viridis")
    elif node_color is None and "color" not in node_style:
        old = (source or checked).num_nodes
        node_color = [_SITE_COLOR] * old + [ADDED.color] * (len(degrees) - old)
    node_style.setdefault("edgecolors", "white")
    node_style.setdefault("linewidths", 0.5 if len(degrees) <= 500 else 0)
    ax.scatter(plane.points[:, 0], plane.points[:, 1], node_size, node_color, **node_style)
    if with_labels:
        _add_labels(ax, plane, node_names(checked), above=sites is not None)
    if sites is None:
        ax.set(xlim=(-1.12, 1.12), ylim=(-1.12, 1.12))
    ax.set_aspect(plane.aspect)
    ax.set_axis_off()
    return ax


def _map(
    positions: Any, geographic: bool | None, nodes: Nodes, facts: Mapping[str, Any]
) -> Plane | None:
    """Return the given positions, or else the network's own, or else None."""
    on_globe = geographic is not None and check_flag("geographic", geographic)
    metric = "haversine" if on_globe else "euclidean"
    given = as_positions(facts.get("positions") if positions is None else positions, metric)
    if given is None:
        return None
    array = positions_of(given, metric, nodes)
    if geographic is None:
        geographic = facts.get("geographic", False) and bool((np.abs(array[:, 1:2]) <= 90).all())
    return on_map(array, geographic)


def _varies(color: Any, width: Any) -> bool:
    """Tell whether edges are styled one by one."""
    is_one_color = color is None or canvas.library("colors").is_color_like(color)
    return np.ndim(width) > 0 or not is_one_color


def _opacity(count: int) -> float:
    """Return the alpha at which this many lines do not merge into a blot."""
    return min(1.0, max(0.05, 10 / math.sqrt(count + 1)))


def _strokes(plane: Plane, edges: Int32Array, radius: float) -> list[NDArray[np.float64]]:
    is_loop = edges[:, 0] == edges[:, 1]
    turn = np.linspace(0, 2 * np.pi, 24)
    circle = radius * np.column_stack((np.sin(turn), (1 - np.cos(turn)) / plane.aspect))
    return [*plane.points[edges[~is_loop]], *(plane.points[edges[is_loop, :1]] + circle)]


def _add_lines(ax: Axes, strokes: list[NDArray[np.float64]], look: dict[str, Any]) -> None:
    lines = canvas.library("collections").LineCollection(strokes, zorder=0)
    lines.set(**look)
    ax.add_collection(lines)


def _add_arrowheads(ax: Axes, arcs: NDArray[np.float64], look: dict[str, Any]) -> None:
    """Put a head of fixed size on each of the (K, 2, 2) segments."""
    shown = (arcs[:, 0] != arcs[:, 1]).any(axis=1)
    if not shown.any():
        return
    color = look["color"] if look["color"] is not None else "0.35"
    colors = np.resize(canvas.library("colors").to_rgba_array(color), (len(arcs), 4))[shown]
    start, end = arcs[shown, 0], arcs[shown, 1]
    places, ways = start + HEAD_PLACE * (end - start), headings(arcs[shown])
    inches = 0.05 + 0.05 * _opacity(len(arcs))
    head: dict[str, Any] = {"angles": "xy", "pivot": "middle", "color": colors, "zorder": 0}
    head |= {"units": "inches", "scale_units": "inches", "scale": 1 / inches, "width": inches / 5}
    head |= {"headwidth": 3.5, "headlength": 5, "headaxislength": 4.5}
    ax.quiver(*places.T, *ways.T, alpha=min(1.0, 1.5 * look["alpha"]), **head)


def _add_changes(
    ax: Axes,
    plane: Plane,
    links: dict[Style, Int32Array],
    loop: float,
    plain: dict[str, Any],
    directed: bool,
) -> None:
    """Draw each kind of link, and a legend below the axes."""
    changed = len(links[ADDED]) + len(links[REMOVED])
    boldness = min(1.0, max(0.6, math.sqrt(100 / (changed + 1))))
    arcs = lay_arcs(plane.points, links, loop / 5) if directed else None
    keys = {}
    for style, edges in links.items():
        look = plain
        if style is not KEPT:
            width = plain["linewidth"] * style.width * boldness
            look = {"color": style.color, "linewidth": width, "alpha": _opacity(changed // 3)}
            look["linestyle"] = (0, style.dashes) if style.dashes else "solid"
        if arcs is None:
            _add_lines(ax, _strokes(plane, edges, loop), look)
        else:
            loops = _strokes(plane, edges[edges[:, 0] == edges[:, 1]], loop)
            _add_lines(ax, [*arcs[style], *loops], look)
            _add_arrowheads(ax, arcs[style], look)
        key = look | {"alpha": 1, "linewidth": style.width, "label": f"{len(edges):,} {style.name}"}
        keys[style] = canvas.library("lines").Line2D([], [], **key)
    handles = [keys[style] for style in (KEPT, ADDED, REMOVED)]
    below: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "borderaxespad": 0}
    ax.legend(handles=handles, ncols=3, columnspacing=1.2, frameon=False, fontsize="small", **below)


def _node_sizes(degrees: Int32Array, with_labels: bool, mapped: bool) -> NDArray[np.float64]:
    scale = min(1.0, math.sqrt(40 / len(degrees)))
    least, gain = (8, 26) if mapped else (15 + 120 * with_labels, 160)
    sizes: NDArray[np.float64] = scale * (least + gain * degrees / max(degrees.max(), 1))
    return sizes


def _add_labels(ax: Axes, plane: Plane, names: list[Any], *, above: bool) -> None:
    halo = [canvas.library("patheffects").withStroke(linewidth=2, foreground="white")]
    lift = canvas.library("transforms").ScaledTranslation(0, 0.1, ax.figure.dpi_scale_trans)
    for (x, y), name in zip(plane.points, names, strict=True):
        text = ax.text(x, y, str(name), ha="center", va="center", size=7, parse_math=False)
        text.set(path_effects=halo, transform=ax.transData + lift if above else ax.transData)
