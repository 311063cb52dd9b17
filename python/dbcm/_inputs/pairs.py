"""Reading an argument that lists pairs of nodes by label."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.graph import Graph, edge_keys, node_names
from .._base.types import Int32Array, Labels
from .._native.memory import check_memory
from .arguments import blame
from .direction import both_ways
from .graphs import recognise
from .names import number_names
from .nodes import Nodes
from .reading import as_reading


class Pairs(NamedTuple):
    """Pairs that belong to no graph yet: `ends` is a (K, 2) array of positions in `names`."""

    ends: Int32Array
    names: Labels

    def by_label(self) -> tuple[tuple[Any, Any], ...]:
        """Return the pairs as Python objects."""
        names = node_names(Graph(self.ends, len(self.names), self.names))
        return tuple((names[u], names[v]) for u, v in self.ends.tolist())


def as_pairs(argument: str, pairs: Any) -> Pairs:
    """Copy pairs of labels, or a graph's arcs, of which an edge is two. None is no pairs."""
    with blame(argument):
        if isinstance(pairs, Iterator):
            pairs = list(pairs)
        found = recognise(() if pairs is None else pairs, as_reading(None, True))
        if isinstance(found, Graph):
            found = found if found.directed else both_ways(found)
            ends, used = _from_integers(found.edges)
            if found.labels is None:
                return Pairs(ends, used)
            return Pairs(ends, tuple(map(node_names(found).__getitem__, np.asarray(used).tolist())))
        if found.ends.dtype.kind in "iu":
            return _from_integers(found.ends)
        table = found.ends
        if table.dtype.kind == "f" and not hasattr(pairs, "__array__"):
            exact = np.array(list(pairs), object)  # NumPy rounds integers beside floats
            table = exact if exact.shape == table.shape else exact.T
        numbers, names = number_names(table.ravel().tolist())
        return Pairs(numbers.reshape(-1, 2), names)


def _from_integers(array: Any) -> Pairs:
    check_memory(40 * array.size)
    names, ends = np.unique(array, return_inverse=True)
    return Pairs(ends.astype(np.int32).reshape(-1, 2), names)


def locate(pairs: Pairs, num_nodes: int, labels: Labels | None) -> Int32Array:
    """Return the pairs as node numbers of a network, with -1 for a name that it lacks."""
    names = pairs.names
    if len(names) == 0:
        return pairs.ends
    if labels is None and isinstance(names, np.ndarray):
        numbers = np.where((names >= 0) & (names < num_nodes), names.astype(np.int64), -1)
    elif labels is None:
        numbers = np.array([_as_number(name, num_nodes) for name in names])
    else:
        check_memory(120 * num_nodes)
        own = labels.tolist() if isinstance(labels, np.ndarray) else labels
        number = {label: i for i, label in enumerate(own)}
        numbers = np.array([number.get(name, -1) for name in names])
    located: Int32Array = numbers.astype(np.int32)[pairs.ends]
    return located


def _as_number(name: Any, num_nodes: int) -> int:
    whole = isinstance(name, int) or (isinstance(name, float) and name.is_integer())
    return int(name) if whole and 0 <= name < num_nodes else -1


def to_edges(argument: str, pairs: Pairs, num_nodes: int, labels: Labels | None) -> Int32Array:
    """Return the pairs as node numbers of a network that must have all their nodes."""
    edges = locate(pairs, num_nodes, labels)
    if (edges < 0).any():
        unknown = pairs.names[int(pairs.ends.flat[(edges < 0).argmax()])]
        raise Nodes(num_nodes, labels).lacks(argument, unknown)
    return edges


def among(edges: Int32Array, others: Int32Array, directed: bool) -> NDArray[np.bool_]:
    """Tell for each pair of node numbers whether `others` has it; unless `directed`, either way."""
    check_memory(64 * (len(edges) + len(others)))
    return np.isin(edge_keys(edges, directed), edge_keys(others, directed))
