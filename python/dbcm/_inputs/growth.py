"""Reading the arguments by which a graph gains nodes or ports: new degrees, and limits on them."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from .._base.checks import check_integer
from .._base.types import Int32Array, Labels
from .._native.calls import name_node
from .adapters import networkx
from .arguments import MAX_NODES, is_collection
from .degrees import as_in_degrees, as_source
from .integers import as_array, to_int32
from .nodes import Nodes, by_label, node_values
from .reading import AS_IT_IS, UNDIRECTED
from .sequences import Degrees


def as_new_degrees(degrees: Any, in_degrees: Any, old: Degrees, graph: Any) -> Degrees:
    """Read the new degrees of a graph that has the old ones. New nodes come last."""
    nodes = Nodes(len(old.values), old.labels, (graph,))
    given = _read("degrees", degrees, nodes, old.directed)
    if old.incoming is not None:
        return _merge_both(given, _read("in_degrees", in_degrees, nodes, True), old)
    if in_degrees is not None:
        raise refuse_undirected("in_degrees")
    new = _merge("degrees", given, old)
    if (total := int(new.values.sum(dtype=np.int64))) % 2:
        raise ValueError(
            f"the degrees would sum to {total}, which is odd, but every edge has two ends; raise "
            "or lower one value in degrees= by 1, or let dbcm.fit_degrees choose among all nodes"
        )
    return new


def refuse_undirected(argument: str) -> ValueError:
    """Return the error for an argument about arcs beside an undirected graph."""
    return ValueError(
        f"{argument}= is for a directed graph, but this one is read as undirected; "
        f"say directed=True to read it as arcs, or leave out {argument}="
    )


def _read(argument: str, degrees: Any, nodes: Nodes, directed: bool) -> Degrees | None:
    if isinstance(degrees, str):
        values = node_values(argument, degrees, nodes, default=-math.inf)
        degrees = {name: k for name, k in zip(nodes.names(), values, strict=True) if k != -math.inf}
    if degrees is None or (isinstance(degrees, Mapping) and not degrees):
        return None
    if argument == "in_degrees":
        return as_in_degrees(degrees)
    may_hold_both = directed and not networkx.is_degree_view(degrees)
    return as_source(degrees, AS_IT_IS if may_hold_both else UNDIRECTED)[0]


def _merge_both(out: Degrees | None, into: Degrees | None, old: Degrees) -> Degrees:
    """Change the out- and in-degrees. A new node has 0 of the kind that does not name it."""
    assert old.incoming is not None
    if out is not None and out.incoming is not None:
        if into is not None:
            raise ValueError("degrees= holds the in-degrees too; leave out in_degrees=")
        into = Degrees(out.incoming, out.labels)
    out = _merge("degrees", out, old)
    into = _merge("in_degrees", into, Degrees(_pad(old.incoming, out), out.labels))
    leaving, entering = (int(side.values.sum(dtype=np.int64)) for side in (out, into))
    if leaving != entering:
        raise ValueError(
            f"the out-degrees would sum to {leaving} and the in-degrees to {entering}, but every "
            "arc adds 1 to both; change degrees= and in_degrees= by the same total"
        )
    return Degrees(_pad(out.values, into), into.labels, into.values)


def _pad(values: Int32Array, grown: Degrees) -> Int32Array:
    return np.pad(values, (0, len(grown.values) - len(values)))


def _merge(argument: str, given: Degrees | None, old: Degrees) -> Degrees:
    if given is None:
        return old
    nodes = Nodes(len(old.values), old.labels)
    if given.labels is None:
        return _by_position(argument, given.values, nodes)
    merged = dict(zip(nodes.names(), old.values.tolist(), strict=True))
    names = Nodes(len(given.values), given.labels).names()
    new = [name for name in names if name not in merged]
    _check_new_names(argument, new, merged)
    merged.update(zip(names, given.values.tolist(), strict=True))
    labels: Labels | None = tuple(merged) if new else old.labels
    if old.labels is None and set(new) == set(range(nodes.size, len(merged))):
        merged, labels = dict(sorted(merged.items(), key=lambda item: item[0])), None
    return Degrees(np.fromiter(merged.values(), np.int32, len(merged)), labels)


def _by_position(argument: str, values: Int32Array, nodes: Nodes) -> Degrees:
    if len(values) == nodes.size:
        return Degrees(values, nodes.labels)
    if len(values) < nodes.size or nodes.names() != list(range(nodes.size)):
        raise ValueError(
            f"{argument} has {len(values)} values, but the graph has {nodes.size} nodes; "
            "pass a {node: degree} mapping to change some degrees, or to name new nodes"
        )
    return Degrees(values, None if nodes.labels is None else tuple(range(len(values))))


def _check_new_names(argument: str, new: list[Hashable], old: Mapping[Hashable, int]) -> None:
    """Refuse a new node that is spelled like an old one: "3" for 3 is a slip."""
    spelled = {str(name): name for name in old} if new else {}
    for name in new:
        if str(name) in spelled:
            raise ValueError(
                f"{argument} names {name!r}, which would be a new node beside the graph's "
                f"{spelled[str(name)]!r}; key it as the graph does, or choose another name"
            )


def as_max_degrees(argument: str, max_degree: Any, nodes: Nodes) -> Int32Array | None:
    """Return a limit for each node, or None for no limit."""
    if isinstance(max_degree, (np.ndarray, np.generic)) and max_degree.ndim == 0:
        max_degree = max_degree.item()
    if max_degree is None or (isinstance(max_degree, float) and max_degree == math.inf):
        return None
    if by_label(argument, max_degree) is None and not is_collection(max_degree):
        limit = min(check_integer(argument, max_degree, 0), MAX_NODES)
        return np.full(nodes.size, limit, np.int32)
    values = node_values(argument, max_degree, nodes, default=MAX_NODES)
    array = as_array([_clip(value) for value in values])
    if array.ndim != 1:
        raise ValueError(f"{argument} must be one number for each node, not of shape {array.shape}")
    limits, _ = to_int32(
        array,
        MAX_NODES,
        "limit",
        lambda v: f"{name_node(v, nodes.labels)} has {argument}",
        copy=True,
    )
    return limits


def _clip(value: Any) -> Any:
    """Lower a huge or infinite limit, and turn None into none."""
    is_huge = isinstance(value, (int, float, np.number)) and value > MAX_NODES
    return MAX_NODES if value is None or is_huge else value
