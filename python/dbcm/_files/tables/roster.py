"""`Roster`: finding a network's nodes by the text of a cell."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from decimal import Decimal
from typing import Any

# "1.000" is left out, since it may be a thousand.
_NUMERAL = re.compile(r"(?![1-9]\d{0,2}\.000$)[-+]?\d+(\.\d*)?([eE][-+]?\d{1,2})?", re.ASCII)
_INVISIBLES = str.maketrans("\u00a0\u202f", "  ", "\u200b\ufeff")


class Roster:
    """The labels of a file's nodes, in order, and of those among them that are `used`."""

    def __init__(self, labels: Sequence[Any], used: Sequence[Any] | None = None) -> None:
        self.labels = labels
        self.used = labels if used is None else used
        self._by_text = _unique((_spell(label), label) for label in labels)
        self._by_text |= {label: label for label in labels if isinstance(label, str)}
        self._by_number = _unique((whole_number(str(label)), label) for label in labels)

    def find(self, cell: str) -> Any:
        """Return the label that a cell spells, or None. 3, "3" and "3.0" are spelled alike."""
        label = self._by_text.get(cell)
        return self._by_number.get(whole_number(cell)) if label is None else label

    def has(self, cell: str) -> bool:
        """Tell whether a cell names a node."""
        return self.find(cell) is not None

    def has_most(self, cells: Sequence[str]) -> bool:
        """Tell whether more than half of the cells name nodes."""
        return 2 * sum(map(self.has, cells)) > len(cells)

    def twin(self, cell: str) -> Any:
        """Return a label that differs from a cell only in letter case, or None."""
        key = cell.casefold()
        return next((v for text, v in self._by_text.items() if text.casefold() == key), None)

    def lacks(self, cell: str) -> str:
        """Word the fault of a cell that names no node."""
        if not cell:
            return "a node's name is missing; fill it in"
        if (twin := self.twin(cell)) is not None:
            return f"the network has no node {cell!r}; write {twin!r} if that is meant"
        return f"the network has no node {cell!r}; its nodes are named like {self.examples()}"

    def examples(self) -> str:
        """Return the first few labels."""
        return ", ".join(map(repr, self.labels[:3]))


def whole_number(cell: str) -> int | None:
    """Return the whole number that a cell spells, or None."""
    if len(cell) > 100 or not _NUMERAL.fullmatch(cell):
        return None
    value = Decimal(cell)
    return int(value) if value == int(value) else None


def _spell(label: Hashable) -> str:
    """Return a label as the reader of a table would clean it."""
    return unicodedata.normalize("NFC", str(label).translate(_INVISIBLES)).strip()


def _unique(items: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    """Map each key to its label, but a key that several labels share to None."""
    found: dict[Any, Any] = {}
    for key, label in items:
        if key is not None:
            found[key] = None if key in found else label
    return found
