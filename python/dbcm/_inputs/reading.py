"""What the ``weight`` and ``directed`` arguments ask of the code that reads a graph."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from .arguments import is_row


class Reading(NamedTuple):
    """How to read a graph. At most one of `key` and `given` is set."""

    key: Hashable = None  # True for the input's own lengths, or the name under which it has them
    given: Any = None  # lengths from outside it: a sequence, a {(u, v): length} or a function
    directed: bool | None = None
    offered: bool = False  # whether the caller takes lengths and direction at all

    @property
    def weighted(self) -> bool:
        """Whether lengths are wanted."""
        return self.key is not None or self.given is not None

    def admit(self, directed: bool, conversion: str) -> bool:
        """Return a graph object's direction, if the caller can work with it."""
        if directed and not self.offered:
            raise refuse_directed(conversion)
        return bool(directed)

    def hint(self, advice: str) -> str:
        """Return advice about ``weight`` or ``directed``, or nothing if the caller has neither."""
        return advice if self.offered else ""


UNDIRECTED = Reading()
AS_IT_IS = Reading(offered=True)

SAY_DIRECTION = (
    "say directed=True if these are arcs, or directed=False to ignore direction "
    "(dbcm.Network takes both)"
)


def as_reading(weight: Any, directed: Any) -> Reading:
    """Check the types of the two arguments."""
    if weight is None and directed is None:  # a small call is mostly checks
        return AS_IT_IS
    if directed is not None:
        if not isinstance(directed, (bool, np.bool_)):
            raise TypeError(f"directed must be None, True or False, not {directed!r}")
        directed = bool(directed)
    if weight is None or isinstance(weight, (bool, np.bool_)):
        return Reading(True if weight else None, None, directed, offered=True)
    if isinstance(weight, (str, int, np.integer)):
        key = weight.item() if isinstance(weight, np.generic) else weight
        return Reading(key, None, directed, offered=True)
    if callable(weight) or (is_row(weight) and not isinstance(weight, (set, frozenset))):
        return Reading(None, weight, directed, offered=True)
    raise TypeError(
        "weight must be the name of an edge attribute, a sequence with a length for each edge, "
        f"a {{(u, v): length}} mapping or True, not {type(weight).__name__}"
    )


def refuse_directed(conversion: str) -> ValueError:
    """Return the error for a directed graph, with the call that makes it undirected."""
    return ValueError(
        f"the graph is directed, but an undirected one is needed here; convert it with {conversion}"
    )


def refuse_asymmetric(
    entry: tuple[object, object], signed: bool, reading: Reading, where: str = ""
) -> ValueError:
    """Return the error for an adjacency matrix with an entry whose mirror image is 0."""
    fault = f"(entry {entry} is set and its mirror image is not)"
    if reading.weighted:  # a sum would double the lengths that are set both ways
        return ValueError(f"the matrix is not symmetric {fault}; {SAY_DIRECTION}")
    total = "abs(A) + abs(A.T)" if signed else "A + A.T"  # signed entries could cancel
    conversion = f"{total} {fault}{where}"
    if not reading.offered:
        return refuse_directed(conversion)
    return ValueError(
        f"the matrix is not symmetric; {SAY_DIRECTION}, or convert it with {conversion}"
    )
