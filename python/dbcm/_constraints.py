"""`Constraints`: the rules that a network must obey."""

from __future__ import annotations

from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from ._base import pickles
from ._base.graph import Graph, pair_keys
from ._inputs.degrees import Degrees
from ._inputs.graphs import as_graph
from ._inputs.pairs import Pairs, as_pairs, locate, to_edges
from ._native.calls import name_node
from ._native.memory import check_memory

_SHOWN_PAIRS = 3


class Constraints:
    """Rules for `optimize`. They are immutable and picklable, and name nodes by label.

    Where a network has no labels, a node's label is its number. The order within
    a pair, and repeats, do not matter.

    Parameters
    ----------
    keep : pairs or graph, optional
        Edges that the result must have: (u, v) pairs in any iterable, a (K, 2) array, or
        a graph as for `path_lengths`, which stands for its edges. Pass a `Network`
        itself, since its ``edges`` are numbers and not labels.
    forbid : pairs or graph, optional
        Pairs that the result must not join, in the same forms.

    Examples
    --------
    >>> rules = dbcm.Constraints(keep=[("a", "b")], forbid=[("a", "c")])
    >>> best = dbcm.optimize({"a": 2, "b": 2, "c": 2, "d": 2}, constraints=rules, seed=1)
    >>> rules.violations(best)
    []
    >>> rules.violations(dbcm.Network([(0, 1), (0, 2)], labels="abc"))
    ["forbid: node 'a' and node 'c' are joined"]
    """

    __slots__ = ("_pairs",)
    _pairs: dict[str, Pairs]

    def __init__(self, *, keep: Any = None, forbid: Any = None) -> None:
        pairs = {"keep": as_pairs("keep", keep), "forbid": as_pairs("forbid", forbid)}
        object.__setattr__(self, "_pairs", pairs)

    @property
    def keep(self) -> tuple[tuple[Any, Any], ...]:
        """The edges that a result must have, as pairs of labels."""
        return self._pairs["keep"].by_label()

    @property
    def forbid(self) -> tuple[tuple[Any, Any], ...]:
        """The pairs of labels that a result must not join."""
        return self._pairs["forbid"].by_label()

    def violations(self, graph: Any, source: Any = None) -> list[str]:
        """Return, in words, the rules that a graph breaks: one entry for each pair.

        Parameters
        ----------
        graph : graph
            As for `path_lengths`. A kept edge at a node that it lacks is missing.
        source : graph, optional
            What `graph` was made from. `keep` and `forbid` do not depend on it.
        """
        data = as_graph(graph, fold=False)
        found = []
        for rule, wanted, fault in (("keep", True, "not joined"), ("forbid", False, "joined")):
            pairs = self._pairs[rule]
            broken = pairs.ends[_joined(data, pairs) != wanted]
            _, first = np.unique(pair_keys(broken), return_index=True)
            for u, v in broken[np.sort(first)].tolist():
                nodes = f"{name_node(u, pairs.names)} and {name_node(v, pairs.names)}"
                found.append(f"{rule}: {nodes} are {fault}")
        return found

    def __repr__(self) -> str:
        parts = []
        for rule, pairs in self._pairs.items():
            if len(pairs.ends) > _SHOWN_PAIRS:
                parts.append(f"{rule}=<{len(pairs.ends):,} pairs>")
            elif len(pairs.ends):
                parts.append(f"{rule}={list(pairs.by_label())!r}")
        return f"Constraints({', '.join(parts)})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Constraints):
            return NotImplemented
        return self._unordered() == other._unordered()

    def __hash__(self) -> int:
        return hash(self._unordered())

    def _unordered(self) -> tuple[frozenset[frozenset[Any]], ...]:
        return tuple(frozenset(map(frozenset, pairs.by_label())) for pairs in self._pairs.values())

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot change {name!r}: Constraints are immutable")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name, None)

    def __getstate__(self) -> dict[str, Any]:
        ends = {rule: pairs.ends for rule, pairs in self._pairs.items()}
        names = {f"{rule}_names": pairs.names for rule, pairs in self._pairs.items()}
        return pickles.pack(**ends, **names)

    def __setstate__(self, state: dict[str, Any]) -> None:
        fields = pickles.unpack(state)
        pairs = {rule: Pairs(fields[rule], fields[f"{rule}_names"]) for rule in ("keep", "forbid")}
        object.__setattr__(self, "_pairs", pairs)


def problem_fields(constraints: object, degrees: Degrees) -> dict[str, Any]:
    """Return the fields of ``dbcm_problem`` for a ``constraints`` argument."""
    if constraints is None:
        return {}
    if not isinstance(constraints, Constraints):
        raise TypeError(
            "constraints must be a dbcm.Constraints, such as dbcm.Constraints(keep=[(0, 1)]), "
            f"not {type(constraints).__name__}"
        )
    fields: dict[str, Any] = {}
    for rule, pairs in constraints._pairs.items():
        fields[rule] = to_edges(rule, pairs, len(degrees.values), degrees.labels)
        fields[f"num_{rule}"] = len(pairs.ends)
    return fields


def _joined(graph: Graph, pairs: Pairs) -> NDArray[np.bool_]:
    """Tell for each pair whether the graph has that edge."""
    check_memory(64 * (len(graph.edges) + len(pairs.ends)))
    located = locate(pairs, graph.num_nodes, graph.labels)
    return np.isin(pair_keys(located), pair_keys(graph.edges))
