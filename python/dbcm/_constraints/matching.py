"""Matching a graph to its source by label."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._base.graph import Graph
from .._base.types import Int32Array
from .._inputs.arguments import blame, is_row
from .._inputs.degrees import as_source, holds_graph
from .._inputs.graphs import read_graph
from .._inputs.nodes import Nodes
from .._inputs.reading import UNDIRECTED, Reading, as_reading
from .._native.calls import name_node


class Match(NamedTuple):
    """A graph's `edges` and its source's, over the source's nodes and then the graph's others."""

    nodes: Nodes
    edges: Int32Array
    source_edges: Int32Array | None
    directed: bool


def match(graph: Graph, owner: Any, source: Any, directed: bool | None) -> Match:
    """Match the `graph` that was read from `owner` to a ``source`` argument, which may be None.

    The source of a directed graph is read as arcs. `directed` is the user's argument.
    """
    own = Nodes(graph.num_nodes, graph.labels, (owner,))
    if source is None:
        return Match(own, graph.edges, None, graph.directed)
    is_stated = graph.directed or directed is not None
    reading = as_reading(None, graph.directed) if is_stated else UNDIRECTED
    with blame("source"):
        old, source_edges = _read_source(source, reading)
    owners = (owner, source)
    if own.labels is None and old.labels is None:
        nodes = Nodes(max(own.size, old.size), None, owners)
        return Match(nodes, graph.edges, source_edges, graph.directed)
    number = {name: i for i, name in enumerate(old.names())}
    numbers = np.array([number.setdefault(name, len(number)) for name in own.names()], np.int32)
    if len(number) == old.size + own.size:
        raise ValueError(
            f"the graph, with {name_node(0, own.labels)}, and the source, with "
            f"{name_node(0, old.labels)}, share no node; they are matched by label, so pass a "
            "Network itself and not its edges"
        )
    nodes = Nodes(len(number), tuple(number), owners)
    return Match(nodes, numbers[graph.edges], source_edges, graph.directed)


def _read_source(source: Any, reading: Reading) -> tuple[Nodes, Int32Array | None]:
    """Read a graph, or degrees, which give the nodes an order but have no edges."""
    if isinstance(source, Iterator):
        source = list(source)
    if isinstance(source, (list, tuple)) and source and is_row(source[0]):
        # `as_source` refuses pairs that could be (node, degree).
        graph = read_graph(source, None, reading)
        return Nodes(graph.num_nodes, graph.labels), graph.edges
    reading = reading if holds_graph(source) else UNDIRECTED  # one kind of degrees will do
    degrees, edges = as_source(source, reading, expect_simple=False)
    return Nodes(len(degrees.values), degrees.labels), edges
