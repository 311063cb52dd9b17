"""Where a drawing puts the nodes: on rings by degree, or at given positions."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array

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
