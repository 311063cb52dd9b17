"""Tables with a row for each node: sides, degrees and weights."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Sequence
from typing import Any
from unicodedata import normalize

import numpy as np

from ..._inputs.columns import find_degrees, find_ends
from . import header, words
from .numbers import are_numbers, read_amounts, read_numbers, refuse_where
from .roster import whole_number
from .table import Row, Table

_NO_VALUE = ("", "na", "n/a", "nan", "<na>", "null", "#n/a")


def read_sides(table: Table) -> dict[Any, Any]:
    """Return the group of each node."""
    table, node, column = _find_value(table, words.SIDE, "the sides", numeric=False)
    for row in table.rows:
        # "NA" may be North America.
        if row.cell(column).lower() in _NO_VALUE and row.cell(column) != "NA":
            raise table.error(
                row, "the side is missing; fill it in, with a new group if it is free"
            )
    cells = table.column(column)
    groups = [cell if (number := whole_number(cell)) is None else number for cell in cells]
    if len({normalize("NFKC", cell).casefold().rstrip(".") for cell in cells}) < len(set(cells)):
        table.warn("some sides are spelled almost alike, but were kept apart; check their names")
    return for_each_node(table, node, groups, "side")


def read_weights(table: Table) -> dict[Any, float]:
    """Return the weight of each node."""
    table, node, column = _find_value(table, words.AMOUNT, "the weights")
    weights = read_amounts(table, [column], sparse=False)[:, 0].tolist()
    return for_each_node(table, node, weights, "weight")


def read_limits(table: Table) -> list[dict[Any, int]]:
    """Return the highest degree of each node that has one, or its out-degree and in-degree."""
    table, node, columns = _find_degrees(table, "the limits", may_be_new=False)
    return [_limits(table, node, column) for column in columns]


def _limits(table: Table, node: int | None, column: int) -> dict[Any, int]:
    limits = _read_degrees(table, column, unlimited=True)
    found, used = dict(zip(_nodes(table, node), limits, strict=True)), table.roster.used
    return {v: int(found[v]) for v in used if math.isfinite(found.get(v, math.inf))}


def read_new_degrees(table: Table) -> list[dict[Any, int]]:
    """Return degrees by label, or out- and in-degrees. An unknown name is a new node."""
    table, node, columns = _find_degrees(table, "the degrees", may_be_new=True)
    return [_new_degrees(table, node, column) for column in columns]


def _new_degrees(table: Table, node: int | None, column: int) -> dict[Any, int]:
    degrees = _read_degrees(table, column, unlimited=False)
    if node is None:
        labels = table.in_node_order()
    else:
        labels = _distinct(table, [_old_or_new(table, row, node) for row in table.rows])
    dropped = set(table.roster.labels) - set(table.roster.used)
    pairs = zip(labels, degrees, strict=True)
    return {v: int(k) for v, k in pairs if not math.isnan(k) and v not in dropped}


def for_each_node(
    table: Table, node: int | None, values: Iterable[Any], what: str
) -> dict[Any, Any]:
    """Return the values of the rows by label. Every node that is used must have one."""
    found = dict(zip(_nodes(table, node), values, strict=True))
    if missing := [v for v in table.roster.used if v not in found]:
        more = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
        raise table.error(
            None, f"the {what} is missing for node {missing[0]!r}{more}; give each node a row"
        )
    return {v: found[v] for v in table.roster.used}


def split_header(table: Table) -> Table:
    """Find the header of a table that must have rows, and one for each node."""
    table = header.split(table)
    if not table.rows:
        raise table.error(None, "the table has no rows; give each node one")
    if not table.chosen and find_ends(table.header) and not words.named(table.header, words.NODE):
        raise table.error(None, f"it must list nodes and not pairs, but {table.describe_columns()}")
    return table


def find_node_column(table: Table, taken: Sequence[int], *, may_be_new: bool = False) -> int | None:
    """Return the column of nodes among those not `taken`, or None if the table has none."""
    if table.node_column is not None:
        return table.node_column
    free = [i for i in range(table.width()) if i not in taken and any(table.column(i))]
    if not free or (table.width() == 1 and not table.header):
        return None
    titled = [i for i in free if table.header and words.words_of(table.header[i]) & words.NODE]
    data = [i for i in table.data_columns() if i in free]
    if fitting := [i for i in titled if table.roster.has_most(table.column(i))]:
        return _only(table, fitting)
    if may_be_new:
        return max(
            titled or data[:1] or free, key=lambda i: sum(map(table.roster.has, table.column(i)))
        )
    for i in data + free:
        if table.roster.has_most(cells := table.column(i)) and (
            i == free[0] or 2 * len(set(cells)) > len(cells)
        ):
            if titled:
                table.warn(f"{table.header[titled[0]]!r} names no nodes, so column {i} was used")
            return i
    if not data and table.column(free[0]) == list(map(str, range(len(table.rows)))):
        return None  # only row numbers
    return (titled or data or free)[0]  # whose first unknown name gets the error


def _only(table: Table, columns: list[int]) -> int:
    """Return the first of several columns of nodes, unless they disagree."""
    for row in table.rows:
        found = {table.roster.find(row.cell(i)) for i in columns} - {None}
        if len(found) > 1:
            names = " and ".join(repr(table.header[i]) for i in columns)
            raise table.error(row, f"the columns {names} name different nodes; remove one column")
    return columns[0]


def _find_degrees(
    table: Table, what: str, *, may_be_new: bool
) -> tuple[Table, int | None, list[int]]:
    """Do as `_find_value`, but return two columns if they are headed as out- and in-degrees."""
    table = split_header(_upright(table))
    if not table.chosen and (both := find_degrees(table.header)):
        return table, find_node_column(table, both, may_be_new=may_be_new), list(both)
    node, column = _find_columns(table, words.DEGREE, what, may_be_new=may_be_new)
    return table, node, [column]


def _find_value(
    table: Table, known: frozenset[str], what: str, *, numeric: bool = True
) -> tuple[Table, int | None, int]:
    """Return the table under its header, its column of nodes, and its one column of values."""
    table = split_header(_upright(table))
    return table, *_find_columns(table, known, what, numeric=numeric)


def _find_columns(
    table: Table,
    known: frozenset[str],
    what: str,
    *,
    numeric: bool = True,
    may_be_new: bool = False,
) -> tuple[int | None, int]:
    columns = table.chosen_columns(1) or words.named(table.header, known)
    if not columns and len(table.data_columns()) == 1:
        columns = table.data_columns()
    node = find_node_column(table, columns, may_be_new=may_be_new)
    if not columns:
        columns = [i for i in table.data_columns() if i != node]
    if numeric and len(columns) > 1:
        columns = [i for i in columns if are_numbers(table.column(i))]
    if len(columns) != 1:
        raise table.unclear(what, columns[-1:])
    return node, columns[0]


def _upright(table: Table) -> Table:
    """Turn a single row with a number for each node into a column."""
    if len(table.rows) != 1 or table.header:
        return table
    line, cells = table.rows[0]
    if len(cells) != len(table.roster.labels) or len(cells) < 3 or not are_numbers(cells):
        return table
    return dataclasses.replace(table, rows=[Row(line, [cell]) for cell in cells])


def _nodes(table: Table, column: int | None) -> Sequence[Any]:
    if column is None:
        return table.in_node_order()
    return _distinct(table, [table.node(row, column) for row in table.rows])


def _distinct(table: Table, labels: list[Any]) -> list[Any]:
    first: dict[Any, Row] = {}
    for row, label in zip(table.rows, labels, strict=True):
        if (earlier := first.setdefault(label, row)) is not row:
            advice = "" if table.header else ", or add a header that names the columns"
            raise table.error(
                row, f"node {label!r} is also on line {earlier.line}; remove one{advice}"
            )
    return labels


def _old_or_new(table: Table, row: Row, column: int) -> Any:
    cell, roster = row.cell(column), table.roster
    if roster.has(cell) or not cell or roster.twin(cell) is not None:
        return table.node(row, column)
    if cell.lower() in ("total", "sum"):
        raise table.error(row, f"{cell!r} looks like the total of the rows; remove the row")
    number = whole_number(cell)
    return number if number is not None and isinstance(roster.labels[0], int) else cell


def _read_degrees(table: Table, column: int, *, unlimited: bool) -> list[float]:
    """Return whole numbers, NaN for an empty cell and, if they may be `unlimited`, infinity."""
    values = read_numbers(table, [column])
    bad = (values < 0) | (values > np.floor(values)) | (np.isinf(values) & (not unlimited))
    if not unlimited and table.node_column is None:  # only an attribute may be absent
        bad |= np.isnan(values)
    refuse_where(table, [column], bad, "a degree must be a whole number of at least 0")
    return list(values[:, 0].tolist())
