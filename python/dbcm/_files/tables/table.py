"""`Table`: rows of cells about a network's nodes, and errors that name their lines."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..._base.warn import warn
from .roster import Roster
from .words import is_index

HOW_TO_CHOOSE = "add a colon and the columns to the file's name, as in"


class Row(NamedTuple):
    """The cells of a line. A row of node attributes has line 0, and starts with its node."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """Return the cell in a column, or "" beyond the row's end."""
        return self.cells[column] if column < len(self.cells) else ""

    def filled(self) -> int:
        """Return the number of cells up to the last that is not empty."""
        return next((i for i in range(len(self.cells), 0, -1) if self.cells[i - 1]), 0)


@dataclasses.dataclass(frozen=True)
class Table:
    """A file's rows. Until `header.split` has run, they start with any header."""

    name: str
    roster: Roster
    rows: list[Row]
    delimiter: str = ","
    header: Sequence[str] = ()
    comments: Sequence[Row] = ()  # those above the rows
    chosen: Sequence[str] = ()  # the columns that the user named
    node_column: int | None = None  # if it is certain

    def error(self, row: Row | None, message: str) -> ValueError:
        """Return the error for a fault in a row, or in the whole table."""
        if row is None:
            return ValueError(f"{self.name}: {message}")
        place = f"line {row.line}" if row.line else f"node {row.cells[0]!r}"
        return ValueError(f"{self.name}: {place}: {message}")

    def warn(self, message: str) -> None:
        """Warn of an assumption."""
        warn(f"{self.name}: {message}")

    def node(self, row: Row, column: int) -> Any:
        """Return the label of the node in a cell."""
        label = self.roster.find(row.cell(column))
        if label is None:
            raise self.error(row, self.roster.lacks(row.cell(column)))
        return label

    def column(self, column: int) -> list[str]:
        """Return the cells of a column."""
        return [row.cell(column) for row in self.rows]

    def width(self) -> int:
        """Return the number of columns."""
        return max(len(self.header), max(map(Row.filled, self.rows), default=0))

    def data_columns(self) -> list[int]:
        """Return the columns that are neither empty nor headed as row numbers."""
        return [
            i
            for i in range(self.width())
            if (not is_index(self.header[i]) if self.header else any(self.column(i)))
        ]

    def chosen_columns(self, *counts: int) -> list[int]:
        """Return the columns that the user named, if there are as many as one of `counts`."""
        if self.chosen and counts and len(self.chosen) not in counts:
            wanted = " or ".join(map(str, counts))
            raise self.error(None, f"{len(self.chosen)} columns are named, but it takes {wanted}")
        return list(map(self._find_column, self.chosen))

    def _find_column(self, name: str) -> int:
        folded = [cell.casefold() for cell in self.header]
        if name in self.header:
            return self.header.index(name)
        if name.casefold() in folded:
            return folded.index(name.casefold())
        if name.isdecimal() and int(name) < self.width():
            return int(name)
        raise self.error(None, f"there is no column {name!r}; {self.describe_columns()}")

    def describe_columns(self) -> str:
        """Word what the columns are."""
        if not self.header:
            return f"it has {self.width()} columns, counted from 0, and no header"
        return f"its columns are {', '.join(repr(name) for name in self.header[:12] if name)}"

    def unclear(self, what: str, columns: Sequence[int]) -> ValueError:
        """Return the error for a table in which these columns may be `what` is sought."""
        names = ",".join(self.header[i] if self.header else str(i) for i in columns)
        advice = f"{HOW_TO_CHOOSE} {self.name}:{names}" if columns else "add them"
        return self.error(None, f"cannot find {what}: {self.describe_columns()}; {advice}")

    def in_node_order(self) -> Sequence[Any]:
        """Return the labels for rows that name no nodes, with a warning if the order may differ."""
        labels = self.roster.labels
        if len(self.rows) != len(labels):
            raise self.error(
                None,
                f"it names no nodes, and has {len(self.rows)} rows for {len(labels)} nodes; "
                f"add a column with names such as {self.roster.examples()}",
            )
        if not all(isinstance(v, int) for v in labels) or list(labels) != sorted(labels):
            self.warn(
                "it names no nodes, so its rows were taken in the order of the network's file: "
                f"{self.roster.examples()} and so on; add a column of names to be sure"
            )
        return labels
