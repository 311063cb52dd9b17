"""Tables with a row and a column for each node."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._native.memory import check_memory
from .numbers import are_numbers, is_number, read_numbers, refuse_where
from .table import Row, Table
from .words import is_familiar

# The relative difference between a length and its mirror image that passes for rounding.
_ROUNDING = 1e-9


class Matrix(NamedTuple):
    """The entries are in these `columns` of the table, and lead from `sources` to `targets`."""

    table: Table
    columns: Sequence[int]
    sources: Sequence[Any]
    targets: Sequence[Any]

    def arrange(self, entries: NDArray[np.float64], absent: float) -> NDArray[np.float64]:
        """Return the entries with a row and a column for each node that is used, in order."""
        used = self.table.roster.used
        check_memory(8 * len(used) ** 2 + 8 * entries.size)
        padded = np.pad(entries, (0, 1), constant_values=absent)
        rows, columns = ({v: i for i, v in enumerate(own)} for own in (self.sources, self.targets))
        return padded[np.ix_([rows.get(v, -1) for v in used], [columns.get(v, -1) for v in used])]


def find_matrix(table: Table) -> Matrix | None:
    """Return the matrix that a table is: with names above it, beside it, both or neither."""
    rows, size = table.rows, len(table.roster.labels)
    if table.header or table.chosen or len(rows) < 2:
        return None
    width = max(map(Row.filled, rows))
    body = dataclasses.replace(table, rows=rows[1:])
    if names := _names_above(table, width):
        beside = width > len(names)
        targets = _distinct(table, [(rows[0], name) for name in names])
        if beside or len(body.rows) == len(names):
            sources = _distinct(table, [(r, r.cells[0]) for r in body.rows]) if beside else targets
            return _checked(Matrix(body, range(beside, beside + len(names)), sources, targets))
    if len(rows) != size:
        return None
    if width == size + 1 > 3 and _are_names(table, table.column(0)) and _is_numeric(table, 1):
        sources = _distinct(table, [(row, row.cells[0]) for row in rows])
        return _checked(Matrix(table, range(1, width), sources, sources))
    is_square = width == size or width < size == max(len(row.cells) for row in rows)
    return _find_bare(table) if is_square else None


def read_lengths(table: Table, directed: bool) -> NDArray[np.float64]:
    """Return the length of each pair, in node order. One half of the matrix may be empty.

    Unless `directed`, the halves must agree.
    """
    matrix, used = find_matrix(table), table.roster.used
    if matrix is None:
        size = len(table.roster.labels)
        raise table.error(
            None,
            f"it must be a {size} × {size} matrix, bare or under one row of names such as "
            f"{table.roster.examples()}, but it has {len(table.rows)} rows of up to "
            f"{table.width()} cells",
        )
    entries = read_numbers(_without_diagonal(matrix), matrix.columns)
    refuse_where(matrix.table, matrix.columns, entries < 0, "a length must be at least 0")
    lengths = matrix.arrange(entries, np.nan)
    np.fill_diagonal(lengths, 0)
    missing = np.isnan(lengths)
    if not directed or (missing | missing.T | np.eye(len(used), dtype=bool)).all():
        lengths = np.where(missing, lengths.T, lengths)
    uneven = ~np.isclose(lengths, lengths if directed else lengths.T, rtol=_ROUNDING, atol=0)
    if uneven.any():
        i, j = np.argwhere(uneven)[0].tolist()
        row = dict(zip(matrix.sources, matrix.table.rows, strict=True)).get(used[i])
        fault = f"is {lengths[i, j]:.12g}, but {lengths[j, i]:.12g} the other way; make them equal"
        if np.isnan(lengths[i, j]):
            fault = "is missing; write inf for a pair that is out of reach"
        raise table.error(row, f"the length from {used[i]!r} to {used[j]!r} {fault}")
    return lengths


def _without_diagonal(matrix: Matrix) -> Table:
    """Return the table with an empty diagonal, where people write anything: "-", "x", NA."""
    column = dict(zip(matrix.targets, matrix.columns, strict=True))
    rows = [Row(row.line, list(row.cells)) for row in matrix.table.rows]
    for row, source in zip(rows, matrix.sources, strict=True):
        if source in column:
            row.cells[column[source]] = ""
    return dataclasses.replace(matrix.table, rows=rows)


def _names_above(table: Table, width: int) -> list[str]:
    """Return the first row without its corner, if it names the columns after nodes."""
    first, size = table.rows[0], len(table.roster.labels)
    cells, count = first.cells[: first.filled()], len(table.rows) - 1
    has_corner = len(cells) == width and not table.roster.has(cells[0]) and not is_number(cells[0])
    names = cells[1:] if has_corner or len(cells) == count + 1 == size + 1 else cells
    if len(names) < 2 or not _are_names(table, names):
        return []
    if not _is_numeric(dataclasses.replace(table, rows=table.rows[1:]), width - len(names)):
        return []
    if not all(map(is_number, names)) or count == len(names) == size:
        return names
    # Numbers may be a row of data, or the column names of pandas.
    return names if has_corner and names not in (["0", "1"], ["0", "1", "2"]) else []


def _are_names(table: Table, cells: list[str]) -> bool:
    is_data = all(map(is_number, cells)) and len(set(cells)) < len(cells)
    return table.roster.has_most(cells) and not is_data


def _is_numeric(table: Table, first_column: int) -> bool:
    """Tell whether the cells from a column on are numbers, and start with no column of words."""
    start = [cell for cell in table.column(first_column) if len(cell) > 1 or cell.isalnum()]
    cells = [cell for row in table.rows[:10] for cell in row.cells[first_column:]]
    return are_numbers(cells) and (not start or are_numbers(start))


def _find_bare(table: Table) -> Matrix | None:
    """Return a square block of numbers, unless it is so small that it may list nodes or pairs."""
    size = len(table.rows)
    if not _is_numeric(table, 0) or is_familiar(table.rows[0].cells):
        return None
    ends = [cell for row in table.rows for cell in row.cells[: size - 1]]
    if size <= 3 and all(map(table.roster.has, ends)):
        hollow = all(not row.cell(i).strip("0.,e+") for i, row in enumerate(table.rows))
        table.warn(
            f"it could be a matrix or a list, and was read as a {'matrix' if hollow else 'list'}; "
            "add a header to be sure"
        )
        if not hollow:
            return None
    labels = table.in_node_order()
    return _checked(Matrix(table, range(size), labels, labels))


def _distinct(table: Table, cells: list[tuple[Row, str]]) -> list[Any]:
    labels: dict[Any, None] = {}
    for row, cell in cells:
        if (label := table.node(Row(row.line, [cell]), 0)) in labels:
            raise table.error(row, f"node {label!r} is listed twice; remove one")
        labels[label] = None
    return list(labels)


def _checked(matrix: Matrix) -> Matrix:
    width = matrix.columns[-1] + 1
    for row in matrix.table.rows:
        if not row.filled() <= width <= len(row.cells):
            raise matrix.table.error(
                row, f"it has {len(row.cells)} cells, but the matrix needs {width}; mend the line"
            )
    return matrix
