"""NetworKit's graphs."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np

from ..._base.extras import is_instance
from ..._base.graph import Graph
from ..._native.memory import check_memory
from ..arguments import refuse_directed
from ..names import close_holes


def is_graph(value: object) -> bool:
    """Tell whether a value is a ``networkit.Graph``."""
    return is_instance(value, "networkit", "Graph")


def to_graph(graph: Any) -> Graph:
    """Keep the nodes' order, and their ids as labels if those have holes."""
    if graph.isDirected():
        raise refuse_directed("networkit.graphtools.toUndirected(G)")
    check_memory(32 * (graph.numberOfNodes() + graph.numberOfEdges()))
    ends = np.fromiter(itertools.chain.from_iterable(graph.iterEdges()), np.int64)
    edges, ids = close_holes(ends, np.fromiter(graph.iterNodes(), np.int64))
    return Graph(edges, graph.numberOfNodes(), ids)
