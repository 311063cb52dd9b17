"""`Rules`: the checked contents of a `Constraints`."""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from .._base import pickles
from .._base.checks import check_real
from .._inputs.nodes import Nodes
from .._inputs.pairs import Pairs, among, locate
from .._native.calls import name_node
from .lengths import lengths_of
from .positions import positions_of
from .ruler import Ruler
from .values import Values, plain


class Rules(NamedTuple):
    """One field for each keyword. A string in `sides` or `positions` names an attribute."""

    keep: Pairs
    forbid: Pairs
    allow: Pairs | None = None
    sides: Values | str | None = None
    positions: Values | str | None = None
    metric: str = "euclidean"
    lengths: Values | None = None
    max_length: float | None = None
    total_length: float | None = None
    max_changes: int | None = None
    bridgeless: bool = False

    def given(self) -> dict[str, Any]:
        """Return the fields that differ from their keyword's default."""
        return {name: value for name, value in self._asdict().items() if _is_set(name, value)}

    def limits(self) -> dict[str, float]:
        """Return those of `max_length` and `total_length` that limit anything."""
        limits = {"max_length": self.max_length, "total_length": self.total_length}
        return {name: x for name, x in limits.items() if x is not None and x < math.inf}

    def ruler(self, nodes: Nodes, directed: bool) -> Ruler | None:
        """Return what measures a network's edges, if there are positions or lengths."""
        if self.positions is not None:
            return Ruler(positions_of(self.positions, self.metric, nodes), self.metric, None)
        if self.lengths is not None:
            return Ruler(None, self.metric, lengths_of(self.lengths, nodes, directed))
        return None

    def summary(self) -> Hashable:
        """Return what equal rules share: all but the entries of their `Values`."""
        return tuple((name, _summary(value)) for name, value in self.given().items())

    def equals(self, other: Rules) -> bool:
        """Compare, whatever the order in which pairs and labels are listed."""
        return self.summary() == other.summary() and all(
            value.equals(getattr(other, name), square=name == "lengths")
            for name, value in self.given().items()
            if isinstance(value, Values)
        )


def _is_set(name: str, value: Any) -> bool:
    if name in ("keep", "forbid"):
        return len(value.ends) > 0
    if name == "metric":
        return bool(value != "euclidean")
    return value is not None and value is not False


def _summary(value: Any) -> Any:
    if isinstance(value, Pairs):
        return frozenset(value.by_label())
    return value.summary() if isinstance(value, Values) else value


def check_limit(name: str, limit: object) -> float | None:
    """Return a limit on length as a float. Unlike other numbers it may be infinite."""
    if limit is None:
        return None
    if isinstance(limit, (float, np.floating)) and limit == math.inf:
        return math.inf
    return check_real(name, limit, 0)


def check_together(rules: Rules) -> None:
    """Refuse keywords that contradict each other, or that lack another."""
    if rules.positions is not None and rules.lengths is not None:
        raise ValueError("positions and lengths both say how long an edge is; pass only one")
    if rules.positions is None and rules.metric != "euclidean":
        raise ValueError(
            f"metric={rules.metric!r} measures between positions; pass positions=, or leave it out"
        )
    for name in ("max_length", "total_length"):
        if getattr(rules, name) is not None and rules.positions is None and rules.lengths is None:
            raise ValueError(f"{name} needs the lengths of edges; pass positions= or lengths=")
    check_disjoint(rules, directed=True)  # a network without direction is checked again


def check_disjoint(rules: Rules, directed: bool) -> None:
    """Refuse a pair that is both kept and forbidden."""
    keep, forbid = rules.keep, rules.forbid
    if len(keep.ends) == 0 or len(forbid.ends) == 0:
        return
    both = among(keep.ends, locate(forbid, len(keep.names), keep.names), directed)
    if both.any():
        u, v = (name_node(node, keep.names) for node in keep.ends[both.argmax()].tolist())
        why = "" if directed else ", since order does not count in an undirected network"
        raise ValueError(f"{u} and {v} are a pair in both keep and forbid{why}; take it out of one")


def to_state(rules: Rules) -> dict[str, Any]:
    """Return the state of a pickle, in format 1 if that can hold the rules."""
    given = rules.given()
    fields: dict[str, Any] = {}
    for name, value in ({"keep": rules.keep, "forbid": rules.forbid} | given).items():
        fields[name] = value
        if isinstance(value, (Pairs, Values)):
            names = plain(value.names) if isinstance(value.names, tuple) else value.names
            fields |= {name: value[0], f"{name}_names": names}
    if isinstance(rules.sides, Values):
        fields["sides_groups"] = rules.sides.groups
    return pickles.pack(version=1 if given.keys() <= {"keep", "forbid"} else 2, **fields)


def from_state(state: dict[str, Any]) -> Rules:
    """Return the rules of a pickle."""
    fields = pickles.unpack(state)
    for name in ("keep", "forbid", "allow"):
        if name in fields:
            fields[name] = Pairs(fields[name], fields.pop(f"{name}_names"))
    for name in ("sides", "positions", "lengths"):
        if f"{name}_names" in fields:
            names, groups = fields.pop(f"{name}_names"), fields.pop(f"{name}_groups", None)
            fields[name] = Values(fields[name], names, groups)
    return Rules(**fields)
