"""`Problem`: the rules, the demand and the degrees that a search's flags give."""

from __future__ import annotations

from argparse import Namespace
from typing import Any, NamedTuple

import numpy as np

from .._constraints import Constraints, Ruler, ruler_of
from .._files.tables.matrix import read_lengths
from .._files.tables.nodes import read_limits, read_new_degrees, read_sides
from .._files.tables.pairs import read_demand, read_pairs
from .._files.tables.positions import read_positions
from .._inputs.nodes import Nodes
from .._network import Network, make_network
from .source import Source
from .tables import Tables
from .wording import about_rules, reworded


class Share(NamedTuple):
    """A total length as a multiple of the network's own."""

    factor: float


class Problem(NamedTuple):
    """The arguments of a search. `ruler` measures edges, if there are positions or lengths."""

    constraints: Constraints
    demand: Any
    degrees: dict[Any, int] | None
    in_degrees: dict[Any, int] | None
    max_degree: Any
    max_in_degree: Any
    ruler: Ruler | None


def read_problem(options: Namespace, source: Source) -> Problem:
    """Read the tables that the flags name."""
    _check_flags(options, source)
    tables = Tables(options, source)
    degrees, in_degrees = _grow(tables, source.directed)
    rules = _read_measures(options, tables, source.directed)
    ruler = None
    if rules:
        used = tables.roster.used
        ruler = ruler_of(Constraints(**rules), Nodes(len(used), tuple(used)), source.directed)
    total = options.total_length
    if isinstance(total, Share) and ruler is not None:
        total = total.factor * _own_length(source.content, ruler)
    rules |= {name: _read_pairs(tables, name) for name in ("keep", "forbid", "allow")}
    rules |= {name: getattr(options, name) for name in ("max_length", "max_changes", "bridgeless")}
    rules |= {"total_length": total, "sides": tables.read("sides", read_sides)}
    with reworded(about_rules):
        constraints = Constraints(**rules)
    limit, in_limit = _read_limits(options, tables, source.directed)
    demand = tables.read("demand", read_demand)
    return Problem(constraints, demand, degrees, in_degrees, limit, in_limit, ruler)


def _check_flags(options: Namespace, source: Source) -> None:
    """Refuse a flag that lacks another, or a network."""
    if options.metric and options.positions is None:
        raise ValueError("--metric measures between positions; pass --positions, or leave it out")
    for flag, value in (("max", options.max_length), ("total", options.total_length)):
        if value is not None and options.positions is None and options.lengths is None:
            raise ValueError(f"--{flag}-length needs lengths; pass --positions or --lengths")
    needs_network = {
        "--max-changes": options.max_changes is not None,
        "--new-degrees": getattr(options, "new_degrees", None) is not None,
        "--new-in-degrees": getattr(options, "new_in_degrees", None) is not None,
        "--changes": options.changes is not None,
        "--total-length as today or a percentage": isinstance(options.total_length, Share),
    }
    for flag, given in needs_network.items():
        if given and source.whole is None:
            raise ValueError(
                f"{flag} refers to a network's links, but {source.file.name} holds degrees; "
                "pass the network itself"
            )


def _grow(tables: Tables, directed: bool) -> list[dict[Any, int] | None]:
    """Read the new out- and in-degrees, and enrol the new nodes in the result's order."""
    flags = ("new_degrees", "new_in_degrees")
    kinds = _both_kinds(flags, [tables.read(flag, read_new_degrees) for flag in flags], directed)
    if not any(kinds):
        return kinds
    old = set(tables.roster.labels)
    new = [v for v in (kinds[0] or {}) | (kinds[1] or {}) if v not in old]
    if all(isinstance(v, int) for v in new):
        new.sort()
    tables.add_nodes(new)
    return [kind and {v: kind[v] for v in tables.roster.used if v in kind} for kind in kinds]


def _read_limits(options: Namespace, tables: Tables, directed: bool) -> list[Any]:
    flags = ("max_degree", "max_in_degree")
    found: list[list[Any] | None] = []
    for flag in flags:
        limit = getattr(options, flag, None)
        found.append([limit] if isinstance(limit, int) else tables.read(flag, read_limits))
    return _both_kinds(flags, found, directed)


def _both_kinds(flags: tuple[str, str], found: list[list[Any] | None], directed: bool) -> list[Any]:
    """Return what a flag and its twin for in-degrees give. The first may hold both kinds."""
    first, second = (f"--{flag.replace('_', '-')}" for flag in flags)
    out, into = found[0] or [None], found[1] or []
    kinds = [*out, *into[-1:]]
    if len(kinds) > 2:
        raise ValueError(f"{first} has the in-degrees too; leave out {second}")
    if len(kinds) == 2 and not directed:
        raise ValueError(
            f"{second if into else first} gives in-degrees, but the network is read as undirected; "
            "pass --directed, or give only degrees"
        )
    return [*kinds, None][:2]


def _read_measures(options: Namespace, tables: Tables, directed: bool) -> dict[str, Any]:
    if found := tables.read("positions", lambda table: read_positions(table, options.metric)):
        return {"positions": found[0], "metric": found[1]}
    lengths = tables.read("lengths", lambda table: read_lengths(table, directed))
    return {} if lengths is None else {"lengths": lengths}


def _own_length(network: Network, ruler: Ruler) -> float:
    length = float(ruler.measure(network.edges).sum())
    if not np.isfinite(length):
        raise ValueError(
            "--total-length refers to the network's own length, but --lengths gives one of its "
            "links the length inf; correct that, or pass a number"
        )
    return length


def _read_pairs(tables: Tables, name: str) -> Network | None:
    """Return a flag's pairs as arcs, whose meaning needs no guess."""
    pairs = tables.read(name, read_pairs)
    if pairs is None:
        return None
    number = {v: i for i, v in enumerate(tables.roster.used)}
    edges = [(number[u], number[v]) for u, v in pairs if u in number and v in number]
    if name == "keep" and len(edges) < len(pairs):
        u, v = next(pair for pair in pairs if not set(pair) <= number.keys())
        raise ValueError(
            f"--keep has the pair {u!r} and {v!r}, which is not within the largest component; "
            "remove it, or leave out --largest-component"
        )
    array = np.array(edges, np.int32).reshape(-1, 2)
    return make_network(array, len(number), "file", labels=tuple(number), directed=True)
