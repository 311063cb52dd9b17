"""`Ruler`: the lengths of a network's edges."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.types import Int32Array
from .._native.memory import check_memory

# In the order of their numbers in ``dbcm_problem``.
METRICS = ("euclidean", "manhattan", "haversine")

_EARTH_RADIUS_KM = 6371.0


class Ruler(NamedTuple):
    """Either (N, d) `positions` with their `metric`, or (N, N) `lengths`, in node order."""

    positions: NDArray[np.float64] | None
    metric: str
    lengths: NDArray[np.float64] | None

    def measure(self, edges: Int32Array) -> NDArray[np.float64]:
        """Return the length of each edge of an (M, 2) array of node numbers."""
        check_memory(80 * len(edges))
        u, v = edges.T
        if self.lengths is not None:
            return np.asarray(self.lengths[u, v])
        assert self.positions is not None
        if self.metric == "haversine":
            return _great_circle(self.positions[u], self.positions[v])
        total = np.zeros(len(edges))
        for axis in self.positions.T:
            step = axis[u] - axis[v]
            total += np.abs(step) if self.metric == "manhattan" else step * step
        return total if self.metric == "manhattan" else np.sqrt(total)


def _great_circle(start: NDArray[np.float64], end: NDArray[np.float64]) -> NDArray[np.float64]:
    east, north = (np.sin(np.radians(end - start) / 2) ** 2).T
    haversine = north + np.cos(np.radians(start[:, 1])) * np.cos(np.radians(end[:, 1])) * east
    return np.asarray(2 * _EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1))))
