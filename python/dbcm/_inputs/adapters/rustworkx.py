"""rustworkx's graphs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ..._base.extras import is_instance
from ..._base.graph import Graph
from ..._native.memory import check_memory
from ..arguments import refuse_directed
from ..names import as_labels, close_holes


def is_graph(value: object) -> bool:
    """Tell whether a value is a ``PyGraph`` or a ``PyDiGraph``."""
    return is_instance(value, "rustworkx", "PyGraph") or _is_directed(value)


def to_graph(graph: Any) -> Graph:
    """Keep the nodes' order. Labels are the payloads if distinct, else indices that have holes."""
    if _is_directed(graph):
        raise refuse_directed("graph.to_undirected(multigraph=False)")
    check_memory(32 * (graph.num_nodes() + graph.num_edges()))
    edges, indices = close_holes(np.asarray(graph.edge_list()), np.asarray(graph.node_indices()))
    return Graph(edges, graph.num_nodes(), as_labels(graph.nodes()) or indices)


def node_attribute(graph: Any, name: str) -> Iterable[tuple[Any, Any]]:
    """Pair each node's label with that entry of its payload, or with None."""
    payloads = graph.nodes()
    values = (data.get(name) if isinstance(data, Mapping) else None for data in payloads)
    return zip(as_labels(payloads) or graph.node_indices(), values, strict=True)


def _is_directed(value: object) -> bool:
    return is_instance(value, "rustworkx", "PyDiGraph")
