"""Telling a table's header from its first row of data."""

from __future__ import annotations

import dataclasses
import re
from collections import Counter

from .numbers import is_number
from .table import Row, Table
from .words import is_familiar, is_index, is_known

_COMMENT_MARK = re.compile(r"^[#%\s]+((?i:columns?|fields|format|header)\s*[:=]\s*)?")


def split(table: Table) -> Table:
    """Return a table with its header apart from its rows, which must line up."""
    if table.header or not table.rows:
        return table
    first, *rest = table.rows
    if _is_numbered_header(table, first):
        return _checked(table, [], rest if first.cells[0] else _without_index(table, rest))
    if not _is_header(table, first):
        return _checked(table, _comment_header(table), table.rows)
    header = first.cells[: first.filled()]
    rest = [row for row in rest if row.cells != first.cells]  # as in joined files
    if table.delimiter != "," and rest and all(row.filled() == len(header) + 1 for row in rest):
        header = ["", *header]  # R leaves out the name of its row names
    if not is_familiar(header) and not table.chosen:
        _doubt(table, first, rest)
    return _checked(table, header, rest)


def _is_numbered_header(table: Table, row: Row) -> bool:
    """Tell the column names 0, 1, 2 of pandas, where they cannot be data."""
    names = row.cells[1:] if not row.cells[0] else row.cells
    if names != list(map(str, range(len(names)))) or len(table.rows) < 2:
        return False
    return not row.cells[0] or not (table.roster.has("0") or is_number(table.rows[1].cells[0]))


def _without_index(table: Table, rows: list[Row]) -> list[Row]:
    """Drop the first column of the rows if it only counts them, and the next names the nodes."""
    counts = [row.cells[0] for row in rows] == list(map(str, range(len(rows))))
    if counts and len(rows[0].cells) > 2 and table.roster.has_most([row.cell(1) for row in rows]):
        return [Row(row.line, row.cells[1:]) for row in rows]
    return rows


def _is_header(table: Table, row: Row) -> bool:
    """Tell a row without numbers and nodes. In "name,x,y", x and y may be nodes too."""
    if any(map(is_number, row.cells)):
        return False
    nodes = [table.roster.has(cell) for cell in row.cells]
    known = all(is_known(cell) or is_index(cell) for cell in row.cells)
    return not any(nodes) or (known and not nodes[0] and is_familiar(row.cells[:1]))


def _doubt(table: Table, header: Row, rows: list[Row]) -> None:
    """Speak up if an unfamiliar header could be a row of unknown nodes."""
    if not rows:
        raise table.error(header, table.roster.lacks(header.cells[0]))
    if not any(map(is_number, rows[0].cells)):
        table.warn(
            f"line {header.line} was read as a header, since {header.cells[0]!r} and the rest of "
            "it are no nodes; correct it if it is data, or name the columns source and target, "
            "or node and side"
        )


def _comment_header(table: Table) -> list[str]:
    """Return the names in a comment such as "# node lat lon"."""
    width = table.rows[0].filled()
    for comment in reversed(table.comments):
        names = [_COMMENT_MARK.sub("", comment.cells[0]), *comment.cells[1 : comment.filled()]]
        if table.delimiter == " " or len(names) == 1:
            names = re.findall(r"[^\s,;]+", _COMMENT_MARK.sub("", " ".join(comment.cells)))
        if len(names) == width and is_familiar(names) and not any(map(is_number, names)):
            return names
    return []


def _checked(table: Table, header: list[str], rows: list[Row]) -> Table:
    """Refuse a row whose cells may have slipped into other columns."""
    width = len(header) or Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for row in rows:
        if row.filled() > width or (table.delimiter == " " and len(row.cells) < width):
            raise table.error(
                row,
                f"it has {row.filled()} cells, but the table has {width} columns; mend the line, "
                "and put quotes around a name or a number that holds the delimiter",
            )
    return dataclasses.replace(table, header=header, rows=rows)
