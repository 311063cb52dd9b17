"""Reading an argument that gives a value for each node."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.graph import list_names
from .._base.types import Labels
from .._native.calls import name_node
from .._native.memory import check_memory
from .adapters import igraph, networkx, pandas, rustworkx
from .arguments import is_row

_REQUIRED: Any = object()


class Nodes(NamedTuple):
    """The nodes of a network. `owners` are the user's graphs, which may hold their attributes."""

    size: int
    labels: Labels | None
    owners: tuple[Any, ...] = ()

    def names(self) -> list[Any]:
        """Return each node's label as a Python object or, without labels, its number."""
        check_memory(120 * self.size)
        return list_names(self.size, self.labels)

    def lacks(self, argument: str, name: object) -> ValueError:
        """Return the error for an argument that names an unknown node."""
        known = f"its nodes are 0 to {self.size - 1}"
        if self.labels is not None:
            known = f"its nodes go by their labels, like {name_node(0, self.labels)}"
        unknown = name_node(0, (name,))
        return ValueError(f"{argument} names {unknown}, which the network lacks; {known}")


def by_label(argument: str, values: Any) -> Mapping[Hashable, Any] | None:
    """Return values that go by label as a mapping, and None for any others.

    A DataFrame gives each label of its index a row.
    """
    if isinstance(values, Mapping):
        return values
    if networkx.is_degree_view(values) or networkx.is_data_view(values):
        return dict(values)
    if not (pandas.is_series(values) or pandas.is_frame(values)):
        return None
    if not values.index.is_unique:
        repeated = values.index[values.index.duplicated()].tolist()[0]
        raise ValueError(f"{argument} lists node {repeated!r} twice; make its index unique")
    return dict(zip(values.index.tolist(), values.to_numpy().tolist(), strict=True))


def node_values(
    argument: str, values: Any, nodes: Nodes, *, default: Any = _REQUIRED, spare: bool = False
) -> list[Any] | NDArray[Any]:
    """Return one value for each node, in order, from a sequence, a mapping or an attribute's name.

    A node without a value gets `default`. With `spare`, a mapping may name other nodes too.
    """
    if isinstance(values, str):
        found, where = _attribute(argument, values, nodes), f"the attribute {values!r}"
        return _in_order(
            argument, found, nodes, default, f"it lacks {where}; pass a mapping that has it"
        )
    mapping = by_label(argument, values)
    if mapping is None:
        return _by_position(argument, values, nodes)
    if not spare:
        known = set(nodes.names())
        for name in mapping:
            if name not in known:
                raise nodes.lacks(argument, name)
    example = f", like {next(iter(mapping))!r}" if mapping else ""
    return _in_order(argument, mapping, nodes, default, f"it is not among the keys{example}")


def _in_order(
    argument: str, values: Mapping[Hashable, Any], nodes: Nodes, default: Any, why: str
) -> list[Any]:
    ordered = [values.get(name) for name in nodes.names()]
    for node, value in enumerate(ordered):
        if value is None and default is _REQUIRED:
            raise ValueError(f"{argument} is missing for {name_node(node, nodes.labels)}: {why}")
        if value is None:
            ordered[node] = default
    return ordered


def as_sequence(argument: str, values: Any) -> list[Any] | NDArray[Any]:
    """Return values that go by position as a list or an array. A masked value becomes None."""
    if hasattr(values, "__array__") and np.ndim(values) > 0:
        masked = isinstance(values, np.ma.MaskedArray)
        return list(values.tolist()) if masked else np.asarray(values)
    if is_row(values) and not isinstance(values, (set, frozenset)):
        return list(values)
    raise TypeError(
        f"{argument} must be a sequence with a value for each node, a {{node: value}} mapping "
        f"or the name of a node attribute, not {type(values).__name__}"
    )


def _by_position(argument: str, values: Any, nodes: Nodes) -> list[Any] | NDArray[Any]:
    ordered = as_sequence(argument, values)
    if len(ordered) != nodes.size:
        raise ValueError(
            f"{argument} must have one value for each of the {nodes.size} nodes, "
            f"but it has {len(ordered)}"
        )
    return ordered


def _attribute(argument: str, name: str, nodes: Nodes) -> dict[Hashable, Any]:
    """Return an attribute by label. Of several owners that have it, the first counts."""
    found: dict[Hashable, Any] = {}
    for owner in reversed(nodes.owners):
        for library in (networkx, igraph, rustworkx):
            if library.is_graph(owner):
                values = library.node_attribute(owner, name)
                found.update((label, value) for label, value in values if value is not None)
    if not found:
        raise ValueError(
            f"{argument} is {name!r}, but no node has an attribute of that name. Only networkx, "
            "igraph and rustworkx graphs have attributes; else pass a mapping or an array"
        )
    return found
