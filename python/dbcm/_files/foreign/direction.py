"""Reading a file's edges as arcs, or its arcs and mirrored entries as edges."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..._base.graph import Graph, edge_keys, select_edges
from ..._base.types import Int32Array
from .job import Job
from .limits import check_size


def orient(job: Job, graph: Graph, arcs: bool | Sequence[bool | None] | None) -> Graph:
    """Add the reverse of each edge that is declared undirected, if direction is wanted.

    `arcs` says whether all edges, or each, are declared as arcs. None declares nothing.
    """
    if not job.heeds_direction():
        return graph
    declared = np.broadcast_to(np.array(arcs, float), len(graph.edges))  # None becomes NaN
    if not job.directed:
        if (declared == 1).any():
            _warn_ignored(job)
        return graph
    back = select_edges(graph, (declared == 0) & (graph.edges[:, 0] != graph.edges[:, 1]))
    check_size(0, len(graph.edges) + len(back.edges), cost=16)
    if graph.weights is not None and back.weights is not None:
        graph = graph._replace(weights=np.concatenate((graph.weights, back.weights)))
    return graph._replace(edges=np.concatenate((graph.edges, back.edges[:, ::-1])))


def fold_mirrored(job: Job, graph: Graph) -> Graph:
    """Keep one direction if every edge is listed in both, as in a symmetric matrix.

    With direction both stay. Lengths must match, unless they fill only a triangle.
    """
    if job.directed:
        return graph
    rows, columns = graph.edges.T
    if is_mirrored(graph.edges, graph.weights):
        return select_edges(graph, rows <= columns)
    if (rows < columns).any() and (rows > columns).any():
        if graph.weights is not None:
            job.warn(
                "the matrix is not symmetric, so the shorter of each two mirror entries was kept; "
                "pass directed=True to read them as arcs"
            )
        elif job.warn_of_arcs:
            _warn_ignored(job)
    return graph


def _warn_ignored(job: Job) -> None:
    rest = "; pass directed=True to follow the arcs, or directed=False to confirm that"
    if job.weighted:
        rest = ", and of opposite arcs the shorter was kept; pass directed=True to follow the arcs"
    job.warn(f"the file is directed, but direction was ignored{rest}")


def is_mirrored(edges: Int32Array, lengths: NDArray[np.float64] | None = None) -> bool:
    """Tell whether every edge is listed in both directions, with the same length."""
    check_size(0, len(edges), cost=64)
    there, back = edge_keys(edges, directed=True), edge_keys(edges[:, ::-1], directed=True)
    if lengths is None:
        return np.array_equal(np.sort(there), np.sort(back))
    first, second = np.lexsort((lengths, there)), np.lexsort((lengths, back))
    return all(np.array_equal(a[first], b[second]) for a, b in ((there, back), (lengths, lengths)))
