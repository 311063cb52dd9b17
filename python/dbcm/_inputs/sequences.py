"""Reading degrees that are given as numbers: one sequence, or out- and in-degrees."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.checks import check_integer
from .._base.types import Int32Array, Labels
from .._native.calls import name_node
from .adapters import networkx, pandas
from .arguments import MAX_EDGES, MAX_NODES, file_hint, is_collection
from .integers import as_array, to_int32
from .nodes import Nodes, node_values


class Degrees(NamedTuple):
    """Degrees, in arrays that the user does not hold. With `incoming`, `values` are out-degrees."""

    values: Int32Array
    labels: Labels | None
    incoming: Int32Array | None = None

    @property
    def directed(self) -> bool:
        """Whether these are the degrees of a directed graph."""
        return self.incoming is not None


def from_values(degrees: Any, argument: str = "degrees") -> Degrees:
    """Read one number for each node, by position or by label."""
    values, labels = _split_labels(degrees, argument)
    array = as_array(values)
    if is_vector(array):
        array = array.reshape(-1)
    if array.ndim != 1:
        raise ValueError(
            f"{argument} must be one-dimensional, one number for each node, "
            f"not of shape {array.shape}"
        )
    if array.size == 0:
        raise ValueError(f"{argument} is empty, but a network needs at least one node")
    check_integer("the number of nodes", array.size, 1, MAX_NODES)
    noun = "in-degree" if argument == "in_degrees" else "degree"
    checked, _ = to_int32(
        array, 2 * MAX_EDGES, "degree", lambda i: f"{name_node(i, labels)} has {noun}", copy=True
    )
    return Degrees(checked, labels)


def pair_up(out: Degrees, into: Degrees) -> Degrees:
    """Return both kinds of degrees in the order of the first. Labelled in-degrees go by label."""
    values = into.values
    if into.labels is not None and into.labels != out.labels:
        nodes = Nodes(len(out.values), out.labels)
        row = {name: i for i, name in enumerate(into.labels)}
        values = values[np.array(node_values("in_degrees", row, nodes), np.intp)]
    elif len(values) != len(out.values):
        raise ValueError(
            f"there are {len(out.values)} out-degrees but {len(values)} in-degrees; "
            "every node needs one of each"
        )
    return out._replace(incoming=values)


def is_vector(array: NDArray[Any]) -> bool:
    """Tell whether an array is one column or one row. A row of two different values is an edge."""
    if array.shape == (1, 2):
        return bool(array[0, 0] == array[0, 1])
    return array.ndim == 2 and 1 in array.shape


def _split_labels(degrees: Any, argument: str) -> tuple[Any, Labels | None]:
    if isinstance(degrees, (np.ndarray, list, tuple)):
        return degrees, None
    if networkx.is_degree_view(degrees):
        degrees = dict(degrees)
    if isinstance(degrees, Mapping):
        return list(degrees.values()), tuple(degrees)
    if pandas.is_frame(degrees):
        degrees = degrees.iloc[:, 0]
    if pandas.is_series(degrees):
        return pandas.split_degrees(degrees)
    if isinstance(degrees, (str, bytes, set, frozenset)) or not is_collection(degrees):
        forms = ", a {node: degree} mapping or a graph"
        if argument == "in_degrees":
            forms = " or a {node: degree} mapping"
        raise TypeError(
            f"{argument} must be a sequence of whole numbers{forms}, "
            f"not {type(degrees).__name__}{file_hint(degrees, 'read_degrees')}"
        )
    return degrees, None
