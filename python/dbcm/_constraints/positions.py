"""Reading ``positions``: coordinates for each node."""

from __future__ import annotations

import itertools
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.types import Labels
from .._inputs.arguments import is_row
from .._inputs.nodes import Nodes, node_values
from .._native.calls import name_node
from .._native.memory import check_memory
from .values import Values, is_missing, read_only, split, to_floats

# Words in a column's name, and the column of (longitude, latitude) that they stand for.
# The earlier words count first, since a merge of frames makes names such as "lat_x".
_AXES = (({"lon", "long", "lng", "longitude"}, 0), ({"lat", "latitude"}, 1), ({"x"}, 0), ({"y"}, 1))
_NODE_COLUMNS = {"id", "index", "label", "name", "node", "node_id", "unnamed: 0", "vertex"}


def as_positions(positions: Any, metric: str) -> Values | str | None:
    """Check and copy the argument. An attribute's name stays a name."""
    if positions is None or isinstance(positions, str):
        return None if positions is None else str(positions)
    columns = list(getattr(positions, "columns", ()))
    for column in columns:
        if str(column).lower() in _NODE_COLUMNS:
            raise ValueError(
                f"positions has the column {column!r}, which is no coordinate; "
                f"pass `frame.set_index({column!r})`, or select the coordinates"
            )
    entries, names = split("positions", positions)
    return Values(_read(entries, names, metric, columns), names)


def positions_of(positions: Values | str, metric: str, nodes: Nodes) -> NDArray[np.float64]:
    """Return an (N, d) array in a network's node order."""
    if isinstance(positions, str):
        return _read(node_values("positions", positions, nodes), nodes.labels, metric, ())
    return positions.in_order("positions", nodes)


def _read(
    entries: Any, labels: Labels | None, metric: str, columns: Sequence[Any]
) -> NDArray[np.float64]:
    points = _to_points(entries, labels)
    if points.shape[1] == 0:
        raise ValueError("positions must give each node at least one coordinate")
    finite = np.isfinite(points).all(axis=1)
    if not finite.all():
        node = int(finite.argmin())
        raise ValueError(
            f"the position of {name_node(node, labels)} is {tuple(points[node].tolist())}, "
            "but coordinates must be finite; fill in missing values"
        )
    if metric == "haversine":
        points = _on_globe(points, labels, columns or _field_names(entries))
    _check_extent(points)
    return read_only(np.array(points, order="C"))


def _to_points(entries: Any, labels: Labels | None) -> NDArray[np.float64]:
    if isinstance(entries, np.ndarray):
        check_memory(24 * entries.size)
        if entries.ndim > 2:
            raise ValueError(f"positions must have the shape (N, d), not {entries.shape}")
        if entries.dtype.kind in "iuf":
            return np.asarray(entries[:, None] if entries.ndim == 1 else entries, np.float64)
        entries = entries.tolist()
    check_memory(160 * len(entries))
    rows = list(map(_coordinates, entries))
    width = len(rows[0])
    for node, row in enumerate(rows):
        if len(row) == 1 and is_missing(row[0]):
            raise ValueError(
                f"positions is missing for {name_node(node, labels)}: it is {row[0]!r}"
            )
        if len(row) != width:
            raise ValueError(
                f"positions must give every node as many coordinates, but {name_node(0, labels)} "
                f"has {width} and {name_node(node, labels)} has {len(row)}: {entries[node]!r}"
            )
    flat = list(itertools.chain.from_iterable(rows))
    floats = to_floats("positions", flat, lambda index: name_node(index // width, labels))
    return floats.reshape(len(rows), width)


def _coordinates(entry: Any) -> Sequence[Any]:
    if isinstance(entry, (tuple, list)):
        return entry
    ordered = is_row(entry) and not isinstance(entry, (Mapping, set, frozenset))
    return tuple(entry) if ordered else (entry,)


def _field_names(entries: Any) -> Sequence[Any]:
    """Return the names of the coordinates in a structured array or in named tuples."""
    if isinstance(entries, np.ndarray):
        return entries.dtype.names or ()
    return getattr(entries[0], "_fields", ())


def _on_globe(
    points: NDArray[np.float64], labels: Labels | None, columns: Sequence[Any]
) -> NDArray[np.float64]:
    """Return the points as (longitude, latitude)."""
    if points.shape[1] != 2:
        raise ValueError(
            "metric='haversine' needs two coordinates for each node, (longitude, latitude), "
            f"but positions has {points.shape[1]}"
        )
    if len(columns) == 2 and _latitude_comes_first(columns):
        points = points[:, ::-1]
    for axis, word, limit in ((1, "latitude", 90), (0, "longitude", 360)):
        beyond = np.abs(points[:, axis]) > limit
        if beyond.any():
            node = int(beyond.argmax())
            raise ValueError(
                f"the {word} of {name_node(node, labels)} is {points[node, axis]}, beyond "
                f"±{limit}°; metric='haversine' takes (longitude, latitude) in degrees, so the "
                "order may be swapped, or the coordinates projected and meant for 'euclidean'"
            )
    return points


def _latitude_comes_first(columns: Sequence[Any]) -> bool:
    first, second = map(_axis, columns)
    if first is not None and first == second:
        raise ValueError(
            f"positions has the columns {columns[0]!r} and {columns[1]!r}, but "
            "metric='haversine' needs one longitude and one latitude; select or rename them"
        )
    return first == 1 or second == 0


def _axis(column: object) -> int | None:
    words = {word.lower() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", str(column))}
    return next((axis for known, axis in _AXES if words & known), None)


def _check_extent(points: NDArray[np.float64]) -> None:
    with np.errstate(over="ignore"):
        diagonal_squared = np.square(np.ptp(points, axis=0)).sum()
    if not np.isfinite(diagonal_squared):
        raise ValueError(
            f"positions has coordinates as large as {np.abs(points).max():g}, "
            "so lengths would overflow; use a larger unit"
        )
