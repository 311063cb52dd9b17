"""Reading the arguments by which a graph gains nodes or ports: ``degrees`` and ``max_degree``."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from .._base.checks import check_integer
from .._base.types import Int32Array, Labels
from .._native.calls import name_node
from .arguments import MAX_NODES, is_collection
from .degrees import Degrees, as_degrees
from .integers import as_array, to_int32
from .nodes import Nodes, by_label, node_values


def as_new_degrees(degrees: Any, old: Degrees, graph: Any) -> Degrees:
    """Read the new degrees of a graph that has the old ones. New nodes come last."""
    new = _merge(degrees, old, graph)
    if (total := int(new.values.sum(dtype=np.int64))) % 2:
        raise ValueError(
            f"the degrees would sum to {total}, which is odd, but every edge has two ends; raise "
            "or lower one value in degrees= by 1, or let dbcm.fit_degrees choose among all nodes"
        )
    return new


def _merge(degrees: Any, old: Degrees, graph: Any) -> Degrees:
    nodes = Nodes(len(old.values), old.labels, (graph,))
    if isinstance(degrees, str):
        values = node_values("degrees", degrees, nodes, default=-math.inf)
        degrees = {name: k for name, k in zip(nodes.names(), values, strict=True) if k != -math.inf}
    if isinstance(degrees, Mapping) and not degrees:
        return old
    given = as_degrees(degrees)
    if given.labels is None:
        return _by_position(given.values, nodes)
    merged = dict(zip(nodes.names(), old.values.tolist(), strict=True))
    names = Nodes(len(given.values), given.labels).names()
    new = [name for name in names if name not in merged]
    _check_new_names(new, merged)
    merged.update(zip(names, given.values.tolist(), strict=True))
    labels: Labels | None = tuple(merged) if new else old.labels
    if old.labels is None and set(new) == set(range(nodes.size, len(merged))):
        merged, labels = dict(sorted(merged.items(), key=lambda item: item[0])), None
    return Degrees(np.fromiter(merged.values(), np.int32, len(merged)), labels)


def _by_position(values: Int32Array, nodes: Nodes) -> Degrees:
    if len(values) == nodes.size:
        return Degrees(values, nodes.labels)
    if len(values) < nodes.size or nodes.names() != list(range(nodes.size)):
        raise ValueError(
            f"degrees has {len(values)} values, but the graph has {nodes.size} nodes; "
            "pass a {node: degree} mapping to change some degrees, or to name new nodes"
        )
    return Degrees(values, None if nodes.labels is None else tuple(range(len(values))))


def _check_new_names(new: list[Hashable], old: Mapping[Hashable, int]) -> None:
    """Refuse a new node that is spelled like an old one: "3" for 3 is a slip."""
    spelled = {str(name): name for name in old} if new else {}
    for name in new:
        if str(name) in spelled:
            raise ValueError(
                f"degrees names {name!r}, which would be a new node beside the graph's "
                f"{spelled[str(name)]!r}; key it as the graph does, or choose another name"
            )


def as_max_degrees(max_degree: Any, nodes: Nodes) -> Int32Array | None:
    """Return a limit for each node, or None for no limit."""
    if isinstance(max_degree, (np.ndarray, np.generic)) and max_degree.ndim == 0:
        max_degree = max_degree.item()
    if max_degree is None or (isinstance(max_degree, float) and max_degree == math.inf):
        return None
    if by_label("max_degree", max_degree) is None and not is_collection(max_degree):
        limit = min(check_integer("max_degree", max_degree, 0), MAX_NODES)
        return np.full(nodes.size, limit, np.int32)
    values = node_values("max_degree", max_degree, nodes, default=MAX_NODES)
    array = as_array([_clip(value) for value in values])
    if array.ndim != 1:
        raise ValueError(f"max_degree must be one number for each node, not of shape {array.shape}")
    limits, _ = to_int32(
        array,
        MAX_NODES,
        "limit",
        lambda v: f"{name_node(v, nodes.labels)} has max_degree",
        copy=True,
    )
    return limits


def _clip(value: Any) -> Any:
    """Lower a huge or infinite limit, and turn None into none."""
    is_huge = isinstance(value, (int, float, np.number)) and value > MAX_NODES
    return MAX_NODES if value is None or is_huge else value
