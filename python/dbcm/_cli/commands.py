"""What the commands do, apart from ``dbcm reproduce``."""

from __future__ import annotations

import functools
import itertools
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from .._base.graph import graph_of, node_names
from .._base.warn import warn
from .._build.add import add_edges
from .._build.fit import fit_degrees
from .._build.generate import generate, powerlaw_degrees
from .._build.optimize import optimize
from .._build.randomize import randomize
from .._constraints import Constraints
from .._distances import PathLengths
from .._files.save import check_destination, check_writable, save_rows, write_rows, write_to_stream
from .._files.tables.nodes import read_sides
from .._files.tables.pairs import read_demand
from .._inputs.arguments import derive_seed, resolve_seed
from .._measure.lengths import path_lengths
from .._measure.nodes import node_distances
from .._network import Network
from .._results.nodes import NODE_COLUMNS
from . import report
from .changes import check_changes, describe_changes, save_changes
from .problem import Problem, read_problem
from .source import Source, open_source
from .tables import TABLE_FLAGS, Tables, locate
from .wording import about_rules, reworded

INTERRUPTED = 130


def run_generate(options: Namespace) -> int:
    """Build a network from a file's degrees or a power law."""
    _check_output(options)
    seed = resolve_seed(options.seed)
    limits = {k: v for k in ("k_min", "k_max") if (v := getattr(options, k)) is not None}
    degrees: Any
    in_degrees = None
    if options.powerlaw:
        nodes, exponent = options.powerlaw
        degrees = powerlaw_degrees(nodes, exponent, **limits, seed=seed)
        if options.directed:  # RandomState's stream is the same in every NumPy
            shuffler = np.random.RandomState(derive_seed(seed, "in_degrees") % 2**32)
            in_degrees = shuffler.permutation(degrees)
    elif limits:
        raise ValueError("--k-min and --k-max apply only to --powerlaw")
    else:
        with open_source(options, likely="degrees") as source:
            degrees, in_degrees = source.content, source.in_degrees
    network = generate(
        degrees,
        options.p,
        in_degrees=in_degrees,
        simple=not options.no_simple,
        connected=not options.no_connected,
        seed=seed,
        **_running(options),
    )
    _write(network, options)
    facts = report.describe_result(network, _measure(network, options, seed))
    _print(facts, options)
    return 0


def run_optimize(options: Namespace) -> int:
    """Rewire a network, or build one from degrees."""
    source, problem = _read_search(options)
    in_degrees = source.in_degrees if source.whole is None else problem.in_degrees
    search = functools.partial(
        optimize, source.content, degrees=problem.degrees, in_degrees=in_degrees
    )
    may_stay = problem.degrees is None and in_degrees is None
    return _search(options, source, problem, search, may_stay=may_stay)


def run_add_edges(options: Namespace) -> int:
    """Add links to a network."""
    source, problem = _read_search(options)
    limits = {"max_degree": problem.max_degree, "max_in_degree": problem.max_in_degree}
    search = functools.partial(add_edges, source.content, options.count, **limits)
    return _search(options, source, problem, search, may_stay=False)


def _read_search(options: Namespace) -> tuple[Source, Problem]:
    _check_output(options)
    _refuse_overwriting(options, "-o", options.output, [])
    if options.changes is not None:
        check_changes(options.changes)
        _refuse_overwriting(options, "--changes", options.changes, [options.file, options.output])
    with open_source(options, likely="network") as source:
        return source, read_problem(options, source)


def _search(
    options: Namespace,
    source: Source,
    problem: Problem,
    search: Callable[..., Network],
    *,
    may_stay: bool,
) -> int:
    """Search, and write the best network even after Ctrl-C. That is the source if it `may_stay`."""
    seed, start, rules = resolve_seed(options.seed), source.network(), problem.constraints
    facts = source.dropped()
    if start is not None:
        facts |= report.describe_start(_measure(start, options, seed))
    settings = {name: getattr(options, name) for name in ("objective", "effort", "time_limit")}
    settings |= {"constraints": rules, "demand": problem.demand, "seed": seed}
    interrupted = False
    try:
        with reworded(about_rules):
            network = search(**settings, **_running(options))
    except KeyboardInterrupt as interrupt:
        best = getattr(interrupt, "network", None)
        if best is None and may_stay and start is not None and not rules.violations(start, start):
            best = start
        if best is None:
            raise
        network, interrupted = best, True
    _write(network, options)
    changes = describe_changes(start, network, problem.ruler)
    if options.changes is not None:
        save_changes(changes, options.changes)
    facts |= _describe_paths(start, network, problem.demand, options, seed)
    stopped = "interrupted" if interrupted else network.stopped
    # Without a search, `optimal` is about the degrees and not the demand.
    optimal = network.optimal and (network is not start or problem.demand is None)
    facts |= {"optimal": optimal, "stopped": stopped, "interrupted": interrupted}
    _print(facts | changes, options)
    return INTERRUPTED if interrupted else 0


def _describe_paths(
    start: Network | None, network: Network, demand: Any, options: Namespace, seed: int
) -> dict[str, Any]:
    """Return the result's path lengths and, with a demand, its mean before and after."""
    facts = report.describe_result(network, _measure(network, options, seed))
    if demand is not None:
        facts |= report.describe_demand(_measure(network, options, seed, demand))
        if start is not None and start.num_nodes == network.num_nodes:
            facts |= report.describe_demand(_measure(start, options, seed, demand), "_before")
    return facts


def run_fit_degrees(options: Namespace) -> int:
    """Write the largest degrees that fit a file's limits."""
    _refuse_overwriting(options, "-o", options.output, [options.file])
    with open_source(options, likely="degrees") as source:
        degrees = fit_degrees(source.content)
    rows: list[Any]
    if isinstance(degrees, dict):
        rows = [("node", "degree"), *degrees.items()]
    else:
        rows = [("degree",), *zip(degrees.tolist())]
    _write_table(rows, options)
    return 0


def run_randomize(options: Namespace) -> int:
    """Draw a network with the degrees of a file."""
    _check_output(options)
    _refuse_overwriting(options, "-o", options.output, [])
    seed = resolve_seed(options.seed)
    with open_source(options, likely="network") as source:
        sides = Tables(options, source).read("sides", read_sides)
    with reworded(about_rules):
        network = randomize(
            source.content,
            in_degrees=source.in_degrees,
            connected=not options.no_connected,
            constraints=None if sides is None else Constraints(sides=sides),
            swaps=options.swaps,
            seed=seed,
            **_running(options),
        )
    _write(network, options)
    facts = report.describe_result(network, _measure(network, options, seed))
    _print(source.dropped() | facts, options)
    return 0


def run_compare(options: Namespace) -> int:
    """Set a network beside those that each method builds on its degrees."""
    from .._study.sweeps import compare  # here, to spare other commands its imports

    seed = resolve_seed(options.seed)
    _refuse_overwriting(options, "-o", options.output, [options.file])
    if options.output not in (None, "-"):
        check_writable(os.path.expanduser(options.output))
    with open_source(options, likely="network") as source:
        network = source.content
    methods = options.methods and options.methods.split(",")
    settings = {name: getattr(options, name) for name in ("repeats", "samples", "effort")}
    table = compare(network, methods, **settings, seed=seed, **_running(options))
    if options.json:
        facts = {"nodes": network.num_nodes, "edges": network.num_edges}
        facts |= {"directed": network.directed, "seed": seed} | source.dropped()
        more = {"lower_bound": network.lower_bound, "methods": list(table)}
        _report(report.render(facts | more, as_json=True), options)
    else:
        _report(str(table), options)
    return 0


def run_convert(options: Namespace) -> int:
    """Write a file's network in the format of another, and say what was left out."""
    _check_output(options)
    _refuse_overwriting(options, "-o", options.output, [options.file])
    with open_source(options, likely="network") as source:
        _write(source.content, options)
    if dropped := report.list_dropped(source.dropped()):
        warn(f"dropped {dropped}")
    return 0


def run_nodes(options: Namespace) -> int:
    """Write a row with each node's distances."""
    _refuse_overwriting(options, "-o", options.output, [options.file])
    if options.output not in (None, "-"):
        check_writable(os.path.expanduser(options.output))
    with open_source(options, likely="network") as source:
        network = source.content
    found = node_distances(network, weight=_weight(network), **_running(options))
    columns = [getattr(found, name).tolist() for name in NODE_COLUMNS]
    rows = zip(node_names(graph_of(network)), *columns, strict=True)
    _write_table(itertools.chain([("node", *NODE_COLUMNS)], rows), options)
    return 0


def run_measure(options: Namespace) -> int:
    """Report a network's path lengths."""
    seed = resolve_seed(options.seed)
    _refuse_overwriting(options, "-o", options.output, [options.file])
    with open_source(options, likely="network") as source:
        network, demand = source.content, Tables(options, source).read("demand", read_demand)
    measure = functools.partial(
        path_lengths, network, options.samples, seed=seed, **_running(options)
    )
    if _weight(network):
        measure = functools.partial(measure, weight=True)
    lengths = measure()
    facts = source.dropped() | report.describe_lengths(network, lengths)
    exact = lengths.exact
    if demand is not None:
        with reworded(about_rules):
            weighted = measure(demand=demand)
        facts |= report.describe_demand(weighted)
        exact &= weighted.exact
    histogram = None if lengths.histogram is None else lengths.histogram.tolist()
    facts |= {"histogram": histogram, "seed": None if exact else seed}
    _report(report.render(facts, as_json=options.json), options)
    return 0


def _report(text: str, options: Namespace) -> None:
    if options.output in (None, "-"):
        print(text)
    else:
        with open(os.path.expanduser(options.output), "w", encoding="utf-8") as file:
            print(text, file=file)


def _weight(network: Network) -> bool | None:
    """Return the argument that measures by the lengths, which are read only if they count."""
    return None if network.weights is None else True


def _running(options: Namespace) -> dict[str, Any]:
    progress = "auto" if options.progress is None else options.progress
    return {"threads": options.threads, "progress": progress}


def _measure(network: Network, options: Namespace, seed: int, demand: Any = None) -> PathLengths:
    """Measure from roots that are unrelated to any that the search used."""
    roots = derive_seed(seed, "path_lengths")
    return path_lengths(network, options.samples, demand=demand, seed=roots, **_running(options))


def _refuse_overwriting(
    options: Namespace, flag: str, target: str | None, others: list[str | None]
) -> None:
    """Refuse an output that is one of the tables, or of these other files."""
    if target is None or target == "-":
        return
    texts = (getattr(options, name, None) for name in TABLE_FLAGS)
    tables = [found.path for text in texts if isinstance(text, str) and (found := locate(text))]
    for other in (*others, *tables):
        if other is not None and other != "-" and _is_same_file(target, other):
            raise ValueError(f"{flag} would overwrite {other}; choose another {flag}")


def _is_same_file(*names: str) -> bool:
    first, second = (os.path.realpath(os.path.expanduser(name)) for name in names)
    if os.path.exists(first) and os.path.exists(second):
        return os.path.isfile(first) and os.path.samefile(first, second)
    return first == second


def _prints_network(options: Namespace) -> bool:
    return options.output == "-" or (options.output is None and not getattr(options, "json", False))


def _check_output(options: Namespace) -> None:
    if options.output not in (None, "-"):
        check_destination(os.path.expanduser(options.output))


def _write(network: Network, options: Namespace) -> None:
    if _prints_network(options):
        write_to_stream(graph_of(network), sys.stdout.buffer)
    elif options.output is not None:
        network.save(options.output)


def _write_table(rows: Iterable[Iterable[object]], options: Namespace) -> None:
    if options.output in (None, "-"):
        write_rows(rows, sys.stdout)
    else:
        save_rows(rows, os.path.expanduser(options.output))


def _print(facts: dict[str, Any], options: Namespace) -> None:
    stream = sys.stderr if _prints_network(options) else sys.stdout
    print(report.render(facts, as_json=options.json), file=stream)
