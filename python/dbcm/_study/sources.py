"""Reading the ``sequences`` argument of a sweep."""

from __future__ import annotations

import hashlib
import numbers
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array, Labels
from .._inputs.adapters import networkx, pandas
from .._inputs.adjacency import is_adjacency
from .._inputs.arguments import is_row
from .._inputs.degrees import as_source
from .._inputs.graphs import is_graph_object
from .._inputs.integers import as_array
from .._inputs.reading import AS_IT_IS, UNDIRECTED
from .._inputs.shapes import as_numbers
from .._native.memory import check_memory


@dataclass(frozen=True)
class Source:
    """What a worker needs of one network."""

    degrees: Int32Array
    edges: Int32Array | None
    in_degrees: Int32Array | None = None

    def fingerprint(self) -> str:
        digest = hashlib.sha256(np.asarray(self.degrees, "<i4").data)
        if self.in_degrees is not None:
            digest.update(b"directed")
            digest.update(np.asarray(self.in_degrees, "<i4").data)
        if self.edges is not None and len(self.edges):
            digest.update(np.asarray(self.edges, "<i4").data)
        return digest.hexdigest()


def read_source(value: Any, keep_edges: bool) -> tuple[Source, Labels | None]:
    # A sweep has no ``directed`` to settle what these views of a directed graph mean.
    is_view = networkx.is_degree_view(value) or networkx.is_arc_view(value)
    (degrees, labels, incoming), edges = as_source(value, UNDIRECTED if is_view else AS_IT_IS)
    if keep_edges and edges is None:
        raise ValueError("the method 'real' needs a graph, not degrees; pass one, or drop 'real'")
    return Source(degrees, edges if keep_edges else None, incoming), labels


def name_sequences(sequences: Any) -> dict[str, Any]:
    """Name each sequence by its key or its position. A single one is named "0"."""
    if isinstance(sequences, Iterator):
        sequences = list(sequences)
    if _is_single(sequences):
        return {"0": sequences}
    if isinstance(sequences, (str, bytes, set)) or not isinstance(sequences, Iterable):
        raise TypeError(
            "sequences must be degrees or a graph, or a list or {name: ...} mapping of them, "
            f"not {type(sequences).__name__}"
        )
    pairs = list(sequences.items() if isinstance(sequences, Mapping) else enumerate(sequences))
    if not pairs:
        raise ValueError("sequences is empty; give at least one degree sequence or graph")
    if all(isinstance(value, numbers.Number) for _, value in pairs):
        return {"0": dict(pairs)}
    named: dict[str, Any] = {}
    for key, value in pairs:
        if str(key) in named:
            raise ValueError(f"two sequences have the name {str(key)!r}; rename one")
        named[str(key)] = value
    return named


def _is_single(value: Any) -> bool:
    """Tell one graph or sequence from several. What is valid as several sequences is several."""
    if is_graph_object(value) or networkx.is_degree_view(value):
        return True
    if pandas.is_series(value) or pandas.is_frame(value):
        return True
    if isinstance(value, Mapping):
        return is_adjacency(value)
    if hasattr(value, "__array__") and (array := np.asarray(value)).dtype != object:
        if array.ndim != 2:
            return array.ndim == 1
        return array.shape[1] <= 2 or len(array) == 1 or _is_matrix(array) or _is_columns(array)
    if not is_row(value) or not (rows := list(value)):
        return False
    if all(map(_is_pair, rows)):
        return not all(map(_could_be_degrees, rows))
    is_square = all(isinstance(row, (list, tuple)) and len(row) == len(rows) for row in rows)
    return is_square and _is_matrix(as_array(rows))


def _is_pair(row: Any) -> bool:
    if isinstance(row, np.ndarray):
        row = row.tolist()
    if not isinstance(row, (list, tuple, frozenset)) or len(row) != 2:
        return False
    # A list of two tuples is a graph of two edges.
    names = (str, numbers.Number) if isinstance(row, list) else (str, numbers.Number, tuple)
    return all(isinstance(end, names) for end in row)


def _could_be_degrees(pair: Any) -> bool:
    return all(isinstance(end, numbers.Real) for end in pair) and sum(pair) % 2 == 0


def _is_matrix(array: NDArray[Any]) -> bool:
    """Tell whether an array is square, with zeros that are symmetric or fill its diagonal."""
    values = as_numbers(array) if array.shape == (len(array),) * 2 else None
    if values is None:
        return False
    check_memory(2 * values.size)
    zero = values == 0
    return bool(zero.diagonal().all() or (zero.any() and np.array_equal(zero, zero.T)))


def _is_columns(array: NDArray[Any]) -> bool:
    """Tell whether two rows are a graph's edges: names, or numbers from 0 with no pair twice.

    Two degree sequences can look so too, but only if one of them has an isolated node.
    """
    if len(array) != 2:
        return False
    if array.dtype.kind not in "iuf":
        return True
    if array.min() != 0:
        return False
    check_memory(32 * array.size)
    ends = array.T
    return len(np.unique(ends, axis=0)) == len(ends)
