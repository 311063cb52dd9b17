"""`Network.apply_to`: carrying a result over to the user's own graph."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.graph import Graph, GraphLike, Rewiring, graph_of, node_names
from .._base.types import Int32Array
from .._inputs.adapters import igraph, networkit, networkx, rustworkx
from .._inputs.graphs import as_any_graph, as_graph
from .._inputs.nodes import Nodes
from .._native.calls import name_node
from .._native.memory import check_memory
from .changes import name_pairs, surplus

_PASS_THE_SOURCE = "pass the graph that the network was made from, or make it anew from this one"


def apply(result: Graph, source: Graph | None, graph: Any) -> Any:
    """Return a copy of `graph` that has the result's nodes and edges; a `Graph` for a Network."""
    rewired = _rewirer(graph)
    directed = result.directed
    target = as_any_graph(graph, None, None, None) if directed else as_graph(graph)
    if target.directed != directed:
        raise ValueError(
            "the network is directed, but the graph is not; pass a directed graph, or apply "
            "dbcm.Network(net, directed=False)"
        )
    check_memory(400 * (result.num_nodes + len(result.edges)))
    names, numbers = _match_nodes(result, (source or result).num_nodes, target)
    edges = numbers[result.edges]
    if source is not None:
        grown = target._replace(num_nodes=len(names), labels=names)
        _check_is_source(grown, numbers[source.edges], edges)
    removed = np.flatnonzero(surplus(target.edges, edges, directed)).tolist()
    added = edges[surplus(edges, target.edges, directed)]
    return rewired(graph, Rewiring(target, names, removed, added))


def _rewirer(graph: Any) -> Any:
    if isinstance(graph, GraphLike):
        return _rewired_data
    for library in (networkx, igraph, rustworkx, networkit):
        if library.is_graph(graph):
            return library.rewired
    raise TypeError(
        "apply_to takes a networkx, igraph, rustworkx or NetworKit graph or a Network, not "
        f"{type(graph).__name__}; for plain data, use the network's `changes()`, `edges`, "
        "`to_scipy()` or `to_networkx()`"
    )


def _rewired_data(network: GraphLike, change: Rewiring) -> Graph:
    weights = graph_of(network).weights
    if weights is not None:
        if len(change.added):
            raise ValueError(
                "the Network that you passed has lengths, but the new edges have none; "
                "pass dbcm.Network(net, weight=False), or net.to_networkx() to keep the others"
            )
        weights = np.delete(weights, change.removed)
    edges = np.concatenate((np.delete(change.old.edges, change.removed, axis=0), change.added))
    numbered = change.old.labels is None and change.is_numbered()
    labels = None if numbered else tuple(change.names)
    return Graph(edges, len(change.names), labels, weights, change.old.directed)


def _match_nodes(result: Graph, required: int, target: Graph) -> tuple[list[Hashable], Int32Array]:
    """Return the target's names and then the new ones, and each result node's place among them.

    The target must have the result's first `required` nodes, and may have the others.
    """
    wanted, names = node_names(result), node_names(target)
    present, known = set(names), set(wanted)
    for node, name in enumerate(wanted[:required]):
        if name not in present:
            raise ValueError(
                f"the graph lacks {name_node(node, result.labels)}; nodes are matched by label, "
                f"and it has such as {name_node(0, target.labels)}; {_PASS_THE_SOURCE}"
            )
    for name in names:
        if name not in known:
            lack = Nodes(result.num_nodes, result.labels).lacks("the graph", name)
            raise ValueError(f"{lack}; pass the subgraph on the network's nodes")
    new = [name for name in wanted[required:] if name not in present]
    following = range(len(names), len(names) + len(new))
    names += following if set(new) == set(following) else new
    number = {name: node for node, name in enumerate(names)}
    return names, np.fromiter(map(number.__getitem__, wanted), np.int32, len(wanted))


def _check_is_source(target: Graph, source: Int32Array, result: Int32Array) -> None:
    """Refuse a graph whose edges are not those that the result was made from."""
    own, directed = target.edges, target.directed
    lacking = source[surplus(source, own, directed)]
    extra = own[surplus(own, source, directed)]
    if len(lacking) == len(extra) == 0:
        return
    if len(result) == len(own) and not surplus(result, own, directed).any():
        raise ValueError(f"the graph has these changes already; {_PASS_THE_SOURCE}")
    faults = [
        f"{what.format(len(edges))}, such as {name_pairs(edges[:1], target.labels)[0]!r}"
        for what, edges in (("lacks {:,} of its edges", lacking), ("has {:,} more", extra))
        if len(edges)
    ]
    raise ValueError(
        f"the graph differs from the network's source in its edges: it {', and '.join(faults)}; "
        f"{_PASS_THE_SOURCE}"
    )
