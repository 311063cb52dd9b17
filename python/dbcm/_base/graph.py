"""The plain graph data on which the layers below `Network` work."""

from __future__ import annotations

from abc import abstractmethod
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

from .types import Int32Array, Int64Array, Labels


class Graph(NamedTuple):
    """An undirected graph. `edges` may be the user's own array: never write to it."""

    edges: Int32Array
    num_nodes: int
    labels: Labels | None


class GraphLike:
    """The base by which lower layers know a `Network` without importing it."""

    __slots__ = ("_graph",)
    _graph: Graph

    @property
    @abstractmethod
    def simple(self) -> bool: ...


def graph_of(network: GraphLike) -> Graph:
    """Return the data of a `Network`."""
    return network._graph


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


def node_names(graph: Graph) -> list[Any]:
    """Return each node's label as a Python object or, without labels, its number."""
    if isinstance(graph.labels, np.ndarray):
        return list(graph.labels.tolist())
    return list(range(graph.num_nodes) if graph.labels is None else graph.labels)
