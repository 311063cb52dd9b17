"""Making a graph of a table of edges."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.checks import check_integer
from .._base.graph import Graph, is_network_edges, pair_keys
from .._base.types import Int32Array
from .._native.memory import check_memory
from .arguments import MAX_EDGES, MAX_NODES
from .integers import to_int32
from .misreads import check_names, check_numbers, renumbering
from .names import number_names, refuse_missing
from .shapes import EdgeTable, holds_numbers


def from_edge_table(
    table: EdgeTable, num_nodes: int | None, *, fold: bool = True, strict: bool = False
) -> Graph:
    """Check and number the ends. Without `num_nodes`, warn if they seem to be something else.

    `fold` reads edges that are listed once in each direction as single edges. `strict` refuses
    what could be (node, degree) pairs.
    """
    ends = table.ends
    check_integer("the number of edges", len(ends), 0, MAX_EDGES)
    kind = ends.dtype.kind
    if kind in "UST" or (kind == "O" and not holds_numbers(ends)):
        check_memory(64 * ends.size)
        numbers, labels = number_names(ends.ravel().tolist())
        refuse_missing(labels)
        graph = Graph(numbers.reshape(-1, 2), len(labels), labels)
        if num_nodes is None:
            check_names(graph, table, strict)
    else:
        graph = from_numbers(ends, num_nodes, table.spelling)
        if num_nodes is None:
            check_numbers(graph, table, strict)
        fold = fold and len(ends) > 2  # a 2 × 2 array is two edges
    if fold and len(ends) and not is_network_edges(ends):
        return Graph(fold_directions(graph.edges), graph.num_nodes, graph.labels)
    return graph


def from_numbers(ends: NDArray[Any], num_nodes: int | None, spelling: str = "edges") -> Graph:
    """Check an (M, 2) array of node numbers."""
    try:
        array, largest = to_int32(
            ends, MAX_NODES - 1, "node number", lambda i: f"edge {i // 2} names node", copy=False
        )
    except ValueError as error:
        if "size limit" not in str(error):
            raise
        raise ValueError(f"{error}; {renumbering(spelling)}") from None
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


def fold_directions(edges: Int32Array) -> Int32Array:
    """Return each edge once if all are listed once in each direction, and else `edges` itself.

    A loop has one direction, so it may be listed any number of times, and is kept once.
    """
    check_memory(len(edges))
    u, v = edges[len(edges) // 2].tolist()
    mirror = np.array((v, u), np.int32).view(np.int64)
    if not np.count_nonzero(edges.view(np.int64) == mirror):  # one pass rules out most arrays
        return edges
    check_memory(40 * len(edges))
    up, down = edges[:, 0] < edges[:, 1], edges[:, 0] > edges[:, 1]
    if not 0 < np.count_nonzero(up) == np.count_nonzero(down):
        return edges
    keys = np.sort(pair_keys(edges[up]))
    if (keys[1:] == keys[:-1]).any() or (keys != np.sort(pair_keys(edges[down]))).any():
        return edges
    loops = np.flatnonzero(up == down)
    up[loops[np.unique(edges[loops, 0], return_index=True)[1]]] = True
    folded: Int32Array = edges[up]
    return folded
