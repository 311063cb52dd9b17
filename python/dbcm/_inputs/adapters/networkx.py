"""networkx's graphs and views."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..._base.extras import is_instance, require
from ..._base.graph import Graph, Rewiring, node_names
from ..._native.memory import check_memory
from ..arguments import refuse_directed

_VIEWS = "networkx.classes.reportviews"


def is_graph(value: object) -> bool:
    """Tell whether a value is a graph, or a ``G.edges`` that stands for one."""
    return is_instance(_behind_view(value), "networkx", "Graph")


def is_degree_view(value: object) -> bool:
    """Tell whether a value is a ``G.degree``."""
    return is_instance(value, _VIEWS, "DiDegreeView")


def is_data_view(value: object) -> bool:
    """Tell whether a value is a ``G.nodes(data=...)``."""
    return is_instance(value, _VIEWS, "NodeDataView")


def to_graph(graph: Any) -> Graph:
    """Number the nodes in the graph's order, and keep them as labels."""
    graph = _behind_view(graph)
    if graph.is_directed():
        raise refuse_directed("G.to_undirected()")
    number = {label: i for i, label in enumerate(graph)}
    ends = map(number.__getitem__, itertools.chain.from_iterable(graph.edges()))
    return Graph(np.fromiter(ends, np.int32).reshape(-1, 2), len(number), tuple(number))


def node_attribute(graph: Any, name: str) -> Iterable[tuple[Any, Any]]:
    """Pair each node's label with its value of an attribute, or with None."""
    return list(_behind_view(graph).nodes(data=name))


def from_graph(graph: Graph, simple: bool) -> Any:
    """Return a ``Graph``, or a ``MultiGraph`` unless `simple`."""
    networkx = require("networkx", "Network.to_networkx")
    check_memory(300 * (graph.num_nodes + len(graph.edges)))
    converted = networkx.Graph() if simple else networkx.MultiGraph()
    names = node_names(graph)
    converted.add_nodes_from(names)
    ends = map(names.__getitem__, graph.edges.ravel().tolist())
    converted.add_edges_from(zip(ends, ends, strict=True))
    return converted


def rewired(graph: Any, change: Rewiring) -> Any:
    """Return a changed copy, which is neither frozen nor a view."""
    graph, names = _behind_view(graph), change.names
    edges = list(graph.edges)  # with their keys, in a multigraph
    copy = graph.copy()
    copy.remove_edges_from(edges[position] for position in change.removed)
    copy.add_nodes_from(change.new_names())
    copy.add_edges_from((names[u], names[v]) for u, v in change.added.tolist())
    change.check_held(copy.number_of_edges(), "`networkx.MultiGraph(G)`")
    return copy


def _behind_view(value: object) -> Any:
    """Return G for ``G.edges``, which has no public way to G's nodes, and else the value."""
    return getattr(value, "_graph", value) if is_instance(value, _VIEWS, "OutEdgeView") else value
