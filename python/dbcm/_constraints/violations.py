"""Finding the rules that a graph breaks."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.graph import Graph, GraphLike, edge_keys
from .._base.types import Int32Array, Labels
from .._inputs.graphs import as_any_graph, count_degrees
from .._inputs.pairs import among, locate
from .._native.calls import Native, name_node
from .._native.memory import allocate, check_memory
from .._native.parameters import GRAPH, Out
from .matching import Match, match
from .rules import Rules, check_disjoint
from .sides import sides_of

# A length breaks its limit only beyond this factor, so the order of a sum does not matter.
_SLACK = 1 + 1e-10

_bridges = Native("dbcm_bridges", *GRAPH, Out(np.uint8))
_components = Native("dbcm_components", *GRAPH, Out(np.int32))


def find_violations(rules: Rules, graph: Any, source: Any, directed: bool | None) -> list[str]:
    """Return a sentence for each fault, in the order of the keywords."""
    data = as_any_graph(graph, None, None, directed)
    check_disjoint(rules, data.directed)
    if rules.bridgeless and data.directed:
        raise ValueError(
            "the graph is directed, but bridgeless is a rule for undirected ones; "
            "leave it out, or say directed=False"
        )
    if rules.given().keys() <= {"keep", "forbid", "bridgeless"}:
        source = None
    if source is None and isinstance(graph, GraphLike):
        _refuse_attributes(rules)
    matched = match(data, graph, source, directed)
    found = list(_listed_pairs(rules, data))
    for check in (_allow, _sides, _lengths, _max_changes):
        found += check(rules, matched)
    if rules.bridgeless:
        found += [*_disconnection(data), *_inner_bridges(data)]
    return found


def _refuse_attributes(rules: Rules) -> None:
    needed = {"sides": rules.sides, "positions": rules.positions if rules.limits() else None}
    for name, value in needed.items():
        if isinstance(value, str):
            raise ValueError(
                f"{name} is the attribute {value!r}, but a Network has no node attributes; "
                "pass the graph that has them as source=G"
            )


def _listed_pairs(rules: Rules, graph: Graph) -> Iterator[str]:
    for name, pairs, wanted in (("keep", rules.keep, True), ("forbid", rules.forbid, False)):
        if len(pairs.ends):
            located = locate(pairs, graph.num_nodes, graph.labels)
            broken = among(located, graph.edges, graph.directed) != wanted
            for _, pair in _name_pairs(pairs.ends, broken, pairs.names, graph.directed):
                yield f"{name}: {pair} are {'not joined' if wanted else 'joined'}"


def _allow(rules: Rules, matched: Match) -> Iterator[str]:
    if rules.allow is None:
        return
    nodes, edges, _, directed = matched
    allowed = among(edges, locate(rules.allow, nodes.size, nodes.labels), directed)
    for _, pair in _name_pairs(edges, _is_new(matched) & ~allowed, nodes.labels, directed):
        yield f"allow: {pair} are joined by a new edge that is not allowed"


def _sides(rules: Rules, matched: Match) -> Iterator[str]:
    if rules.sides is None:
        return
    nodes, edges, _, directed = matched
    side, _, groups = sides_of(rules.sides, nodes)
    assert groups is not None
    u, v = side[edges].T
    for edge, pair in _name_pairs(edges, u == v, nodes.labels, directed):
        yield f"sides: {pair} are joined, but both are in the group {groups[u[edge]]!r}"


def _lengths(rules: Rules, matched: Match) -> Iterator[str]:
    nodes, edges, _, directed = matched
    limits = rules.limits()
    if not limits or (ruler := rules.ruler(nodes, directed)) is None:
        return
    lengths = ruler.measure(edges)
    if (limit := limits.get("max_length")) is not None:
        too_long = _is_new(matched) & (lengths > limit * _SLACK)
        for edge, pair in _name_pairs(edges, too_long, nodes.labels, directed):
            length = _over(lengths[edge], limit)
            yield f"max_length: {pair} are joined by a new edge of length {length}"
    with np.errstate(over="ignore"):
        total = lengths.sum()
    if (limit := limits.get("total_length")) is not None and total > limit * _SLACK:
        yield f"total_length: the edges' lengths add up to {_over(total, limit)}"


def _max_changes(rules: Rules, matched: Match) -> Iterator[str]:
    if rules.max_changes is None:
        return
    if matched.source_edges is None:
        raise ValueError(
            "max_changes counts the edges that a graph has lost; "
            "pass the graph that it was made from as source="
        )
    lost = _count_lost(matched.source_edges, matched.edges, matched.directed)
    if lost > rules.max_changes:
        yield (
            f"max_changes: the graph lacks {lost} of the source's edges, "
            f"but the limit is {rules.max_changes}"
        )


def _count_lost(before: Int32Array, after: Int32Array, directed: bool) -> int:
    """Return the size of the difference of two multisets of edges."""
    check_memory(64 * (len(before) + len(after)))
    keys, had = np.unique(edge_keys(before, directed), return_counts=True)
    left = np.sort(edge_keys(after, directed))
    has = np.searchsorted(left, keys, "right") - np.searchsorted(left, keys, "left")
    return int(np.maximum(had - has, 0).sum())


def _disconnection(graph: Graph) -> Iterator[str]:
    edges, count, labels = graph.edges, graph.num_nodes, graph.labels
    component = allocate((count,), np.int32)
    _components(count, edges, len(edges), component, work=50 * (count + len(edges)))
    if component.any():
        pair = f"{name_node(0, labels)} and {name_node(int((component > 0).argmax()), labels)}"
        yield f"bridgeless: the graph has {component.max() + 1} components; no path joins {pair}"


def _inner_bridges(graph: Graph) -> Iterator[str]:
    edges, count, labels = graph.edges, graph.num_nodes, graph.labels
    is_bridge = allocate((len(edges),), np.uint8)
    _bridges(count, edges, len(edges), is_bridge, work=200 * (count + len(edges)))
    at_leaf = (count_degrees(graph) == 1)[edges].any(axis=1)
    for _, pair in _name_pairs(edges, is_bridge.view(bool) & ~at_leaf, labels, False):
        yield f"bridgeless: the edge between {pair} is a bridge"


def _is_new(matched: Match) -> NDArray[np.bool_]:
    if matched.source_edges is None:
        return np.ones(len(matched.edges), bool)
    return ~among(matched.edges, matched.source_edges, matched.directed)


def _name_pairs(
    edges: Int32Array, broken: NDArray[np.bool_], labels: Labels | None, directed: bool
) -> Iterator[tuple[int, str]]:
    """Yield the first row of each broken pair, and the words for its nodes."""
    rows = np.flatnonzero(broken)
    check_memory(320 * len(rows))
    rows = rows[np.sort(np.unique(edge_keys(edges[rows], directed), return_index=True)[1])]
    order = ", in this order," if directed else ""
    for row, (u, v) in zip(rows.tolist(), edges[rows].tolist(), strict=True):
        yield row, f"{name_node(u, labels)} and {name_node(v, labels)}{order}"


def _over(length: float, limit: float) -> str:
    """Word a length and its limit, with the digits that it takes to tell them apart."""
    digits = 6 if length > limit * 1.0001 else 12
    return f"{length:.{digits}g}, but the limit is {limit:.12g}"
