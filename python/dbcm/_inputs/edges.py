"""Making a graph of a table of edges."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.checks import check_integer
from .._base.graph import Graph, is_network_edges, pair_keys, select_edges
from .._native.memory import check_memory
from .arguments import MAX_EDGES, MAX_NODES
from .direction import join_opposites
from .integers import to_int32
from .lengths import add_lengths, shortest_parallel
from .misreads import check_names, check_numbers, renumbering
from .names import number_names, refuse_missing
from .reading import Reading
from .shapes import EdgeTable, holds_numbers


def from_edge_table(
    table: EdgeTable, num_nodes: int | None, reading: Reading, *, fold: bool, strict: bool
) -> Graph:
    """Check and number the ends. Without `num_nodes`, warn if they seem to be something else.

    `fold` reads edges that are listed once in each direction as single edges. `strict` refuses
    what could be (node, degree) pairs.
    """
    if reading.key is None and reading.given is None and reading.directed is None:
        graph = _number_ends(table, num_nodes, strict)
    else:
        # Ignoring direction does not say that the rows are edges and no degrees.
        in_doubt = strict and reading.directed is False
        graph = _number_ends(table if in_doubt else _declare(table, reading), num_nodes, strict)
        graph = graph._replace(directed=bool(reading.directed))
        graph = add_lengths(graph, reading, lambda _: _own_lengths(table))
    if not fold or graph.directed:
        return graph
    # A 2 × 2 array is two edges.
    if len(table.ends) > (2 if graph.labels is None else 0) and not is_network_edges(table.ends):
        graph = _fold_directions(graph)
    return join_opposites(graph, reading) if reading.directed is False else graph


def _declare(table: EdgeTable, reading: Reading) -> EdgeTable:
    """Note that the rows are edges, and what advice that spells only their ends leaves out."""
    parts = ["give weight= the lengths as an array"] * reading.weighted
    parts += [f"keep directed={reading.directed}"] * (reading.directed is not None)
    return table._replace(declared=True, reminder=f"; then also {' and '.join(parts)}")


def _own_lengths(table: EdgeTable) -> Any:
    if table.lengths is None:
        raise ValueError(
            "the edges are pairs of nodes and have no lengths; pass rows (u, v, length) with "
            "weight=True, or weight= with a length for each edge"
        )
    return table.lengths


def _number_ends(table: EdgeTable, num_nodes: int | None, strict: bool) -> Graph:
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
        graph = from_numbers(ends, num_nodes, table.spelling, table.reminder)
        if num_nodes is None:
            check_numbers(graph, table, strict)
    return graph


def from_numbers(
    ends: NDArray[Any], num_nodes: int | None, spelling: str = "edges", reminder: str = ""
) -> Graph:
    """Check an (M, 2) array of node numbers."""
    try:
        array, largest = to_int32(
            ends, MAX_NODES - 1, "node number", lambda i: f"edge {i // 2} names node", copy=False
        )
    except ValueError as error:
        if "size limit" not in str(error):
            raise
        raise ValueError(f"{error}; {renumbering(spelling)}{reminder}") from None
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


def _fold_directions(graph: Graph) -> Graph:
    """Keep each edge once, with its shorter length, if all are listed once in each direction.

    A loop has one direction, so it may be listed any number of times, and is kept once.
    """
    edges = graph.edges
    check_memory(len(edges))
    u, v = edges[len(edges) // 2].tolist()
    mirror = np.array((v, u), np.int32).view(np.int64)
    if not np.count_nonzero(edges.view(np.int64) == mirror):  # one pass rules out most arrays
        return graph
    check_memory(40 * len(edges))
    up, down = edges[:, 0] < edges[:, 1], edges[:, 0] > edges[:, 1]
    if not 0 < np.count_nonzero(up) == np.count_nonzero(down):
        return graph
    keys = np.sort(pair_keys(edges[up]))
    if (keys[1:] == keys[:-1]).any() or (keys != np.sort(pair_keys(edges[down]))).any():
        return graph
    loops = np.flatnonzero(up == down)
    up[loops[np.unique(edges[loops, 0], return_index=True)[1]]] = True
    if graph.weights is not None:
        graph = graph._replace(weights=shortest_parallel(graph))
    return select_edges(graph, up)
