"""Values for each node, held apart from any graph."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Hashable, Iterable
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._inputs.nodes import Nodes, as_sequence, by_label, node_values
from .._native.memory import check_memory


class Values(NamedTuple):
    """A read-only array with a row for each node.

    The rows go by `names`, or without them by position. With `groups`, the array indexes them.
    """

    array: NDArray[Any]
    names: tuple[Hashable, ...] | None
    groups: tuple[Hashable, ...] | None = None

    def in_order(self, argument: str, nodes: Nodes) -> NDArray[Any]:
        """Return the row of each node of a network."""
        if self.names is None:
            return np.asarray(node_values(argument, self.array, nodes))
        return self.array[self.rows(argument, nodes)]

    def rows(self, argument: str, nodes: Nodes) -> NDArray[np.intp]:
        """Return the number of the row that is named after each node."""
        row = {name: i for i, name in enumerate(self.names or ())}
        return np.array(node_values(argument, row, nodes, spare=True), np.intp)

    def summary(self) -> Hashable:
        """Return what equal values share, whatever the order of their names."""
        return self.array.shape, None if self.names is None else frozenset(self.names)

    def equals(self, other: Values, *, square: bool) -> bool:
        """Compare node by node. The columns of a `square` array are nodes too."""
        if self.summary() != other.summary():
            return False
        theirs = other.array
        if self.names is not None:
            rows = other.rows("values", Nodes(len(self.names), self.names))
            theirs = theirs[np.ix_(rows, rows) if square else rows]
        if self.groups is not None and other.groups is not None:
            number = {group: i for i, group in enumerate(self.groups)}
            theirs = np.array([number.get(group, -1) for group in other.groups])[theirs]
        return np.array_equal(self.array, theirs)


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    """Lock an array, and return a view of it that cannot be unlocked."""
    array.setflags(write=False)
    return array.view()


def split(argument: str, values: Any) -> tuple[Any, tuple[Hashable, ...] | None]:
    """Return the values as a list or an array, and their labels if they go by label."""
    mapping = by_label(argument, values)
    entries = as_sequence(argument, values) if mapping is None else list(mapping.values())
    if len(entries) == 0:
        raise ValueError(
            f"{argument} is empty, but it needs a value for each node; "
            "if it comes from a node attribute, check the attribute's name"
        )
    return entries, None if mapping is None else plain(mapping)


def plain(names: Iterable[Any]) -> tuple[Hashable, ...]:
    """Return names without NumPy's scalars, which would tie a pickle to NumPy's format."""
    return tuple(map(_plain, names))


def _plain(name: Any) -> Any:
    if type(name) is tuple:
        return plain(name)
    return name.item() if isinstance(name, np.generic) else name


def is_missing(value: Any) -> bool:
    """Tell whether a value is None, NaN, or pandas's NA or NaT."""
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return isinstance(value, (float, Decimal)) and math.isnan(value)


def to_floats(argument: str, entries: list[Any], where: Callable[[int], str]) -> NDArray[Any]:
    """Return numbers as floats, with NaN for a missing one. `where` words an entry's place."""
    check_memory(16 * len(entries))
    odd = {kind for kind in set(map(type, entries)) if not _is_number(kind)}
    if odd:
        for index, entry in enumerate(entries):
            if type(entry) in odd and not is_missing(entry):
                raise _refuse_entry(argument, entry, where(index))
        entries = [math.nan if type(entry) in odd else entry for entry in entries]
    try:
        return np.array(entries, np.float64)
    except OverflowError:
        raise ValueError(f"{argument} has a number too large for a float; scale it down") from None


def _is_number(kind: type) -> bool:
    return kind is not bool and issubclass(kind, (numbers.Real, Decimal))


def _refuse_entry(argument: str, entry: object, where: str) -> TypeError:
    problem = f"{argument} must hold numbers, but it has {entry!r} for {where}"
    if isinstance(entry, (str, bytes)):
        return TypeError(
            f"{problem}, which is text; convert numbers with float() or `.astype(float)`, and "
            "make a table's column of node names its index"
        )
    return TypeError(f"{problem}, which is a {type(entry).__name__}")
