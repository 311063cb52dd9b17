"""`Constraints`: the rules that a network must obey. Pickles name the class by this module."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from types import MappingProxyType
from typing import Any, Literal, NoReturn

import numpy as np
from numpy.typing import NDArray

from .._base.checks import check_choice, check_flag, check_integer
from .._base.extras import require
from .._inputs.nodes import Nodes
from .._inputs.pairs import Pairs, as_pairs
from .fields import ruler_in, to_fields
from .lengths import as_lengths
from .positions import as_positions
from .ruler import METRICS, Ruler
from .rules import Rules, check_limit, check_together, from_state, to_state
from .sides import as_sides, group_names, sides_of
from .values import Values
from .violations import find_violations

__all__ = ["Constraints", "Ruler", "problem_fields", "ruler_in", "ruler_of", "sides_alone"]

_SHOWN_PAIRS = 3


class Constraints:
    """Rules for `optimize` and `add_edges`; `randomize` takes `sides`. Immutable and picklable.

    Any of them combine. Nodes go by label, or by number where a network has none. For a
    directed network (u, v) is the arc from u to v; for an undirected one the order within
    a pair does not matter. Repeats never do. A value for each node is a sequence in node
    order, a mapping or Series by label, which may hold other nodes too, or the name of a
    node attribute. An edge is new if the source lacks it; from degrees, all are.

    Parameters
    ----------
    keep : pairs or graph, optional
        Edges that the result must have: (u, v) pairs in any iterable, a (K, 2) array, or
        a graph as for `path_lengths`, which stands for its arcs or, if undirected, for
        each edge in both orders. Pass a `Network` itself, since its ``edges`` are numbers
        and not labels.
    forbid : pairs or graph, optional
        Pairs that the result must not join, in the same forms.
    allow : pairs or graph, optional
        The only pairs that a new edge may join. If it is empty, no edge may be new.
    sides : a value for each node, optional
        Any hashable group. No edge joins two nodes of one group.
    positions : a value for each node, or DataFrame, optional
        One or more coordinates, from which an edge has its length.
    metric : "euclidean", "manhattan" or "haversine"
        "haversine" takes (longitude, latitude) in degrees, and gives kilometres on a
        sphere of radius 6371. Columns with names such as "lat" and "lon" go by their names.
    lengths : (N, N) array, nested lists or DataFrame, optional
        The length of each pair, in place of `positions`: not negative, and infinite for a
        pair out of reach. Entry [u, v] is for the arc from u to v, and an undirected network
        needs it symmetric. The diagonal is ignored. A DataFrame goes by label.
    max_length : float, optional
        The most that a new edge may measure.
    total_length : float, optional
        The most that all the result's edges may measure together.
    max_changes : int, optional
        How many of the source's edges the result may lack.
    bridgeless : bool
        Whether the result must stay connected on losing any one edge, a leaf's own aside.
        It is for undirected networks only.

    Examples
    --------
    >>> rules = dbcm.Constraints(keep=[("a", "b")], forbid=[("a", "c")])
    >>> best = dbcm.optimize({"a": 2, "b": 2, "c": 2, "d": 2}, constraints=rules, seed=1)
    >>> rules.violations(best)
    []
    >>> rules.violations(dbcm.Network([(0, 1), (0, 2)], labels="abc"))
    ["forbid: node 'a' and node 'c' are joined"]
    >>> cable = dbcm.Constraints(positions=[(0, 0), (3, 4), (3, 0)], total_length=8)
    >>> cable.violations([(0, 1), (1, 2)])
    ["total_length: the edges' lengths add up to 9, but the limit is 8"]
    """

    __slots__ = ("_rules",)
    _rules: Rules

    def __init__(
        self,
        *,
        keep: Any = None,
        forbid: Any = None,
        allow: Any = None,
        sides: Any = None,
        positions: Any = None,
        metric: Literal["euclidean", "manhattan", "haversine"] = "euclidean",
        lengths: Any = None,
        max_length: float | None = None,
        total_length: float | None = None,
        max_changes: int | None = None,
        bridgeless: bool = False,
    ) -> None:
        if max_changes is not None:
            max_changes = check_integer("max_changes", max_changes, 0)
        rules = Rules(
            keep=as_pairs("keep", keep),
            forbid=as_pairs("forbid", forbid),
            allow=None if allow is None else as_pairs("allow", allow),
            sides=as_sides(sides),
            metric=str(check_choice("metric", metric, METRICS)),
            positions=as_positions(positions, metric),
            lengths=as_lengths(lengths),
            max_length=check_limit("max_length", max_length),
            total_length=check_limit("total_length", total_length),
            max_changes=max_changes,
            bridgeless=check_flag("bridgeless", bridgeless),
        )
        check_together(rules)
        object.__setattr__(self, "_rules", rules)

    @property
    def keep(self) -> tuple[tuple[Any, Any], ...]:
        """The edges that a result must have, as pairs of labels."""
        return self._rules.keep.by_label()

    @property
    def forbid(self) -> tuple[tuple[Any, Any], ...]:
        """The pairs of labels that a result must not join."""
        return self._rules.forbid.by_label()

    @property
    def allow(self) -> tuple[tuple[Any, Any], ...] | None:
        """The only pairs of labels that a new edge may join, or None if it may join any."""
        return None if self._rules.allow is None else self._rules.allow.by_label()

    @property
    def sides(self) -> tuple[Hashable, ...] | Mapping[Any, Hashable] | str | None:
        """Each node's group, as a tuple or a read-only mapping, or the attribute's name."""
        sides = self._rules.sides
        if not isinstance(sides, Values):
            return sides
        if sides.names is None:
            return tuple(group_names(sides))
        return MappingProxyType(dict(zip(sides.names, group_names(sides), strict=True)))

    @property
    def positions(self) -> NDArray[np.float64] | Mapping[Any, tuple[float, ...]] | str | None:
        """The coordinates, as a read-only (N, d) array or mapping, or the attribute's name."""
        positions = self._rules.positions
        if not isinstance(positions, Values):
            return positions
        if positions.names is None:
            return positions.array.view()
        points = map(tuple, positions.array.tolist())
        return MappingProxyType(dict(zip(positions.names, points, strict=True)))

    @property
    def metric(self) -> str:
        """How a length follows from two positions."""
        return self._rules.metric

    @property
    def lengths(self) -> Any:
        """The matrix as a read-only array or, if it goes by label, a new DataFrame; or None."""
        lengths = self._rules.lengths
        if lengths is None or lengths.names is None:
            return None if lengths is None else lengths.array.view()
        names = list(lengths.names)
        pandas = require("pandas", "a matrix of lengths by label")
        return pandas.DataFrame(lengths.array, names, names, copy=True)

    @property
    def max_length(self) -> float | None:
        """The most that a new edge may measure."""
        return self._rules.max_length

    @property
    def total_length(self) -> float | None:
        """The most that all of a result's edges may measure together."""
        return self._rules.total_length

    @property
    def max_changes(self) -> int | None:
        """How many of the source's edges a result may lack."""
        return self._rules.max_changes

    @property
    def bridgeless(self) -> bool:
        """Whether a result must stay connected on losing any one edge, a leaf's own aside."""
        return self._rules.bridgeless

    def violations(
        self, graph: Any, source: Any = None, *, directed: bool | None = None
    ) -> list[str]:
        """Return, in words, the rules that a graph breaks: one entry for each pair or total.

        An entry starts with its rule's keyword and a colon.

        Parameters
        ----------
        graph : graph
            As for `Network`. A kept edge at a node that it lacks is missing.
        source : graph or degrees, optional
            What `graph` was made from, matched to it by label. Without it every edge is
            new. Attributes are looked up in `graph` and then here. Arrays follow its node
            order, and then that of the other nodes of `graph`.
        directed : bool, optional
            As for `Network`. The source of a directed graph is read as arcs too.

        Raises
        ------
        ValueError
            If `max_changes` is set and `source` is no graph, or a node lacks a value.
        """
        return find_violations(self._rules, graph, source, directed)

    def __repr__(self) -> str:
        parts = (f"{name}={_show(name, value)}" for name, value in self._rules.given().items())
        return f"Constraints({', '.join(parts)})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Constraints):
            return NotImplemented
        return self._rules.equals(other._rules)

    def __hash__(self) -> int:
        return hash(self._rules.summary())

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot change {name!r}: Constraints are immutable")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name, None)

    def __getstate__(self) -> dict[str, Any]:
        return to_state(self._rules)

    def __setstate__(self, state: dict[str, Any]) -> None:
        object.__setattr__(self, "_rules", from_state(state))


def problem_fields(
    constraints: object, nodes: Nodes, has_source: bool, directed: bool = False
) -> dict[str, Any]:
    """Return the fields of ``dbcm_problem`` that a ``constraints`` argument sets."""
    return (
        {}
        if constraints is None
        else to_fields(_rules_of(constraints), nodes, has_source, directed)
    )


def ruler_of(constraints: object, nodes: Nodes, directed: bool = False) -> Ruler | None:
    """Return what measures edges, if a ``constraints`` argument has positions or lengths."""
    return None if constraints is None else _rules_of(constraints).ruler(nodes, directed)


def sides_alone(constraints: object, nodes: Nodes) -> NDArray[Any] | None:
    """Return each node's group, if any, and refuse the rules that `randomize` cannot keep."""
    if constraints is None:
        return None
    rules = _rules_of(constraints)
    # Positions and lengths rule nothing out by themselves.
    harmless = ("sides", "positions", "metric", "lengths")
    if refused := [name for name in rules.given() if name not in harmless]:
        raise ValueError(
            f"randomize cannot draw uniformly under {' and '.join(refused)}, since swaps need not "
            "reach every graph that obeys such a rule; of the constraints it takes only sides"
        )
    return None if rules.sides is None else sides_of(rules.sides, nodes).array


def _rules_of(constraints: object) -> Rules:
    if not isinstance(constraints, Constraints):
        raise TypeError(
            "constraints must be a dbcm.Constraints, such as dbcm.Constraints(keep=[(0, 1)]), "
            f"not {type(constraints).__name__}"
        )
    return constraints._rules


def _show(name: str, value: object) -> str:
    if isinstance(value, Pairs):
        count = len(value.ends)
        return f"<{count:,} pairs>" if count > _SHOWN_PAIRS else repr(list(value.by_label()))
    if isinstance(value, Values):
        count = len(value.array)
        return f"<{count:,} × {count:,}>" if name == "lengths" else f"<{count:,} nodes>"
    return repr(value)
