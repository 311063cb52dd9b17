"""`add_edges`: the new links that shorten paths most."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np

from .._base.checks import check_integer
from .._base.graph import Graph, edge_keys
from .._base.types import Progress, Seed
from .._constraints import Constraints
from .._inputs.arguments import MAX_EDGES
from .._inputs.graphs import as_any_graph
from .._inputs.growth import as_max_degrees, refuse_undirected
from .._inputs.nodes import Nodes
from .._native.memory import allocate
from .._network import Network
from .search import Search


def add_edges(
    graph: Any,
    count: int,
    *,
    max_degree: Any = None,
    max_in_degree: Any = None,
    directed: bool | None = None,
    constraints: Constraints | None = None,
    demand: Any = None,
    objective: Literal["aspl", "diameter"] = "aspl",
    effort: float = 1.0,
    time_limit: float | None = None,
    seed: Seed = None,
    threads: int | None = None,
    progress: Progress = "auto",
) -> Network:
    """Search for the `count` new edges with which a graph's paths are shortest.

    Parameters
    ----------
    graph : graph
        As for `Network`. All of its edges stay. If it is not connected, the new
        edges join its components. A directed graph gets arcs, and ends strongly connected.
    count : int
        How many edges to add. Edges of ``keep`` that the graph lacks are among them.
    max_degree : int or a value for each node, optional
        A node gets no new edge beyond this degree, and none if it has that many already.
        It is one number, a sequence, a mapping or the name of a node attribute; a node
        without a value has no limit. With direction it limits the out-degree, and the
        in-degree too.
    max_in_degree : int or a value for each node, optional
        The limit on in-degrees in place of `max_degree`; infinity for none.
    directed : bool, optional
        True reads pairs or a matrix as arcs, and False ignores direction, as for `Network`.
    constraints : Constraints, optional
        Rules for the result. ``total_length`` includes the graph's own edges.
    demand, objective, effort, time_limit, seed, threads, progress
        As for `optimize`.

    Returns
    -------
    Network
        The graph's edges, and then the new ones, which are also its `added`. Those that
        join components come first. After them, each is the one that gains most given
        those before it, so the first few are a good plan too.

    Raises
    ------
    ValueError
        If `count` edges cannot connect the graph, which says how many can; or if no
        such edges were found that obey the rules.
    KeyboardInterrupt
        As for `optimize`.

    Examples
    --------
    >>> line = [(v, v + 1) for v in range(6)]
    >>> plan = dbcm.add_edges(line, 1, seed=1)
    >>> sorted(plan.added[0].tolist()), dbcm.path_lengths(line).mean > plan.cost
    ([1, 5], True)
    """
    search = Search("add_edges", objective, effort, time_limit)
    source = as_any_graph(graph, None, None, directed)
    old = len(source.edges)
    count = check_integer("count", count, 0)
    nodes = Nodes(source.num_nodes, source.labels, (graph,))
    _check_room(source, count)  # before the result is allocated
    limits = as_max_degrees("max_degree", max_degree, nodes)
    in_limits = limits if source.directed else None
    if max_in_degree is not None:
        if not source.directed:
            raise refuse_undirected("max_in_degree")
        in_limits = as_max_degrees("max_in_degree", max_in_degree, nodes)
    search.pose(nodes, source.directed, source, constraints, demand)
    edges = allocate((old + count, 2), np.int32)
    edges[:old] = source.edges
    return search.run(limits, in_limits, edges, old, seed, threads, progress)


def _check_room(graph: Graph, count: int) -> None:
    edges, size = graph.edges, graph.num_nodes
    pairs = min(size * (size - 1) // (1 if graph.directed else 2), MAX_EDGES)
    if count > pairs - len(edges):
        loops = edges[:, 0] == edges[:, 1]
        room = pairs - len(np.unique(edge_keys(edges[~loops], graph.directed)))
        if count > room:
            raise ValueError(f"count is {count}, but the graph has room for 0 to {room} new edges")
