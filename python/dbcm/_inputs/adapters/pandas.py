"""pandas's Series and DataFrame."""

from __future__ import annotations

import re
from collections.abc import Hashable
from typing import Any

import numpy as np

from ..._base.extras import is_instance
from ..._base.graph import Graph
from ..._base.types import Labels
from ..._base.warn import warn
from ..._native.memory import check_memory
from ..columns import find_degrees, find_ends, find_node_column, has_end_word, is_bare_way
from ..lengths import check_matrix_reading, refuse_name
from ..matrices import could_be_edge_rows, from_matrix
from ..reading import Reading
from ..shapes import EdgeTable, as_numbers, from_unnamed

_SAMPLE_ROWS = 1000


def is_series(value: object) -> bool:
    """Tell whether a value is a ``pandas.Series``."""
    return is_instance(value, "pandas", "Series")


def split_degrees(degrees: Any) -> tuple[Any, Labels]:
    """Return the values of a Series of degrees, and its index as labels."""
    if not degrees.index.is_unique:
        repeated = degrees.index[degrees.index.duplicated()].tolist()[0]
        raise ValueError(
            f"the label {repeated!r} names two nodes; make the index unique, "
            "or drop it with degrees.to_numpy()"
        )
    return degrees.to_numpy(), tuple(degrees.index.tolist())


def split_both_degrees(frame: Any) -> tuple[Any, Any] | None:
    """Return a Series of out-degrees and one of in-degrees, if a frame's columns hold them."""
    names = frame.columns.tolist()
    columns = find_degrees(names)
    if columns is None or find_ends(names) or _same_nodes(frame.index, names):
        return None
    out, into = (names[i] for i in columns)
    others = [name for name in names if name not in (out, into)]
    node = find_node_column(others)
    if is_bare_way(out) and not _has_row_for_each_node(frame, others):
        _refuse_balanced(frame, out, into)
        return None
    if node is not None:
        frame = frame.set_index(others[node])
    elif others and frame.index.name is None and frame.index.tolist() == list(range(len(frame))):
        raise ValueError(
            f"cannot tell which of the frame's columns names the nodes; make it the index, as in "
            f"`frame.set_index({others[0]!r})`, or number them with `frame[{[out, into]!r}]`"
        )
    return frame[out], frame[into]


def _has_row_for_each_node(frame: Any, columns: list[Any]) -> bool:
    """Tell by the name of the index or of a column. An "id" may as well be that of an edge."""
    names = [name for name in (frame.index.name, *columns) if str(name).lower() != "id"]
    return find_node_column(names) is not None


def _refuse_balanced(frame: Any, out: Any, into: Any) -> None:
    """Refuse columns "out" and "in" with equal sums, if a tenth of the rows loop or repeat."""
    both = frame[[out, into]].select_dtypes("number")
    if both.shape[1] < 2 or both[out].sum() != both[into].sum():
        return
    if (both.duplicated() | (both[out] == both[into])).mean() >= 0.1:
        raise ValueError(f"the frame could hold degrees or edges; {_either_way(out, into)}")


def _either_way(out: Any, into: Any) -> str:
    return (
        f"rename its columns {out!r} and {into!r} to 'out_degree' and 'in_degree', "
        "or to 'source' and 'target'"
    )


def split_lengths(lengths: Any, graph: Any) -> Any:
    """Return a Series of lengths as an array, or as a mapping if its index holds the edges."""
    index = lengths.index
    if is_frame(graph) and index.equals(graph.index):
        return lengths.to_numpy()
    if index.nlevels > 1:
        if not index.is_unique:
            repeated = index[index.duplicated()].tolist()[0]
            raise ValueError(
                f"weight lists {repeated!r} twice; pass `weight.to_numpy()` if it is in the "
                "order of the edges"
            )
        return lengths.to_dict()
    if is_frame(graph) and len(index) == len(graph) and set(index) == set(graph.index):
        raise ValueError(
            "weight has the frame's index in another order; pass `weight.loc[frame.index]` to "
            "match them by label, or `weight.to_numpy()` by position"
        )
    return lengths.to_numpy()


def series_like(series: Any, values: Any, dtype: Any) -> Any:
    """Return a Series of these values with the index and the name of another."""
    return type(series)(values, index=series.index, name=series.name, dtype=dtype)


def is_frame(value: object) -> bool:
    """Tell whether a value is a ``pandas.DataFrame``."""
    return is_instance(value, "pandas", "DataFrame")


def from_frame(frame: Any, reading: Reading) -> Graph | EdgeTable:
    """Read an adjacency matrix, or the two columns of a table that hold the ends of edges."""
    check_memory(16 * frame.size)
    if _has_ends_in_index(frame):
        return _from_frame(frame.reset_index(), "frame.reset_index()", reading)
    return _from_frame(frame, "frame", reading)


def has_default_columns(frame: Any) -> bool:
    """Tell whether a frame's columns go by their positions."""
    return bool(frame.columns.tolist() == list(range(frame.shape[1])))


def holds_degrees(frame: Any) -> bool:
    """Tell whether a frame is one value for each node."""
    return frame.shape[1] == 1 and not _has_ends_in_index(frame)


def _has_ends_in_index(frame: Any) -> bool:
    index, names = list(frame.index.names), frame.columns.tolist()
    if set(index) & set(names):
        return False
    ends = find_ends([*index, *names])
    return ends is not None and ends[0] < len(index)


def _from_frame(frame: Any, spelling: str, reading: Reading) -> Graph | EdgeTable:
    height, width = frame.shape
    names = frame.columns.tolist()
    unnamed = has_default_columns(frame)
    if height == width and _same_nodes(frame.index, names):
        is_plain_array = unnamed and frame.index.tolist() == names
        is_edge_list = width == 2 and set(map(str, names)) == {"0", "1"}
        if not (is_plain_array or is_edge_list):
            return _from_adjacency(frame, "frame", reading)
    if height == width - 1 > 1 and _same_nodes(frame.iloc[:, 0], names[1:]):
        return _from_adjacency(frame.set_index(names[0]), f"frame.set_index({names[0]!r})", reading)
    column = _find_lengths(frame, reading)
    if table := _from_table(frame, column, spelling, reading):
        return table
    if unnamed and column is None:
        return from_unnamed(frame.to_numpy(), reading)
    if column is None and _is_bare_matrix(frame, reading):
        if frame.index.is_unique and frame.index.tolist() != list(range(height)):
            named, spelling = frame.set_axis(frame.index, axis=1), "frame.index, axis=1"
        else:
            named, spelling = frame.set_axis(frame.columns, axis=0), "frame.columns"
        return _from_adjacency(named, f"frame.set_axis({spelling})", reading)
    likely = [names[i] for i in _data_columns(names) if i != column][:2]
    likely += [] if column is None else [names[column]]
    raise ValueError(
        f"cannot tell which of the frame's {width} columns hold the ends of edges; select them, "
        f"as in `frame[{likely!r}]`. An adjacency matrix "
        "needs the same nodes in its index and its columns; pass one between two kinds of "
        "nodes as `[pair for pair, value in frame.stack().items() if value]`"
    )


def _data_columns(names: list[Any]) -> list[int]:
    # ``read_csv`` calls a saved index "Unnamed: 0".
    return [i for i, name in enumerate(names) if not str(name).startswith("Unnamed: ")]


def _find_lengths(frame: Any, reading: Reading) -> int | None:
    """Return the position of the column of lengths, or None if none is wanted or evident."""
    key, names = reading.key, frame.columns.tolist()
    if key is None:
        return None
    name: Hashable = "weight" if key is True else key
    if names.count(name) > 1:
        raise ValueError(f"the frame has several columns {name!r}; keep one of them")
    if name in names:
        return int(names.index(name))
    if key is not True:
        if _is_bare_matrix(frame, reading):
            check_matrix_reading(reading)
        raise refuse_name(name, names)
    columns = _data_columns(names)
    if len(columns) != 3 or has_default_columns(frame) or _looks_like_matrix(frame, reading):
        return None
    ends = find_ends(names) or columns[:2]
    return next(i for i in columns if i not in ends)


def _from_table(
    frame: Any, column: int | None, spelling: str, reading: Reading
) -> EdgeTable | None:
    """Read an edge from each row, if the ends are evident. `column` holds the lengths."""
    rest = frame
    if column is not None:
        rest = frame.iloc[:, [i for i in range(frame.shape[1]) if i != column]]
    names = rest.columns.tolist()
    ends = find_ends(names, as_arc=bool(reading.directed))
    if len(names) != 2:
        if not ends or _ends_mislead(rest, ends):
            return None
        if column is None and _looks_like_matrix(rest, reading):
            return None
    elif not ends:
        _check_two_columns(rest, names)
    if reading.key is True and column is None and len(names) > 2:
        others = [name for i, name in enumerate(names) if i not in (ends or ())]
        raise ValueError(f"cannot tell which column holds the lengths; name one of {others}")
    chosen = rest.iloc[:, list(ends or (0, 1))]
    if frame.shape[1] > 2 or ends == (1, 0):
        spelling += f"[{chosen.columns.tolist()!r}]"
    lengths = None if column is None else frame.iloc[:, column].to_numpy()
    return EdgeTable(_stack_ends(chosen, spelling), spelling, bool(ends), lengths)


def _same_nodes(index: Any, names: list[Any]) -> bool:
    """Compare as text, since ``read_csv`` makes numbers of an index but not of column names."""
    texts = set(map(str, names))
    return len(texts) == len(names) and texts == set(map(str, index.tolist()))


def _is_bare_matrix(frame: Any, reading: Reading) -> bool:
    """Tell whether a frame is a matrix, whatever its names.

    It is if symmetric or, when direction is stated, if its diagonal is 0.
    """
    values = as_numbers(frame.to_numpy()) if len(frame) == frame.shape[1] else None
    if values is None:
        return False
    if np.array_equal(values, values.T):
        return not could_be_edge_rows(values)
    return not (reading.directed is None or values.diagonal().any() or has_end_word(frame.columns))


def _looks_like_matrix(frame: Any, reading: Reading) -> bool:
    """Tell whether columns such as V1 and V2 start a block of entries, and hold no nodes."""
    if _is_bare_matrix(frame, reading):
        return True
    start = frame.iloc[:_SAMPLE_ROWS].select_dtypes(["number", "bool"])
    if start.shape[1] < max(3, frame.shape[1] - 1):
        return False
    zero = start.to_numpy(float, na_value=0) == 0
    return bool(
        zero[:, :2].all(axis=1).any() and min(zero[:, :2].mean(), zero[:, 2:].mean()) >= 0.2
    )


def _ends_mislead(frame: Any, ends: tuple[int, int]) -> bool:
    """Tell whether later columns such as "from" and "to" are dates, or rival the first two."""
    if max(ends) < 2 or frame.empty:
        return False
    is_date = re.match(r"\d{4}-\d\d-\d\d", str(frame.iloc[0, min(ends)]))
    return bool(is_date or find_ends(frame.columns[:2]))


def _from_adjacency(frame: Any, spelling: str, reading: Reading) -> Graph:
    labels = tuple(frame.index.tolist())
    if set(labels) != set(frame.columns):
        spelling += ".rename(index=str, columns=str)"
    column = {str(name): i for i, name in enumerate(frame.columns.tolist())}
    values = frame.to_numpy()
    if values.dtype == object:
        values = np.where(frame.isna().to_numpy(), None, values)
    matrix = as_numbers(values)
    if matrix is None:
        raise TypeError(
            "the frame's index and columns are the same nodes, but its entries are not all "
            f"numbers; if they are numbers as text, pass `{spelling}.astype(float)`"
        )
    ordered = matrix[:, [column[str(label)] for label in labels]]
    return from_matrix(ordered, reading, labels, f", where `A = {spelling}.astype(float)`")


def _stack_ends(ends: Any, spelling: str) -> Any:
    columns = [ends.iloc[:, side] for side in (0, 1)]
    for column in columns:
        if column.hasnans:
            raise ValueError(
                f"row {ends.index[column.isna().argmax()]} of the frame lacks a node in the "
                f"column {column.name!r}; leave out such rows with `{spelling}.dropna()`"
            )
    arrays = [column.to_numpy() for column in columns]
    if not all(array.dtype.kind in "iuf" for array in arrays):
        arrays = [column.to_numpy(object) for column in columns]
    return np.column_stack(arrays)


def _check_both_degrees(frame: Any, out: str, into: str) -> None:
    if not is_bare_way(out):
        raise ValueError(
            f"the frame has the columns {out!r} and {into!r}, so it holds degrees and no edges; "
            "pass it to a function that takes them, such as dbcm.generate"
        )
    if frame.select_dtypes("number").shape[1] == 2:
        warn(f"the frame is read as edges, but may hold degrees; {_either_way(out, into)}")


def _check_two_columns(frame: Any, names: list[Any]) -> None:
    """Refuse degrees or weights, and warn if the column names seem to be the first edge."""
    if not all(isinstance(name, str) for name in names):
        return
    if columns := find_degrees(names):
        _check_both_degrees(frame, *(names[i] for i in columns))
    for node, degree in (names, names[::-1]):
        if degree.lower() in ("degree", "degrees", "deg"):
            raise ValueError(
                f"the frame has the column {degree!r}, so it holds degrees and no edges; pass "
                f"`frame.set_index({node!r})[{degree!r}]` to a function that takes degrees"
            )
        if degree.lower() == "weight":
            raise ValueError(
                f"one of the frame's two columns is {degree!r}, so they are not both ends of "
                f"edges; if the index is an end, pass `list(frame[{node!r}].items())`"
            )
    # A frame without column names is written with the header 0,1.
    are_numbers = all(map(str.isdecimal, names)) and names != ["0", "1"]
    if are_numbers or frame.select_dtypes(exclude="number").isin(names).to_numpy().any():
        warn(
            f"the frame's column names, {names[0]!r} and {names[1]!r}, look like an edge that was "
            "taken for a header; read the file with `header=None`, or pass "
            "`frame.set_axis(['source', 'target'], axis=1)` to keep this reading"
        )
