"""`PathLengths`: the distances that a search from some roots found."""

from __future__ import annotations

import dataclasses
import math
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from ._base import pickles
from ._base.types import Int64Array


class Weighted(NamedTuple):
    """The members of `PathLengths` that a demand decides."""

    load: NDArray[np.float64]
    mean: float
    reachable_mean: float
    std: float


@dataclasses.dataclass(frozen=True, init=False, eq=False, repr=False)
class PathLengths:
    """Shortest-path lengths of a graph, exact or from a sample of roots.

    `path_lengths` and `Network.path_lengths` return one. It is immutable.
    With a demand, `mean`, `reachable_mean`, `std` and `stderr` are weighted by it,
    and `load` is set. The other members stay about the plain graph.

    Attributes
    ----------
    histogram : ndarray of int64
        ``histogram[d]`` counts the (root, other node) pairs at distance d, so
        an exact result counts each pair of nodes twice. ``histogram[0]`` is 0.
    num_nodes : int
        The size of the graph.
    samples : int
        The number of roots; `num_nodes` when exact.
    stderr : float
        The standard error of `reachable_mean`, and so of a finite `mean`. It
        is 0 when exact, and NaN from a single root, which shows no spread.
        With a demand it is also 0 if every node that has demand was a root.

    Examples
    --------
    >>> lengths = dbcm.path_lengths([(0, 1), (1, 2), (2, 3)])
    >>> lengths.wiener, lengths.diameter, lengths.histogram.tolist()
    (10, 3, [0, 6, 4, 2])
    """

    histogram: Int64Array
    num_nodes: int
    samples: int
    stderr: float
    _weighted = cast("Weighted | None", None)  # without an annotation, so that it is no field

    def __init__(
        self,
        histogram: Int64Array,
        num_nodes: int,
        samples: int,
        stderr: float,
        *,
        weighted: Weighted | None = None,
    ) -> None:
        histogram.setflags(write=False)
        vars(self).update(histogram=histogram, num_nodes=num_nodes, samples=samples, stderr=stderr)
        if weighted is not None:
            weighted.load.setflags(write=False)
            vars(self).update(_weighted=weighted)

    @property
    def load(self) -> NDArray[np.float64] | None:
        """The share of the demand at each distance; None without a demand.

        It is as long as `histogram`, and sums to 1 less the share that has no path.
        """
        return None if self._weighted is None else self._weighted.load

    @property
    def exact(self) -> bool:
        """Whether every node was a root."""
        return self.samples == self.num_nodes

    @property
    def connected(self) -> bool:
        """Whether the graph is connected. This is certain even from one root."""
        return self._totals()[0] == self.samples * (self.num_nodes - 1)

    @property
    def mean(self) -> float:
        """The average shortest-path length; infinite if the graph is disconnected.

        With a demand it is infinite only if a pair that has demand has no path.
        """
        if self._weighted is not None:
            return self._weighted.mean
        pairs, total = self._totals()
        connected = pairs == self.samples * (self.num_nodes - 1)
        return self._per_pair(total, pairs) if connected else math.inf

    @property
    def reachable_mean(self) -> float:
        """The average over the pairs that a path joins; NaN if no root has a neighbour."""
        if self._weighted is not None:
            return self._weighted.reachable_mean
        pairs, total = self._totals()
        return self._per_pair(total, pairs)

    @property
    def std(self) -> float:
        """The standard deviation of the distance over the pairs that a path joins."""
        if self._weighted is not None:
            return self._weighted.std
        pairs, total = self._totals()
        squares = sum(count * d * d for d, count in enumerate(self.histogram.tolist()))
        return math.sqrt(self._per_pair(pairs * squares - total**2, pairs**2))

    @property
    def diameter(self) -> int | float | None:
        """The longest distance: None unless exact, infinite if disconnected."""
        return self._if_exact(len(self.histogram) - 1)

    @property
    def wiener(self) -> int | float | None:
        """The sum of distances, each pair once: None unless exact, infinite if disconnected."""
        return self._if_exact(self._totals()[1] // 2)

    def _per_pair(self, total: int, pairs: int) -> float:
        if pairs == 0:
            return 0.0 if self.num_nodes == 1 else math.nan
        return total / pairs

    def _if_exact(self, value: int) -> int | float | None:
        if not self.exact:
            return None
        return value if self.connected else math.inf

    def _totals(self) -> tuple[int, int]:
        """Count the pairs and sum their distances, in integers that cannot overflow."""
        pairs = total = 0
        for count in self.histogram.tolist()[::-1]:
            total += pairs
            pairs += count
        return pairs, total

    def __repr__(self) -> str:
        return f"<PathLengths: mean {describe_mean(self)}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PathLengths):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[object, ...]:
        key = self.num_nodes, self.samples, self.histogram.tobytes()
        if self._weighted is None:
            return key
        load, *averages = self._weighted
        return *key, load.tobytes(), repr(averages)  # as text, NaN equals NaN

    def __getstate__(self) -> dict[str, Any]:
        fields = dict(vars(self))
        weighted = fields.pop("_weighted", None)
        if weighted is None:
            return pickles.pack(**fields)
        return pickles.pack(version=2, **fields, **weighted._asdict())

    def __setstate__(self, state: dict[str, Any]) -> None:
        fields = pickles.unpack(state)
        if "load" in fields:
            fields["_weighted"] = Weighted(*map(fields.pop, Weighted._fields))
        vars(self).update(fields)


def describe_mean(lengths: PathLengths) -> str:
    """Return the mean as text, with its error and how it was measured."""
    text = f"{lengths.reachable_mean:.6g}"
    if not lengths.exact:
        text += f" ± {lengths.stderr:.2g}"
    if lengths.mean == math.inf:
        text = f"inf ({text} where reachable)"
    if lengths.load is not None:
        text += ", weighted by demand"
    return f"{text}, " + ("exact" if lengths.exact else f"from {lengths.samples:,} roots")
