"""Where a drawing puts the nodes: on rings by degree, or at given positions."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array
from .._inputs.nodes import Nodes, node_values
from .._native.calls import name_node

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


class Plane(NamedTuple):
    """An (N, 2) array of points, and how much longer a unit of y is drawn than one of x."""

    points: NDArray[np.float64]
    aspect: float = 1.0


def on_rings(degrees: Int32Array) -> Plane:
    """Put each degree on a ring, with room inside it for the nodes of higher degree."""
    order = np.argsort(-degrees, kind="stable")
    _, first, sizes = np.unique(-degrees[order], return_index=True, return_counts=True)
    ring = np.repeat(np.arange(len(sizes)), sizes)
    radius = np.sqrt(first + (sizes - 1) / 2)[ring]
    angle = _GOLDEN_ANGLE * ring + 2 * np.pi * (np.arange(len(order)) - first[ring]) / sizes[ring]
    positions = np.empty((len(order), 2))
    positions[order] = radius[:, None] * np.column_stack((np.cos(angle), np.sin(angle)))
    return Plane(positions / (float(radius.max()) or 1.0))


def on_map(positions: NDArray[np.float64], geographic: bool) -> Plane:
    """Take the first two coordinates. Longitudes get their true scale at the middle latitude."""
    points = np.zeros((len(positions), 2))
    points[:, : positions.shape[1]] = positions[:, :2]
    if not geographic:
        return Plane(points)
    across = points[:, 0] % 360
    if np.ptp(across) < 180 < np.ptp(points[:, 0]):  # a region around the date line
        points[:, 0] = across
    middle = (points[:, 1].min() + points[:, 1].max()) / 2
    return Plane(points, 1 / math.cos(math.radians(min(abs(middle), 80))))


def read_positions(positions: Any, nodes: Nodes) -> NDArray[np.float64]:
    """Return the ``positions`` argument as a finite (N, d) array."""
    values = node_values("positions", positions, nodes, spare=True)
    array = _as_floats(values)
    if array.ndim != 2 or array.shape[1] == 0:
        raise _refuse_rows(values, nodes)
    finite = np.isfinite(array).all(axis=1)
    if not finite.all():
        node = int(finite.argmin())
        raise ValueError(
            f"{name_node(node, nodes.labels)} has position {array[node].tolist()}, "
            "but coordinates must be finite; fill in the missing ones"
        )
    return array


def check_latitudes(positions: NDArray[np.float64], nodes: Nodes) -> None:
    """Refuse positions that cannot be longitude and latitude."""
    beyond = np.flatnonzero(np.abs(positions[:, 1:2]) > 90)
    if len(beyond):
        raise ValueError(
            f"{name_node(beyond[0], nodes.labels)} has latitude {positions[beyond[0], 1]:g}, "
            "beyond 90°; give (longitude, latitude) in degrees, or pass geographic=False"
        )


def _as_floats(values: Any) -> NDArray[np.float64]:
    """Return an empty vector for what is no array of numbers."""
    try:
        return np.asarray(values, np.float64)
    except (TypeError, ValueError, OverflowError):
        return np.empty(0)


def _refuse_rows(values: Any, nodes: Nodes) -> ValueError:
    shape = (len(np.atleast_1d(_as_floats(values[0]))) or -1,)
    node = next((i for i, row in enumerate(values) if _as_floats(row).shape != shape), 0)
    return ValueError(
        f"{name_node(node, nodes.labels)} has position {values[node]!r}, but a position must be "
        "a row of numbers such as (x, y), and equally long for every node"
    )
