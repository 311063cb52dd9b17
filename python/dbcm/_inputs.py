"""Reading the ``degrees``, ``graph`` and ``source`` arguments."""

from __future__ import annotations

import ctypes
import itertools
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ._arguments import MAX_EDGES, MAX_NODES, check_integer
from ._bridge import Native, allocate, check_memory, name_node
from ._integers import as_array, to_int32
from ._parameters import DEGREES, GRAPH, Out
from ._types import Int32Array, Labels

_count_degrees = Native("dbcm_degrees", *GRAPH, Out(np.int32))
_check_degrees = Native("dbcm_check_degrees", *DEGREES, ctypes.c_int32, ctypes.c_int32)


class Degrees(NamedTuple):
    """A degree sequence, in an array that the user does not hold."""

    values: Int32Array
    labels: Labels | None


class Graph(NamedTuple):
    """An undirected graph. `edges` may be the user's own array: never write to it."""

    edges: Int32Array
    num_nodes: int
    labels: Labels | None


class HasGraph:
    """The base by which this module knows a `Network` without importing it."""

    __slots__ = ("_graph",)
    _graph: Graph


def as_degrees(degrees: Any) -> Degrees:
    """Read a ``degrees`` argument. Whether a graph has these degrees is not checked."""
    labels: Labels | None = None
    if not isinstance(degrees, (np.ndarray, list, tuple)):
        if (graph := _from_graph_object(degrees)) is not None:
            return Degrees(count_degrees(graph), graph.labels)
        degrees, labels = _split_labels(degrees)
    array = as_array(degrees)
    if array.ndim != 1:
        raise ValueError(
            f"degrees must be one-dimensional, one number for each node, not of shape "
            f"{array.shape}; pass (node, degree) pairs as dict(pairs), and edges as "
            "dbcm.Network(edges)"
        )
    if array.size == 0:
        raise ValueError("degrees is empty, but a network needs at least one node")
    check_integer("the number of nodes", array.size, 1, MAX_NODES)
    values, _ = to_int32(
        array, 2 * MAX_EDGES, "degree", lambda i: f"{name_node(i, labels)} has degree", copy=True
    )
    return Degrees(values, labels)


def as_graph(graph: Any, num_nodes: int | None = None) -> Graph:
    """Read a ``graph`` argument."""
    if num_nodes is not None:
        num_nodes = check_integer("num_nodes", num_nodes, 1, MAX_NODES)
    result = _from_graph_object(graph)
    if result is None:
        return _from_edge_array(graph, num_nodes)
    if num_nodes not in (None, result.num_nodes):
        raise ValueError(
            f"num_nodes is {num_nodes}, but the graph has {result.num_nodes} nodes; "
            "only an edge array needs num_nodes"
        )
    return result


def as_source(source: Any) -> tuple[Degrees, Int32Array | None]:
    """Read a ``source`` argument: the degrees, and the edges if it is a graph."""
    # A list of pairs is refused, since it could as well be list(G.degree).
    is_edge_array = isinstance(source, np.ndarray) and source.ndim == 2
    graph = _from_edge_array(source, None) if is_edge_array else _from_graph_object(source)
    if graph is None:
        return as_degrees(source), None
    return Degrees(count_degrees(graph), graph.labels), graph.edges


def count_degrees(graph: Graph) -> Int32Array:
    """Return each node's degree; a loop counts twice."""
    degrees = allocate((graph.num_nodes,), np.int32)
    count = len(graph.edges)
    _count_degrees(graph.num_nodes, graph.edges, count, degrees, work=20 * (count + len(degrees)))
    return degrees


def allocate_edges(degrees: Degrees, *, simple: bool = True, connected: bool = True) -> Int32Array:
    """Return room for the edges of a graph with these degrees."""
    count = int(degrees.values.sum(dtype=np.int64)) // 2
    try:
        check_integer("the number of edges", count, 0, MAX_EDGES)
        return allocate((count, 2), np.int32)
    except (MemoryError, ValueError) as error:
        refusal = error
    # If no such graph exists, that is the more useful thing to say.
    _check_degrees(degrees.values, len(degrees.values), simple, connected, labels=degrees.labels)
    raise refusal


def _is_instance(value: object, module: str, name: str) -> bool:
    """Test for a type of an optional library, without importing the library."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _split_labels(degrees: Any) -> tuple[Any, Labels | None]:
    if _is_instance(degrees, "networkx.classes.reportviews", "DiDegreeView"):
        degrees = dict(degrees)
    if isinstance(degrees, Mapping):
        return list(degrees.values()), tuple(degrees)
    if _is_instance(degrees, "pandas", "Series"):
        if not degrees.index.is_unique:
            repeated = degrees.index[degrees.index.duplicated()].tolist()[0]
            raise ValueError(
                f"the label {repeated!r} names two nodes; make the index unique, "
                "or drop it with degrees.to_numpy()"
            )
        return degrees.to_numpy(), tuple(degrees.index.tolist())
    if isinstance(degrees, (str, bytes, set, frozenset)) or not _is_collection(degrees):
        raise TypeError(
            "degrees must be a sequence of whole numbers, a {node: degree} mapping or a graph, "
            f"not {type(degrees).__name__}{_file_hint(degrees, 'read_degrees')}"
        )
    return degrees, None


def _is_collection(value: object) -> bool:
    return hasattr(value, "__array__") or isinstance(value, Iterable)


def _file_hint(value: object, reader: str) -> str:
    return f"; read a file with dbcm.{reader}" if isinstance(value, (str, os.PathLike)) else ""


def _from_graph_object(graph: Any) -> Graph | None:
    if isinstance(graph, np.ndarray):  # the commonest case, and a small call is mostly checks
        return None
    if isinstance(graph, HasGraph):
        return graph._graph
    if _is_instance(graph, "networkx", "Graph"):
        result = _from_networkx(graph)
    elif _is_instance(graph, "igraph", "Graph"):
        result = _from_igraph(graph)
    elif "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        result = _from_scipy(graph)
    else:
        return None
    if result.num_nodes == 0:
        raise ValueError("the graph has no nodes, but a network needs at least one")
    return result


def _refuse_directed(conversion: str) -> ValueError:
    return ValueError(
        f"the graph is directed, but dbcm works on undirected graphs; convert it with {conversion}"
    )


def _from_networkx(graph: Any) -> Graph:
    if graph.is_directed():
        raise _refuse_directed("G.to_undirected()")
    number = {label: i for i, label in enumerate(graph)}
    ends = map(number.__getitem__, itertools.chain.from_iterable(graph.edges()))
    return Graph(np.fromiter(ends, np.int32).reshape(-1, 2), len(number), tuple(number))


def _from_igraph(graph: Any) -> Graph:
    if graph.is_directed():
        raise _refuse_directed("g.as_undirected()")
    count = check_integer("the number of nodes", graph.vcount(), 0, MAX_NODES)
    ends = np.fromiter(itertools.chain.from_iterable(graph.get_edgelist()), np.int32)
    names = tuple(graph.vs["name"]) if "name" in graph.vs.attributes() else ()
    # igraph lets names repeat or be missing; such names do not identify nodes.
    return Graph(ends.reshape(-1, 2), count, names if len(set(names)) == count else None)


def _from_scipy(matrix: Any) -> Graph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    count = check_integer("the number of nodes", matrix.shape[0], 0, MAX_NODES)
    check_memory(16 * count + 48 * matrix.nnz)
    pattern = matrix.tocsr(copy=True) != 0  # comparing would tidy the user's matrix in place
    rows, columns = (pattern > pattern.T).nonzero()
    if len(rows):
        raise _refuse_directed(
            f"A + A.T (entry ({rows[0]}, {columns[0]}) is set and its mirror image is not)"
        )
    rows, columns = pattern.nonzero()
    upper = rows <= columns
    return Graph(np.column_stack((rows[upper], columns[upper])).astype(np.int32), count, None)


def _from_edge_array(edges: Any, num_nodes: int | None) -> Graph:
    if isinstance(edges, (str, bytes, dict)) or not _is_collection(edges):
        raise TypeError(
            "the graph must be a Network, an (M, 2) edge array, a networkx or igraph graph or a "
            f"SciPy sparse matrix, not {type(edges).__name__}{_file_hint(edges, 'read_network')}"
        )
    array = as_array(edges)
    if array.shape == (0,):
        array = array.reshape(0, 2)
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(
            f"an edge array must have shape (M, 2), not {array.shape}; pass a (2, M) array as "
            "edges.T, a weighted list as edges[:, :2], an adjacency matrix as "
            "scipy.sparse.csr_array(A), and degrees to dbcm.generate"
        )
    check_integer("the number of edges", len(array), 0, MAX_EDGES)
    array, largest = to_int32(
        array, MAX_NODES - 1, "node number", lambda i: f"edge {i // 2} names node", copy=False
    )
    needed = largest + 1
    if num_nodes is None and needed == 0:
        raise ValueError("the edge array is empty; say how many nodes there are with num_nodes")
    if num_nodes is not None and needed > num_nodes:
        end = int((array >= num_nodes).argmax())
        raise ValueError(
            f"edge {end // 2} names node {array.flat[end]}, but num_nodes={num_nodes} allows "
            f"only 0 to {num_nodes - 1}; raise num_nodes or leave it out"
        )
    return Graph(array, num_nodes or needed, None)
