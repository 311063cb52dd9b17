"""Dropping the loops and repeated edges that a file holds."""

from __future__ import annotations

import ctypes

import numpy as np

from ..._base.graph import Graph
from ..._native.calls import Native
from ..._native.memory import allocate
from ..._native.parameters import Out

_simplify = Native(
    "dbcm_simplify", ctypes.c_int64, Out(np.int32), ctypes.c_int64, Out(np.int64), Out(np.int64)
)


def simplify(graph: Graph) -> tuple[Graph, int, int]:
    """Return the graph with the first copy of each edge, and the counts of loops and repeats."""
    edges = allocate(graph.edges.shape, np.int32)
    edges[...] = graph.edges
    loops, repeats = np.zeros(1, np.int64), np.zeros(1, np.int64)
    _simplify(graph.num_nodes, edges, len(edges), loops, repeats, work=100 * len(edges))
    kept = len(edges) - loops.item() - repeats.item()
    return graph._replace(edges=edges[:kept]), loops.item(), repeats.item()
