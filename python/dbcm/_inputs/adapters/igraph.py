"""igraph's graphs."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np

from ..._base.checks import check_integer
from ..._base.extras import is_instance
from ..._base.graph import Graph
from ..arguments import MAX_NODES, refuse_directed
from ..names import as_labels


def is_graph(value: object) -> bool:
    """Tell whether a value is an ``igraph.Graph``."""
    return is_instance(value, "igraph", "Graph")


def to_graph(graph: Any) -> Graph:
    """Keep the numbering. The attribute "name" gives labels if every vertex has its own."""
    if graph.is_directed():
        raise refuse_directed("g.as_undirected()")
    count = check_integer("the number of nodes", graph.vcount(), 0, MAX_NODES)
    ends = np.fromiter(itertools.chain.from_iterable(graph.get_edgelist()), np.int32)
    names = as_labels(graph.vs["name"]) if "name" in graph.vs.attributes() else None
    return Graph(ends.reshape(-1, 2), count, names)
