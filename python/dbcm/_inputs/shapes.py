"""Deciding from its shape whether an array or a list of rows is edges or a matrix."""

from __future__ import annotations

import itertools
import numbers
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.graph import Graph
from .._base.warn import warn
from .._native.memory import check_memory
from .arguments import is_row
from .columns import find_ends
from .integers import as_array
from .matrices import could_be_edge_rows, from_matrix


class EdgeTable(NamedTuple):
    """The unchecked ends of edges, as an (M, 2) array of numbers or names."""

    ends: NDArray[Any]
    spelling: str = "edges"  # how advice writes the (M, 2) table
    declared: bool = False  # whether column names say that these are ends of edges


def from_rows(rows: Any) -> Graph | EdgeTable:
    """Read an array-like, or an iterable of rows."""
    is_array = hasattr(rows, "__array__")
    if not is_array and not isinstance(rows, (list, tuple)):
        rows = list(rows)
    array = as_array(rows)
    if array.ndim == 2 and array.shape[1] == 2 and not _cannot_be_edges(array):
        return EdgeTable(array)
    if array.shape in ((0,), (0, 2)):
        return EdgeTable(np.empty((0, 2), np.int32))
    if array.ndim != 2:
        return _from_nested(np.atleast_1d(array).tolist() if is_array else rows)
    if isinstance(rows, np.ma.MaskedArray) and rows.mask.any():
        raise ValueError("the array has masked entries; if they mean no edge, pass `A.filled(0)`")
    return from_block(array, "A" if is_array else "list(rows)", type(rows) is np.ndarray)


def from_block(array: NDArray[Any], spelling: str, is_own: bool = False) -> Graph | EdgeTable:
    """Read a two-dimensional array that is no (M, 2) table.

    `spelling` is how advice writes what the user passed; `is_own` says that it is this array.
    """
    height, width = array.shape
    numeric = as_numbers(array)
    where = f", where `A = np.array({spelling}, {'object' if numeric is None else 'float'})`"
    if is_own and (numeric is None or numeric is array):
        where = ""
    if height == width and numeric is not None:
        if could_be_edge_rows(numeric):
            raise ValueError(
                f"an array of shape {array.shape} with these values could be edges with weights "
                "or an adjacency matrix; pass the edges as `A[:, :2]`, or the matrix as "
                f"`(A != 0) | (A.T != 0)`{where}"
            )
        return from_matrix(numeric, None, where)
    is_binary = numeric is not None and width > 2 and ((numeric == 0) | (numeric == 1)).all()
    if height != 2 or is_binary or (width == 3 and not is_own):
        raise _refuse_block(array.shape, numeric is not None, where)
    if width == 3:
        warn(
            "an array of shape (2, 3) is read as three edges, one in each column; pass `A.T` to "
            "confirm that, or `A[:, :2]` for two edges with weights"
        )
    return EdgeTable(array.T, "np.transpose(edges)")


def as_numbers(array: NDArray[Any]) -> NDArray[Any] | None:
    """Return an array with a numeric or boolean dtype, or None if it holds anything else."""
    if array.dtype.kind in "biufc":
        return array
    if array.dtype != object or not holds_numbers(array):
        return None
    check_memory(8 * array.size)
    return array.astype(np.float64)


def holds_numbers(array: NDArray[Any]) -> bool:
    """Tell whether an array of objects has only numbers, booleans and None."""
    kinds = set(map(type, array.flat))
    return all(issubclass(kind, (numbers.Number, np.bool_, type(None))) for kind in kinds)


def _cannot_be_edges(array: NDArray[Any]) -> bool:
    """Tell whether two columns are booleans, or the matrix of one edge with a fractional weight."""
    if len(array) != 2:
        return array.dtype.kind == "b"
    a, b, c, d = entries = array.ravel().tolist()
    is_weighted = array.dtype.kind == "f" and a == d == 0 and b == c and b % 1 > 0
    return is_weighted or all(isinstance(entry, bool) for entry in entries)


def _from_records(rows: Any) -> EdgeTable:
    """Read a mapping for each edge, such as {"source": u, "target": v}."""
    keys = list(rows[0])
    if (positions := find_ends(keys)) is not None:
        u, v = (keys[position] for position in positions)
        if all(isinstance(row, Mapping) and u in row and v in row for row in rows):
            spelling = f"[(row[{u!r}], row[{v!r}]) for row in rows]"
            pairs = [(row[u], row[v]) for row in rows]
            return EdgeTable(_from_nested(pairs).ends, spelling, declared=True)
    raise ValueError(
        "cannot tell which keys of the rows hold the ends of edges; name them source and target "
        f"in every row, or select them, as in `[[row[k] for k in {keys[:2]!r}] for row in rows]`"
    )


def _from_nested(rows: Any) -> EdgeTable:
    """Read rows of which NumPy makes no table: pairs of tuples, sets of two nodes, records."""
    if len(rows) and isinstance(rows[0], Mapping):
        return _from_records(rows)
    for row in rows:
        if not is_row(row):
            raise ValueError(
                f"the input must hold pairs of nodes, of shape (M, 2), but it has {row!r}; "
                "write one pair as [(u, v)], and pass degrees to dbcm.generate"
            )
    pairs = list(map(tuple, rows))
    for index, pair in enumerate(pairs):
        if len(pair) != 2:
            raise ValueError(
                f"edges must be pairs of nodes, of shape (M, 2), but row {index} has length "
                f"{len(pair)}; leave out weights with `[row[:2] for row in rows]`, or pass each "
                "node's neighbours as `dict(enumerate(rows))`"
            )
    ends = np.fromiter(itertools.chain.from_iterable(pairs), object, 2 * len(pairs))
    return EdgeTable(ends.reshape(-1, 2))


def _refuse_block(shape: tuple[int, ...], numeric: bool, where: str) -> ValueError:
    what = "numbers" if numeric else "names"
    problem = (
        f"these {what} of shape {shape} are not clearly pairs of nodes, of shape (M, 2), "
        "or a square matrix of numbers"
    )
    if shape[1] < 2 or (shape[0] < 2 and shape[1] != 3):
        return ValueError(f"{problem}; pass degrees to dbcm.generate")
    ways = ["leave out weights and other data with `A[:, :2]`"]
    if not numeric:
        ways.append("pass source, relation and target as `A[:, [0, 2]]`")
    else:
        ways.append("pass each node's neighbours as `dict(enumerate(A.astype(int)))`")
        ways.append("a matrix between two kinds of nodes as `np.argwhere(A) + [0, len(A)]`")
    if shape[0] < shape[1]:
        ways.append("edges in columns as `A[:2].T`")
    return ValueError(f"{problem}; {', or '.join(ways)}{where}")
