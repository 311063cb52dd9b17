"""Reading the ``degrees`` and ``source`` arguments."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sized
from typing import Any

import numpy as np

from .._base.checks import check_integer
from .._base.graph import Graph, GraphLike, graph_of
from .._base.types import Int32Array
from .._base.warn import warn
from .._native.memory import allocate, check_memory
from .adapters import networkx, pandas
from .arguments import MAX_EDGES, is_row
from .graphical import check_realisable
from .graphs import count_arcs, count_degrees, is_graph_object, is_simple, read_graph
from .integers import as_array
from .reading import UNDIRECTED, Reading
from .sequences import Degrees, from_values, is_vector, pair_up

ONE_KIND_ONLY = (
    "these are one kind of a directed graph's degrees; pass the graph itself, or its out-degrees "
    "with in_degrees=, for a directed network, or say directed=False for an undirected one"
)


def as_degrees(degrees: Any) -> Degrees:
    """Read an undirected ``degrees`` argument. Whether a graph has them is not checked."""
    return as_source(degrees)[0]


def as_source(
    source: Any,
    reading: Reading = UNDIRECTED,
    in_degrees: Any = None,
    *,
    expect_simple: bool = True,
) -> tuple[Degrees, Int32Array | None]:
    """Read a ``source`` argument: the degrees, and the edges if it is a graph.

    `reading` holds the caller's ``directed``. By default it has none, and direction is refused.
    """
    if type(source) is np.ndarray and source.ndim == 1 and source.dtype.kind == "i":
        return _from_numbers(source, reading, in_degrees), None  # a small call is mostly checks
    if isinstance(source, Iterator):
        source = list(source)
    if pandas.is_frame(source) and (columns := pandas.split_both_degrees(source)):
        return _from_table(*columns, reading, in_degrees), None
    if not holds_graph(source):
        if reading.offered and is_one_kind_only(source, reading, in_degrees):
            warn(ONE_KIND_ONLY)
        return _from_numbers(source, reading, in_degrees), None
    if reading.offered and reading.directed is None and networkx.is_arc_view(source):
        warn(  # release 0.1.0 reads them so
            "these rows of a directed graph are read as undirected edges; "
            "say directed=True to follow them, or directed=False to confirm that"
        )
        reading = UNDIRECTED
    # A list of pairs could as well be list(G.degree).
    graph = read_graph(source, None, reading, strict=not hasattr(source, "__array__"))
    if in_degrees is not None:
        raise ValueError(
            "in_degrees= goes with out-degrees, but the first argument is read as a graph; leave "
            "it out, or pass one number for each node, such as `G.out_degree` or `dict(pairs)`"
        )
    if expect_simple and not _is_simple(source, graph):
        if reading.offered and _could_be_both_degrees(source, graph):
            warn(
                "the two columns are read as edges, with loops or repeats, but have equal sums; "
                "if they are out- and in-degrees, pass the second as in_degrees="
            )
        _warn_not_simple(graph)
    if not graph.directed:
        return Degrees(count_degrees(graph), graph.labels), graph.edges
    return Degrees(count_arcs(graph), graph.labels, count_arcs(graph, incoming=True)), graph.edges


def as_in_degrees(in_degrees: Any) -> Degrees:
    """Read an ``in_degrees`` argument by itself."""
    if isinstance(in_degrees, Iterator):
        in_degrees = list(in_degrees)
    if holds_graph(in_degrees):
        raise TypeError(
            "in_degrees must be one number for each node, not a graph or a table; pass "
            "`G.in_degree`, one column, or (node, degree) pairs as `dict(pairs)`"
        )
    return from_values(in_degrees, "in_degrees")


def is_one_kind_only(source: Any, reading: Reading, in_degrees: Any) -> bool:
    """Tell whether a directed graph's degrees would give an undirected network unasked."""
    unasked = reading.directed is None and in_degrees is None
    return unasked and networkx.is_directed_degree_view(source)


def allocate_edges(degrees: Degrees, *, simple: bool = True, connected: bool = True) -> Int32Array:
    """Return room for the edges of a graph with these degrees."""
    count = int(degrees.values.sum(dtype=np.int64)) // (1 if degrees.directed else 2)
    try:
        check_integer("the number of edges", count, 0, MAX_EDGES)
        return allocate((count, 2), np.int32)
    except (MemoryError, ValueError) as error:
        refusal = error
    # If no such graph exists, that is the more useful thing to say.
    check_realisable(degrees.values, degrees.incoming, simple, connected, degrees.labels)
    raise refusal


def holds_graph(source: Any) -> bool:
    """Tell a graph from degrees, which are one number for each node."""
    if type(source) not in (np.ndarray, list, tuple):
        if is_graph_object(source):
            return True
        if pandas.is_frame(source):
            return not pandas.holds_degrees(source)
        if networkx.is_degree_view(source) or pandas.is_series(source):
            return False
        if isinstance(source, Mapping):
            return is_row(next(iter(source.values()), None))
    if hasattr(source, "__array__"):
        array = np.asarray(source)
        if array.ndim == 1:
            return array.dtype.kind in "OV" and len(array) > 0 and is_row(array[:1].tolist()[0])
        return array.ndim > 1 and not is_vector(array)
    first = next(iter(source), None) if is_row(source) else None
    if not is_row(first):
        return False
    could_be_vector = isinstance(first, Sized) and (
        len(first) == 1 or len(list(itertools.islice(source, 2))) == 1
    )
    return not (could_be_vector and is_vector(as_array(source)))


def _from_numbers(source: Any, reading: Reading, in_degrees: Any) -> Degrees:
    degrees = from_values(source)
    if in_degrees is None:
        if reading.directed:
            raise ValueError(
                "a directed network needs out- and in-degrees; "
                "add in_degrees=, or pass the graph itself"
            )
        return degrees
    if reading.directed is False:
        raise ValueError("in_degrees= asks for a directed network, but directed is False")
    return pair_up(degrees, as_in_degrees(in_degrees))


def _from_table(out: Any, into: Any, reading: Reading, in_degrees: Any) -> Degrees:
    """Read the two columns of a frame that holds both kinds of degrees."""
    if in_degrees is not None:
        raise ValueError(f"the frame has in-degrees in {into.name!r}; leave out in_degrees=")
    if reading.directed is False or not reading.offered:
        raise ValueError(
            "the frame holds the degrees of a directed graph, but an undirected one is needed "
            f"here; pass one column, or `frame[{out.name!r}] + frame[{into.name!r}]`"
        )
    return _from_numbers(out, reading, into)


def _could_be_both_degrees(source: Any, graph: Graph) -> bool:
    """Tell whether plain numbers that were read as edges have a row for each node of a digraph."""
    edges = graph.edges
    if is_graph_object(source) or graph.labels is not None or graph.num_nodes > len(edges):
        return False
    leaving, entering = edges.sum(axis=0, dtype=np.int64)
    return bool(leaving == entering and edges.min() > 0)


def _is_simple(source: Any, graph: Graph) -> bool:
    is_known = isinstance(source, GraphLike) and graph_of(source).directed == graph.directed
    return bool(source.simple) if is_known else is_simple(graph)


def _warn_not_simple(graph: Graph) -> None:
    if graph.directed:
        warn("the graph has loops or repeated arcs, which count in the degrees of the result")
        return
    check_memory(len(graph.edges))
    loops = np.count_nonzero(graph.edges[:, 0] == graph.edges[:, 1])
    warn(
        f"the graph has {'loops' if loops else 'repeated edges'}, which count in its degrees; "
        "to leave them out, take `G = networkx.Graph(dbcm.Network(graph).to_networkx()); "
        "G.remove_edges_from(list(networkx.selfloop_edges(G)))` and pass `G`, or pass "
        "`dbcm.Network(graph).degrees` to keep these degrees"
    )
