"""Reading ``lengths``: a matrix with the length of each pair."""

from __future__ import annotations

import itertools
import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Labels
from .._inputs.adapters import pandas, scipy
from .._inputs.arguments import is_row
from .._inputs.graphs import is_graph_object
from .._inputs.nodes import Nodes
from .._native.calls import name_node
from .._native.memory import check_memory
from .values import Values, plain, read_only, to_floats

# The relative difference between an entry and its mirror image that passes for rounding.
_ROUNDING = 1e-9


def as_lengths(lengths: Any) -> Values | None:
    """Check and copy the argument, as a matrix with a zero diagonal."""
    if lengths is None:
        return None
    _check_form(lengths)
    names = None
    if pandas.is_frame(lengths):
        lengths, names = _from_frame(lengths)
    matrix = _to_matrix(lengths, names)
    np.fill_diagonal(matrix, 0)
    _check_entries(matrix, names)
    return Values(read_only(matrix), names)


def lengths_of(lengths: Values, nodes: Nodes, directed: bool) -> NDArray[np.float64]:
    """Return the matrix in a network's node order. Unless `directed`, it must be symmetric."""
    matrix = _in_order(lengths, nodes)
    return matrix if directed else _symmetric(matrix, nodes.labels)


def _in_order(lengths: Values, nodes: Nodes) -> NDArray[np.float64]:
    if lengths.names is not None:
        rows = lengths.rows("lengths", nodes)
        check_memory(8 * nodes.size**2)
        return lengths.array[np.ix_(rows, rows)]
    size = len(lengths.array)
    if size != nodes.size:
        raise ValueError(
            f"lengths is a {size} × {size} matrix, but the network has {nodes.size} nodes; "
            "it needs a row and a column for each"
        )
    return lengths.array


def _check_form(lengths: Any) -> None:
    if scipy.is_graph(lengths):
        raise TypeError(
            "lengths must be dense, since the absent entries of a sparse matrix would be lengths "
            "of 0; pass `np.where(A.toarray() > 0, A.toarray(), np.inf)` to make them infinite"
        )
    if isinstance(lengths, Mapping):
        raise TypeError(
            "lengths must be an N × N matrix, not a mapping; "
            "pass {u: {v: length}} as `pandas.DataFrame(lengths)`"
        )
    if not is_row(lengths) or is_graph_object(lengths) or isinstance(lengths, (set, frozenset)):
        raise TypeError(
            "lengths must be an N × N array, nested lists or a DataFrame, with a length for every "
            f"pair of nodes, not {type(lengths).__name__}; coordinates go in positions="
        )


def _from_frame(frame: Any) -> tuple[NDArray[Any], tuple[Hashable, ...]]:
    """Return the entries with the columns in the order of the index, and the index."""
    _check_square(frame.shape, "; make a column of node names the frame's index")
    names, columns = frame.index.tolist(), frame.columns.tolist()
    if not frame.index.is_unique:
        repeated = names[frame.index.duplicated().argmax()]
        raise ValueError(f"lengths lists node {repeated!r} twice; make its index unique")
    wanted = names
    # ``read_csv`` makes numbers of an index, but not of column names.
    if set(names) != set(columns) and len(set(map(str, names))) == len(names):
        wanted, columns = list(map(str, names)), list(map(str, columns))
    column = {name: i for i, name in enumerate(columns)}
    for row, name in enumerate(wanted):
        if name not in column:
            raise ValueError(
                f"lengths has a row but no column for {name_node(row, names)}; give its index "
                "and its columns the same labels, or pass `frame.to_numpy()` to go by position"
            )
    check_memory(16 * frame.size)
    return frame.to_numpy()[:, [column[name] for name in wanted]], plain(names)


def _to_matrix(lengths: Any, names: Labels | None) -> NDArray[np.float64]:
    """Return a new, square array."""
    if hasattr(lengths, "__array__"):
        array = np.asarray(lengths)
        _check_square(array.shape)
        is_numeric = array.dtype.kind in "iuf" and not isinstance(lengths, np.ma.MaskedArray)
        check_memory((12 if is_numeric else 56) * array.size)
        if is_numeric:
            return np.array(array, np.float64, order="C")
        lengths = np.ma.asanyarray(lengths).tolist()
    return _from_rows(list(lengths), names)


def _from_rows(rows: list[Any], names: Labels | None) -> NDArray[np.float64]:
    size = len(rows)
    if not rows or not all(is_row(row) and not isinstance(row, Mapping) for row in rows):
        raise ValueError("lengths must be an N × N matrix, with a row of numbers for each node")
    rows = list(map(list, rows))
    for index, row in enumerate(rows):
        if len(row) != size:
            raise ValueError(
                f"lengths must be an N × N matrix, but it has {size} rows, "
                f"and row {index} has {len(row)} entries"
            )
        row[index] = 0
    flat = list(itertools.chain.from_iterable(rows))
    return to_floats("lengths", flat, lambda index: _entry(index, size, names)).reshape(size, size)


def _check_square(shape: tuple[int, ...], advice: str = "") -> None:
    if len(shape) != 2 or shape[0] != shape[1] or not math.prod(shape):
        raise ValueError(f"lengths must be an N × N matrix, not of shape {shape}{advice}")


def _check_entries(matrix: NDArray[np.float64], names: Labels | None) -> None:
    valid = matrix >= 0
    if valid.all():
        return
    index = int(valid.argmin())
    value, pair = matrix.flat[index], _entry(index, len(matrix), names)
    problem = f"is missing for {pair}" if math.isnan(value) else f"is negative for {pair}: {value}"
    raise ValueError(f"lengths {problem}; write inf for a pair that is out of reach")


def _symmetric(matrix: NDArray[np.float64], names: Labels | None) -> NDArray[np.float64]:
    """Return the matrix, or a copy in which mirror images that differ by rounding are equal."""
    check_memory(matrix.size)
    uneven = matrix != matrix.T
    if not uneven.any():
        return matrix
    check_memory(matrix.nbytes + 48 * int(np.count_nonzero(uneven)))
    here, there = matrix[uneven], matrix.T[uneven]
    apart = np.abs(here - there) > _ROUNDING * np.minimum(here, there)
    if apart.any():
        first = int(apart.argmax())
        pair = _entry(int(np.flatnonzero(uneven)[first]), len(matrix), names)
        raise ValueError(
            f"lengths must be symmetric, but it has {here[first]} for {pair}, and {there[first]} "
            "the other way, which only a directed network allows; pass `np.maximum(A, A.T)` or "
            "`(A + A.T) / 2`"
        )
    even = matrix.copy()
    even[uneven] = here / 2 + there / 2
    return even


def _entry(index: int, size: int, names: Labels | None) -> str:
    return " and ".join(name_node(node, names) for node in divmod(index, size))
