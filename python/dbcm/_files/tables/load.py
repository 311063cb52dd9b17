"""Making a `Table` of a file's cells."""

from __future__ import annotations

import dataclasses
from collections import Counter

from ..local import LocalFile
from ..options import ReadOptions
from ..read import read_cells
from .numbers import is_number
from .roster import Roster
from .table import Row, Table
from .words import is_familiar

_MOST_TITLES = 40


def load_table(file: LocalFile, options: ReadOptions, part: str | None, roster: Roster) -> Table:
    """Return the rows of a file, without its comments and the titles above them."""
    detects = not options.delimiter
    try:
        table = _read(file, options, part, roster)
    except ValueError as error:
        if 'could be parted at ";" or at commas' not in str(error):
            raise
        options.delimiter = ord(";")  # as in "0,5;1,5"; if not, the cells will be refused
        table = _read(file, options, part, roster)
    if detects and not options.delimiter and _may_have_decimal_commas(table):
        options.delimiter = ord(" ")
        if _names_nodes(other := _read(file, options, part, roster)):
            table = other
    return dataclasses.replace(table, rows=table.rows[_count_titles(table) :])


def _read(file: LocalFile, options: ReadOptions, part: str | None, roster: Roster) -> Table:
    found, delimiter = read_cells(file, options, part)
    rows: list[Row] = []
    comments = []
    for line, cells, marked in found:
        if not marked or roster.has(cells[0]):  # a node may be called "#1"
            rows.append(Row(line, cells))
        elif not rows:
            comments.append(Row(line, cells))
    return Table(file.name, roster, rows, delimiter, comments=comments)


def _names_nodes(table: Table) -> bool:
    return table.roster.has_most([row.cells[0] for row in table.rows[len(table.rows) // 2 :]])


def _may_have_decimal_commas(table: Table) -> bool:
    """Tell whether rows such as "Aachen 6,04 50,76" may have been parted at the commas."""
    if table.delimiter != "," or not table.rows or _names_nodes(table):
        return False
    return all(map(is_number, ",".join(table.rows[-1].cells).rsplit(None, 1)[1:] or [""]))


def _count_titles(table: Table) -> int:
    """Count the rows above a familiar header, or else those at the top that fit no column."""
    rows, titles = table.rows, 0
    widths = Counter(row.filled() for row in rows[len(rows) // 2 :])
    width = max(widths, key=widths.__getitem__, default=0)
    for i, row in enumerate(rows[:_MOST_TITLES]):
        fits = row.filled() == width or (len(row.cells) == width - 1 and row.filled() > 1)
        if _may_be_data(table, row, fits):
            break
        if fits and is_familiar(row.cells):
            return i
        if i + 1 == len(rows):
            break
        stands_apart = row.filled() == 1 or rows[i + 1].line > row.line + 1
        if stands_apart and not fits and not is_familiar(row.cells[1:]):
            titles = i + 1
    return titles


def _may_be_data(table: Table, row: Row, fits: bool) -> bool:
    telling = row.cells if fits else row.cells[: 1 if table.delimiter == " " else 2]
    return any(table.roster.has(cell) or is_number(cell) for cell in telling)
