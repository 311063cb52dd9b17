"""Tables of coordinates."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import words
from .nodes import find_node_column, for_each_node, split_header
from .numbers import are_numbers, is_number, read_numbers, refuse_where
from .roster import whole_number
from .table import HOW_TO_CHOOSE, Table

_GLOBE = (words.LONGITUDE, words.LATITUDE)
_PLANE = (words.X, words.Y)


def read_positions(table: Table, metric: str | None) -> tuple[dict[Any, list[float]], str]:
    """Return the coordinates of each node, and the metric, which the header may imply."""
    table = split_header(table)
    chosen = table.chosen_columns()
    globe, plane = (_find_axes(table, axes, chosen) for axes in (_GLOBE, _PLANE))
    metric = metric or ("haversine" if globe else "euclidean")
    columns = (globe or plane) if metric == "haversine" else (plane or globe)
    if chosen and metric != "haversine":
        columns = chosen
    elif plane and metric != "haversine":
        columns = plane + words.named(table.header, words.Z)[:1]
    is_named = bool(columns)
    columns = columns or chosen
    node = None if not columns and _is_bare(table) else find_node_column(table, columns)
    columns = columns or _guess_columns(table, node)
    points = read_numbers(table, columns, small=metric == "haversine")
    refuse_where(table, columns, ~np.isfinite(points), "a coordinate must be a finite number")
    if metric == "haversine":
        _check_globe(table, columns, points, is_named)
    return for_each_node(table, node, points.tolist(), "position"), metric


def _find_axes(table: Table, axes: tuple[frozenset[str], ...], chosen: list[int]) -> list[int]:
    """Return the two columns that are named as these axes, or none."""
    names = [name if not chosen or i in chosen else "" for i, name in enumerate(table.header)]
    first, second = (words.named(names, axis) for axis in axes)
    if len(first) == len(second) == 1 and first != second:
        return first + second
    if axes is _GLOBE and (first or second) and not (chosen and len(chosen) == 1):
        if len(chosen) == 2 and len(first + second) == 1:  # the other is what is left
            rest = [i for i in chosen if i not in first + second]
            return (first or rest) + (second or rest)
        raise table.unclear("one longitude and one latitude", _suggest(table, first + second))
    return []


def _suggest(table: Table, columns: list[int]) -> list[int]:
    numeric = [i for i in table.data_columns()[::-1] if are_numbers(table.column(i))]
    return list(dict.fromkeys(columns + numeric))[:2]


def _is_bare(table: Table) -> bool:
    """Tell rows of nothing but coordinates, whose first column cannot be the nodes' numbers."""
    first = table.column(0)
    if table.header or not all(map(is_number, first)) or table.roster.has_most(first):
        return False
    return any(whole_number(cell) is None for cell in first)


def _guess_columns(table: Table, node: int | None) -> list[int]:
    """Return the columns of numbers, with a warning unless they are plainly x and y."""
    columns = [i for i in table.data_columns() if i != node and are_numbers(table.column(i))]
    if not columns or len(columns) > (2 if table.header else 3):
        raise table.unclear("the coordinates", columns[-2:])
    if table.header or len(columns) != 2:
        names = ", ".join(repr(table.header[i]) if table.header else str(i) for i in columns)
        table.warn(
            f"the columns {names} were read as the coordinates; name them x and y, or lon and "
            f"lat, or {HOW_TO_CHOOSE} {table.name}:1,2"
        )
    return columns


def _check_globe(table: Table, columns: list[int], points: Any, is_named: bool) -> None:
    if len(columns) != 2:
        raise table.error(
            None,
            f"haversine needs a longitude and a latitude, but there are {len(columns)} columns",
        )
    hint = "" if is_named else " (the longitude comes first, unless a header says lat and lon)"
    for axis, word, limit in ((1, "latitude", 90), (0, "longitude", 360)):
        beyond = np.abs(points[:, [axis]]) > limit
        refuse_where(table, [columns[axis]], beyond, f"a {word} must be within ±{limit}°{hint}")
    if not is_named:
        table.warn(
            f"the coordinates have no names, so {points[0, 0]:g} and {points[0, 1]:g} were read as "
            "a longitude and a latitude; if it is the other way round, name them lat and lon"
        )
