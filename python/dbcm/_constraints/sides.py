"""Reading ``sides``: a group for each node."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.types import Labels
from .._inputs.adapters import pandas
from .._inputs.names import number_names
from .._inputs.nodes import Nodes, node_values
from .._native.calls import name_node
from .values import Values, is_missing, plain, read_only, split


def as_sides(sides: Any) -> Values | str | None:
    """Check and copy the argument. An attribute's name stays a name."""
    if sides is None or isinstance(sides, str):
        return None if sides is None else str(sides)
    if pandas.is_frame(sides):
        if sides.shape[1] != 1:
            raise ValueError(
                f"sides is a frame with {sides.shape[1]} columns; select the one with the groups, "
                "as in `frame.set_index('node')['side']`"
            )
        sides = sides.iloc[:, 0]
    entries, names = split("sides", sides)
    return _number(entries, names)._replace(names=names)


def sides_of(sides: Values | str, nodes: Nodes) -> Values:
    """Return the sides in a network's node order, with its groups numbered from 0."""
    if isinstance(sides, str):
        return _number(node_values("sides", sides, nodes), nodes.labels)
    used, numbers = np.unique(sides.in_order("sides", nodes), return_inverse=True)
    groups = sides.groups or ()
    return Values(numbers.astype(np.int32), None, tuple(groups[i] for i in used.tolist()))


def group_names(sides: Values) -> list[Hashable]:
    """Return the group of each row."""
    return list(map((sides.groups or ()).__getitem__, sides.array.tolist()))


def _number(entries: Any, labels: Labels | None) -> Values:
    entries = entries.tolist() if isinstance(entries, np.ndarray) else entries
    try:
        numbers, groups = number_names(entries)
    except TypeError:
        raise TypeError(
            "sides must give each node one hashable group, such as a number or a string; for "
            "lists of nodes, pass `{v: i for i, group in enumerate(groups) for v in group}`"
        ) from None
    for number, group in enumerate(groups):
        if is_missing(group):
            node = name_node(int((numbers == number).argmax()), labels)
            raise ValueError(
                f"sides is missing for {node}: it is {group!r}; "
                "give a node that may join any other a group of its own"
            )
    return Values(read_only(numbers), None, plain(groups))
