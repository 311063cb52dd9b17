"""Matching a graph to its source by label."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._base.graph import Graph
from .._base.types import Int32Array
from .._inputs.arguments import blame, is_row
from .._inputs.degrees import as_source
from .._inputs.graphs import as_graph
from .._inputs.nodes import Nodes
from .._native.calls import name_node


class Match(NamedTuple):
    """A graph's `edges` and its source's, over the source's nodes and then the graph's others."""

    nodes: Nodes
    edges: Int32Array
    source_edges: Int32Array | None


def match(graph: Graph, owner: Any, source: Any) -> Match:
    """Match the `graph` that was read from `owner` to a ``source`` argument, which may be None."""
    own = Nodes(graph.num_nodes, graph.labels, (owner,))
    if source is None:
        return Match(own, graph.edges, None)
    with blame("source"):
        old, source_edges = _read_source(source)
    owners = (owner, source)
    if own.labels is None and old.labels is None:
        return Match(Nodes(max(own.size, old.size), None, owners), graph.edges, source_edges)
    number = {name: i for i, name in enumerate(old.names())}
    numbers = np.array([number.setdefault(name, len(number)) for name in own.names()], np.int32)
    if len(number) == old.size + own.size:
        raise ValueError(
            f"the graph, with {name_node(0, own.labels)}, and the source, with "
            f"{name_node(0, old.labels)}, share no node; they are matched by label, so pass a "
            "Network itself and not its edges"
        )
    return Match(Nodes(len(number), tuple(number), owners), numbers[graph.edges], source_edges)


def _read_source(source: Any) -> tuple[Nodes, Int32Array | None]:
    """Read a graph, or degrees, which give the nodes an order but have no edges."""
    if isinstance(source, Iterator):
        source = list(source)
    if isinstance(source, (list, tuple)) and source and is_row(source[0]):
        graph = as_graph(source)  # `as_source` refuses pairs that could be (node, degree)
        return Nodes(graph.num_nodes, graph.labels), graph.edges
    degrees, edges = as_source(source, expect_simple=False)
    return Nodes(len(degrees.values), degrees.labels), edges
