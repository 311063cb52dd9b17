"""Reading numbers as any country writes them."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..._native.memory import check_memory
from .table import Row, Table

_SIGNS = str.maketrans("\u2212\u2019", "-'")
# By decimal mark: a number, whose thousands may be parted by the other mark.
_NUMBER = {
    mark: re.compile(
        rf"[-+]?((\d+|[1-9]\d{{0,2}}([ '{other}]\d{{3}})+)([{mark}]\d*)?|[{mark}]\d+)(e[-+]?\d+)?",
        re.ASCII | re.IGNORECASE,
    )
    for mark, other in (".,", ",.")
}
_INFINITE = ("inf", "+inf", "infinity", "∞")


def is_number(cell: str) -> bool:
    """Tell a finite number, with a decimal point or a decimal comma."""
    return bool(_marks(cell))


def are_numbers(cells: Sequence[str]) -> bool:
    """Tell whether at least half of the filled cells are numbers, and any is."""
    count = sum(is_number(cell) or cell.lower() in _INFINITE for cell in cells)
    return count > 0 and 2 * count >= sum(map(bool, cells))


def read_numbers(
    table: Table, columns: Sequence[int], *, small: bool = False
) -> NDArray[np.float64]:
    """Return these columns as an array, with NaN for an empty cell.

    The other cells show whether "1,234" has decimals. It does if the numbers are `small`.
    """
    check_memory(160 * len(table.rows) * len(columns))
    marks = {cell: _marks(cell) for row in table.rows for cell in map(row.cell, columns)}
    shown = {found for found in marks.values() if len(found) == 1}
    has_whole = any(cell.isdecimal() for cell in marks)
    values = {"": math.nan}

    def parse(row: Row, cell: str) -> float:
        if cell.lower() in _INFINITE:
            return math.inf
        if not marks[cell]:
            raise table.error(row, f"{cell!r} is not a number; write it in digits, without a unit")
        mark = marks[cell]
        if len(mark) > 1 and (own := cell.strip("+-\u2212 '0123456789")) in _NUMBER:
            mark = own if small else _settle(own, shown, table.delimiter, has_whole)
        if not mark:
            raise table.error(
                row,
                f"{cell!r} could have decimals or a thousands separator; write it without a "
                "separator of thousands, or with a fourth decimal",
            )
        return float(re.sub(rf"[^-\deE{mark[0]}]", "", cell.translate(_SIGNS)).replace(",", "."))

    array = np.empty((len(table.rows), len(columns)))
    for i, row in enumerate(table.rows):
        cells = list(map(row.cell, columns))
        values.update({cell: parse(row, cell) for cell in cells if cell not in values})
        array[i] = list(map(values.__getitem__, cells))
    return array


def refuse_where(table: Table, columns: Sequence[int], bad: NDArray[np.bool_], rule: str) -> None:
    """Raise for the first of the cells that are marked as `bad`."""
    if bad.any():
        i, j = np.argwhere(bad)[0].tolist()
        row = table.rows[i]
        cell = row.cell(columns[j])
        raise table.error(row, f"{rule}, but it is {repr(cell) if cell else 'missing'}")


def read_amounts(table: Table, columns: Sequence[int], *, sparse: bool) -> NDArray[np.float64]:
    """Return columns of demand. If they are `sparse`, an empty cell is 0."""
    amounts = read_numbers(table, columns)
    if sparse:
        amounts[np.isnan(amounts)] = 0
    valid = np.isfinite(amounts) & (amounts >= 0)
    refuse_where(table, columns, ~valid, "an amount must be finite and at least 0")
    return amounts


def _marks(cell: str) -> str:
    """Return the decimal marks under which a cell is a number."""
    cell = cell.translate(_SIGNS)
    return "".join(mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(cell))


def _settle(own: str, shown: set[str], delimiter: str, has_whole: bool) -> str:
    """Return the decimal mark for a cell such as 1.234 or 1,234, or "" if that is unclear."""
    if shown:
        return next(iter(shown)) if len(shown) == 1 else ""
    if delimiter == ";":  # the mark of countries that write 1.234,5
        return "" if own == "." and has_whole else own
    return "." if own == "." else ""
