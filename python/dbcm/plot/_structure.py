"""Distances and degree correlations of single networks, side by side."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import analysis
from .._drawing import canvas
from .._inputs.adjacency import is_adjacency
from .._results.table import Table, group_rows
from . import _style

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def distance_distribution(
    graphs: Any, *, cap: int | None = None, seed: Any = None, ax: Axes | None = None
) -> Axes:
    """Draw the share of node pairs at each distance as bars.

    Parameters
    ----------
    graphs : graph, PathLengths, mapping from name to either, or Table
        A sweep's table gives one set of bars for each method.
    cap : int, optional
        The last bar takes in all longer distances. The paper uses 10.
    seed : optional
        Draws the roots for a graph that is too large to measure exactly.
    ax : matplotlib.axes.Axes, optional
    """
    if isinstance(graphs, Table):
        graphs = {method: Table(rows) for (method,), rows in group_rows(graphs, "method").items()}
    shares = {
        name: analysis.distance_distribution(graph, cap=cap, seed=seed)
        for name, graph in _named(graphs).items()
    }
    ax = canvas.axes(ax, "distance", "share of node pairs")
    width = 0.84 / len(shares)
    entries = []
    for index, (name, share) in enumerate(shares.items()):
        x = np.arange(1, len(share)) + width * (index - (len(shares) - 1) / 2)
        bars = ax.bar(x, share[1:], width, color=_style.series(index)["color"], linewidth=0)
        entries.append((bars, name if len(bars) else None))
    _style.whole_numbers(ax)
    if cap is not None:
        ticks = range(int(cap), 0, -(1 + int(cap) // 8))
        ax.set_xticks(ticks, [f"≥{x}" if x == cap else str(x) for x in ticks])
    _style.as_percent(ax)
    _style.legend(ax, entries)
    return ax


def neighbor_degree(graphs: Any, *, ax: Axes | None = None) -> Axes:
    """Plot the mean neighbour degree against the degree, with one standard deviation shaded.

    `graphs` is a graph, or a mapping from name to graph.
    """
    curves = {name: analysis.neighbor_degree(graph) for name, graph in _named(graphs).items()}
    ax = canvas.axes(ax, "degree", "mean neighbour degree")
    entries = []
    for index, (name, curve) in enumerate(curves.items()):
        look = _style.series(index, size=3)
        degree, mean, std = curve["degree"], curve["mean"], curve["std"]
        ax.fill_between(degree, mean - std, mean + std, color=look["color"], alpha=0.2, linewidth=0)
        entries.append((ax.plot(degree, mean, linewidth=1, **look)[0], name))
    _style.whole_numbers(ax)
    _style.legend(ax, entries)
    return ax


def neighbor_degree_growth(graphs: Any, *, points: int = 100, ax: Axes | None = None) -> Axes:
    """Plot `dbcm.analysis.neighbor_degree_growth` of a graph, or a mapping from name to graph."""
    curves = {
        name: analysis.neighbor_degree_growth(graph, points)
        for name, graph in _named(graphs).items()
    }
    ax = canvas.axes(ax, "edges added", "mean neighbour degree")
    entries = []
    for index, (name, curve) in enumerate(curves.items()):
        (line,) = ax.plot(curve["edges"], curve["mean"], markevery=0.15, **_style.series(index))
        entries.append((line, name))
    ax.xaxis.set_major_formatter(canvas.library("ticker").EngFormatter(sep=""))
    _style.legend(ax, entries)
    return ax


def _named(graphs: Any) -> dict[Any, Any]:
    # A SciPy dok matrix is a mapping too, but has a shape.
    if not isinstance(graphs, Mapping) or hasattr(graphs, "shape") or is_adjacency(graphs):
        return {None: graphs}
    if not graphs:
        raise ValueError("there is nothing to plot; pass at least one graph")
    return dict(graphs)
