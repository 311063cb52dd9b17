"""A sweep's arguments, checked before any work is done or any file is touched."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from typing import Any

from .._base.checks import check_choice, check_flag, check_integer, check_positive
from .._inputs.arguments import blame, check_rejection, derive_seed
from .._inputs.graphical import check_realisable
from .._results.methods import Method, parse_methods
from .sources import Source, name_sequences, read_source


@dataclass(frozen=True)
class Options:
    """The settings that every row is made with."""

    samples: Any
    simple: bool
    connected: bool
    rejection: Any
    effort: float


@dataclass(frozen=True)
class Plan:
    sources: dict[str, Source]
    methods: dict[str, Method]
    options: Options
    settings: dict[str, Any]  # everything that decides the results, as the file stores it


def make_plan(
    sequences: Any,
    methods: Any,
    repeats: int,
    *,
    samples: int | str,
    simple: bool,
    connected: bool,
    rejection: str,
    effort: float,
    seed: int,
) -> Plan:
    parsed = parse_methods(methods)
    repeats = check_integer("repeats", repeats, 1, 10**7)
    options = Options(
        check_choice("samples, unless a number,", samples, ("auto", "all"))
        if isinstance(samples, str)
        else check_integer("samples", samples, 1),
        check_flag("simple", simple),
        check_flag("connected", connected),
        check_rejection(rejection),
        check_positive("effort", effort),
    )
    # Both searches keep a graph connected, and optimize keeps it simple too, as uniform does.
    demands = {
        (
            options.simple or name in ("optimize", "uniform"),
            options.connected or name in ("anneal", "optimize"),
        ): name
        for name in parsed
        if name != "real"
    }
    sources = {}
    for name, value in name_sequences(sequences).items():
        with blame(f"network {name!r}"):
            source, labels = read_source(value, keep_edges="real" in parsed)
            if source.in_degrees is not None and "anneal" in parsed:
                raise ValueError("it is directed, but anneal has no directed form; drop 'anneal'")
        for demand, method in demands.items():
            with blame(f"network {name!r}, method {method}"):
                check_realisable(source.degrees, source.in_degrees, *demand, labels)
        sources[name] = source
    settings = {"methods": list(parsed), "repeats": repeats, **asdict(options), "seed": seed}
    settings["sequences"] = {name: source.fingerprint() for name, source in sources.items()}
    return Plan(sources, parsed, options, settings)


def seed_for(seed: int, *what: object) -> int:
    """Return the seed of one draw. Its 53 bits survive a reader that makes it a float."""
    return derive_seed(seed, json.dumps(what)) % 2**53
