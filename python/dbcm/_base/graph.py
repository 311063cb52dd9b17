"""The plain graph data on which the layers below `Network` work."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

from .types import FloatArray, Int32Array, Int64Array, Labels


class Graph(NamedTuple):
    """A graph. Its arrays may be the user's own: never write to them."""

    edges: Int32Array
    num_nodes: int
    labels: Labels | None
    weights: FloatArray | None = None  # each edge's length: contiguous, finite and not negative
    directed: bool = False  # whether each edge leads from its first node to its second


class Rewiring(NamedTuple):
    """How to change a copy of the user's graph, which reads as `old`."""

    old: Graph
    names: list[Hashable]  # of its nodes, and then of the new ones
    removed: list[int]  # positions in `old.edges`
    added: Int32Array  # pairs of positions in `names`

    def new_names(self) -> list[Hashable]:
        """Return the names of the nodes to add."""
        return self.names[self.old.num_nodes :]

    def is_numbered(self) -> bool:
        """Tell whether each node's name is its position."""
        return self.names == list(range(len(self.names)))

    def check_held(self, count: int, multigraph: str) -> None:
        """Refuse a copy with too few edges: its type has merged repeats."""
        if count != len(self.old.edges) - len(self.removed) + len(self.added):
            raise ValueError(
                f"the network has repeated edges, which this graph cannot hold; pass {multigraph}"
            )


class GraphLike:
    """The base by which lower layers know a `Network` without importing it."""

    # _facts holds what the maker knew, and what has been computed since.
    __slots__ = ("_facts", "_graph")
    _facts: dict[str, Any]
    _graph: Graph

    @property
    @abstractmethod
    def simple(self) -> bool: ...


def graph_of(network: GraphLike) -> Graph:
    """Return the data of a `Network`."""
    return network._graph


def facts_of(network: GraphLike) -> Mapping[str, Any]:
    """Return what is known of a `Network`. One from an older pickle lacks the newer keys."""
    return network._facts


def source_of(network: GraphLike) -> Graph | None:
    """Return the graph that a `Network` was made from, on its first nodes and without labels."""
    edges = network._facts.get("source")
    if edges is None:
        return None
    return Graph(edges, network._facts["source_nodes"], None, None, network._graph.directed)


# The edge arrays of the networks that exist, by id. Their meaning needs no guess.
_network_edges: WeakValueDictionary[int, Int32Array] = WeakValueDictionary()


def mark_network_edges(edges: Int32Array) -> None:
    """Record that an array is the ``edges`` of a `Network`."""
    _network_edges[id(edges)] = edges


def is_network_edges(array: NDArray[Any]) -> bool:
    """Tell whether an array is the ``edges`` of a `Network`, and not a copy or a view of them."""
    return _network_edges.get(id(array)) is array


def pair_keys(edges: Int32Array) -> Int64Array:
    """Return a number for each unordered pair; it is negative if a node is."""
    u, v = edges.T
    keys: Int64Array = (np.minimum(u, v).astype(np.int64) << 32) + np.maximum(u, v)
    return keys


def edge_keys(edges: Int32Array, directed: bool) -> Int64Array:
    """Return a number for each edge, which parallel edges share and opposite arcs do not."""
    if not directed:
        return pair_keys(edges)
    keys: Int64Array = (edges[:, 0].astype(np.int64) << 32) + edges[:, 1]
    return keys


def match_keys(keys: Int64Array, known: Int64Array) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """Pair the k-th repeat of each key with the k-th in `known`. Both must be sorted.

    Return its place in `known`, and whether it has one.
    """
    place = np.arange(len(keys)) - np.searchsorted(keys, keys) + np.searchsorted(known, keys)
    return place, place < np.searchsorted(known, keys, side="right")


def select_edges(graph: Graph, rows: NDArray[Any]) -> Graph:
    """Return the graph of some edges, given by positions or by a mask, with their lengths."""
    rows = np.flatnonzero(rows) if rows.dtype == np.bool_ else rows
    weights = None if graph.weights is None else graph.weights[rows]
    # ``take`` copies rows several times faster than indexing does.
    return graph._replace(edges=graph.edges.take(rows, axis=0), weights=weights)


def name_edge(graph: Graph, row: int) -> str:
    """Return an edge as a message shows it: a pair of labels or, without labels, of numbers."""
    ends = graph.edges[row].tolist()
    names = ends if graph.labels is None else map(graph.labels.__getitem__, ends)
    return repr(tuple(name.item() if isinstance(name, np.generic) else name for name in names))


def node_names(graph: Graph) -> list[Any]:
    """Return each node's label as a Python object or, without labels, its number."""
    return list_names(graph.num_nodes, graph.labels)


def list_names(count: int, labels: Labels | None) -> list[Any]:
    """Return the same for nodes that have no edges at hand."""
    if isinstance(labels, np.ndarray):
        return list(labels.tolist())
    return list(range(count) if labels is None else labels)
