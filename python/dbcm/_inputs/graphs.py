"""Reading the ``graph`` argument."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from .._base.checks import check_integer
from .._base.graph import Graph, GraphLike, edge_keys, graph_of
from .._base.types import Int32Array
from .._native.calls import Native
from .._native.memory import allocate, check_memory
from .._native.parameters import GRAPH, Out
from .adapters import igraph, networkit, networkx, pandas, rustworkx, scipy
from .adjacency import from_adjacency
from .arguments import MAX_NODES, file_hint, is_collection
from .direction import both_ways, join_opposites
from .edges import from_edge_table
from .lengths import add_lengths, refuse_name
from .reading import UNDIRECTED, Reading, as_reading
from .shapes import EdgeTable, from_rows

_LIBRARIES = (networkx, igraph, scipy, rustworkx, networkit)

_count_degrees = Native("dbcm_degrees", *GRAPH, Out(np.int32))
_is_simple = Native("dbcm_is_simple", *GRAPH, Out(np.int32))


def as_graph(
    graph: Any, num_nodes: int | None = None, *, fold: bool = True, strict: bool = False
) -> Graph:
    """Read an undirected ``graph`` argument, without lengths. A directed one is refused.

    `fold` and `strict` are as in `from_edge_table`.
    """
    return _read(graph, num_nodes, UNDIRECTED, fold, strict)


def as_any_graph(
    graph: Any, num_nodes: int | None, weight: Any, directed: bool | None, *, fold: bool = True
) -> Graph:
    """Read a ``graph`` argument with its ``weight`` and ``directed``, as `Network` describes them.

    There are lengths only if `weight` asks for them, also for a `Network`. Without `fold`, edges
    that are listed in both directions may stay parallel edges, which changes no distance.
    """
    if weight is not None and pandas.is_series(weight):
        weight = pandas.split_lengths(weight, graph)
    return read_graph(graph, num_nodes, as_reading(weight, directed), fold=fold)


def read_graph(
    graph: Any, num_nodes: int | None, reading: Reading, *, fold: bool = True, strict: bool = False
) -> Graph:
    """Read a graph, and give it the direction that `reading` asks for, if any."""
    is_open = reading.offered and reading.directed is None
    if is_open and type(graph) is not np.ndarray and networkx.is_arc_view(graph):
        reading = reading._replace(directed=True)
    found = _read(graph, num_nodes, reading, fold, strict)
    if reading.directed is None or reading.directed == found.directed:
        return found
    if reading.directed:
        return both_ways(found)
    return join_opposites(found, reading) if fold else found._replace(directed=False)


def _read(graph: Any, num_nodes: int | None, reading: Reading, fold: bool, strict: bool) -> Graph:
    if num_nodes is not None:
        num_nodes = check_integer("num_nodes", num_nodes, 1, MAX_NODES)
    result = recognise(graph, reading)
    if isinstance(result, EdgeTable):
        result = from_edge_table(result, num_nodes, reading, fold=fold, strict=strict)
    if result.num_nodes == 0:
        raise ValueError("the graph has no nodes, but a network needs at least one")
    if num_nodes is not None and num_nodes != result.num_nodes:
        raise ValueError(
            f"num_nodes is {num_nodes}, but the graph has {result.num_nodes} nodes; "
            "only edges between numbered nodes need num_nodes"
        )
    return result


def recognise(graph: Any, reading: Reading = UNDIRECTED) -> Graph | EdgeTable:
    """Return the graph that a value is, or its pairs if it merely lists edges.

    A graph object keeps its own direction, whatever `reading` asks for.
    """
    if isinstance(graph, GraphLike):
        return _from_network(graph_of(graph), reading)
    if type(graph) in (np.ndarray, list, tuple):  # a small call is mostly checks
        return from_rows(graph, reading)
    for library in _LIBRARIES:
        if library.is_graph(graph):
            converted: Graph = library.to_graph(graph, reading)
            return converted
    if pandas.is_frame(graph):
        return pandas.from_frame(graph, reading)
    if isinstance(graph, Mapping):
        return from_adjacency(graph, reading)
    if networkx.is_degree_view(graph):
        raise TypeError(
            "G.degree holds degrees and is not a graph; pass `G` itself, or build a graph with "
            "these degrees by `dbcm.generate(G.degree)`"
        )
    if pandas.is_series(graph):
        raise TypeError(
            "a Series is not a graph; pass pairs as `series.tolist()`, each node's neighbours as "
            "`series.to_dict()`, and degrees to dbcm.generate"
        )
    if isinstance(graph, (str, bytes)) or not is_collection(graph):
        raise TypeError(
            "expected a Network, pairs of nodes, an adjacency matrix, a DataFrame, a mapping from "
            "node to neighbours or another library's graph, "
            f"not {type(graph).__name__}{file_hint(graph, 'read_network')}"
        )
    return from_rows(graph, reading)


def _from_network(graph: Graph, reading: Reading) -> Graph:
    if graph.directed:
        reading.admit(True, "dbcm.Network(net, directed=False)")
    if reading.key is None and reading.given is None:
        return graph if graph.weights is None else graph._replace(weights=None)
    if reading.key is True and graph.weights is not None:
        return graph
    return add_lengths(graph, reading, lambda key: _own_lengths(graph, key))


def _own_lengths(graph: Graph, key: Hashable) -> Any:
    if graph.weights is None:
        raise ValueError(
            "the Network has no lengths; pass weight= to dbcm.Network or dbcm.read_network when "
            "you make it, or an array of lengths here"
        )
    if key != "weight":
        raise refuse_name(key, (), bare=True)
    return graph.weights


def is_graph_object(value: object) -> bool:
    """Tell whether a value is a `Network` or another library's graph."""
    return isinstance(value, GraphLike) or any(library.is_graph(value) for library in _LIBRARIES)


def count_degrees(graph: Graph) -> Int32Array:
    """Return each node's degree, which ignores direction; a loop counts twice."""
    degrees = allocate((graph.num_nodes,), np.int32)
    count = len(graph.edges)
    _count_degrees(graph.num_nodes, graph.edges, count, degrees, work=20 * (count + len(degrees)))
    return degrees


def count_arcs(graph: Graph, *, incoming: bool = False) -> Int32Array:
    """Return each node's out-degree in a directed graph, or its in-degree."""
    check_memory(8 * len(graph.edges) + 12 * graph.num_nodes)
    return np.bincount(graph.edges[:, int(incoming)], minlength=graph.num_nodes).astype(np.int32)


def is_simple(graph: Graph, threads: int | None = None) -> bool:
    """Tell whether a graph has no loop and no repeated edge. Opposite arcs are no repeat."""
    edges, count = graph.edges, graph.num_nodes
    if graph.directed:
        check_memory(24 * len(edges))
        keys = np.sort(edge_keys(edges, directed=True))
        return not ((edges[:, 0] == edges[:, 1]).any() or (keys[1:] == keys[:-1]).any())
    answer = np.zeros(1, np.int32)
    _is_simple(count, edges, len(edges), answer, work=50 * (count + len(edges)), threads=threads)
    return bool(answer[0])
