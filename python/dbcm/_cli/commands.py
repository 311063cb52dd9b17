"""What ``dbcm generate``, ``optimize`` and ``measure`` do."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from typing import Any

from .._build.generate import generate, powerlaw_degrees
from .._build.optimize import optimize
from .._build.read import read_network
from .._distances import PathLengths
from .._files.local import LocalFile, local_file
from .._files.options import pack_options
from .._files.read import read_degree_table
from .._files.save import check_destination, write_to_stream
from .._inputs.arguments import derive_seed, resolve_seed
from .._inputs.graphs import as_graph
from .._measure.lengths import path_lengths
from .._network import Network
from . import report

INTERRUPTED = 130


def run_generate(options: Namespace) -> int:
    """Build a network from a file's degrees or a power law."""
    _check_output(options)
    seed = resolve_seed(options.seed)
    limits = {k: v for k in ("k_min", "k_max") if (v := getattr(options, k)) is not None}
    degrees: Any
    if options.powerlaw:
        nodes, exponent = options.powerlaw
        degrees = powerlaw_degrees(nodes, exponent, **limits, seed=seed)
    elif limits:
        raise ValueError("--k-min and --k-max apply only to --powerlaw")
    else:
        degrees = _read(options, likely="degrees")[0]
    network = generate(
        degrees,
        options.p,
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
    """Search, and write the best network even after Ctrl-C."""
    _check_output(options)
    seed = resolve_seed(options.seed)
    source, facts = _read(options, likely="network")
    if isinstance(source, Network):
        facts |= report.describe_start(_measure(source, options, seed))
    interrupted = False
    try:
        network = optimize(
            source,
            objective=options.objective,
            effort=options.effort,
            time_limit=options.time_limit,
            seed=seed,
            **_running(options),
        )
    except KeyboardInterrupt as interrupt:
        best = getattr(interrupt, "network", None) or source
        if not isinstance(best, Network):
            raise
        network, interrupted = best, True
    _write(network, options)
    facts |= report.describe_result(network, _measure(network, options, seed))
    stopped = "interrupted" if interrupted else network.stopped
    facts |= {"optimal": network.optimal, "stopped": stopped, "interrupted": interrupted}
    _print(facts, options)
    return INTERRUPTED if interrupted else 0


def run_measure(options: Namespace) -> int:
    """Report a network's path lengths."""
    seed = resolve_seed(options.seed)
    to_file = options.output not in (None, "-")
    if to_file and os.path.exists(options.output) and os.path.exists(options.file):  # noqa: SIM102
        if os.path.samefile(options.output, options.file):
            raise ValueError(f"the report would overwrite {options.file}; choose another -o")
    network, facts = _read(options, likely="network")
    lengths = path_lengths(network, options.samples, seed=seed, **_running(options))
    facts |= report.describe_lengths(network, lengths)
    facts |= {"histogram": lengths.histogram.tolist(), "seed": None if lengths.exact else seed}
    text = report.render(facts, as_json=options.json)
    if to_file:
        with open(options.output, "w", encoding="utf-8") as file:
            print(text, file=file)
    else:
        print(text)
    return 0


def _running(options: Namespace) -> dict[str, Any]:
    progress = "auto" if options.progress is None else options.progress
    return {"threads": options.threads, "progress": progress}


def _measure(network: Network, options: Namespace, seed: int) -> PathLengths:
    """Measure from roots that are unrelated to any that the search used."""
    roots = derive_seed(seed, "path_lengths")
    return path_lengths(network, options.samples, seed=roots, **_running(options))


def _read(options: Namespace, *, likely: str) -> tuple[Any, dict[str, Any]]:
    """Return a Network or degrees, and what was left out of the file."""
    with local_file(sys.stdin.buffer if options.file == "-" else options.file) as file:
        if options.kind:
            return _read_as(options.kind, file, options)
        if options.column is not None:
            return _read_as("degrees", file, options)
        if options.columns or options.format or options.largest_component:
            return _read_as("network", file, options)
        other, sign = ("degrees", "degrees") if likely == "network" else ("network", "a network")
        try:
            return _read_as(likely, file, options)
        except ValueError as error:
            if f"the file holds {sign}," not in str(error):
                raise
        return _read_as(other, file, options)


def _read_as(kind: str, file: LocalFile, options: Namespace) -> tuple[Any, dict[str, Any]]:
    shared = {
        name: getattr(options, name)
        for name in ("header", "delimiter", "comments", "skip", "encoding")
    }
    shared["nodetype"] = str if options.text_labels else None
    if kind == "degrees":
        columns = () if options.column is None else (options.column,)
        table = read_degree_table(
            file, pack_options(columns=columns, **shared), options.part, labelled=True
        )
        if table.labels is None:
            return table.values, {}
        return dict(zip(table.labels, table.values.tolist(), strict=True)), {}
    whole = read_network(
        file, format=options.format, columns=options.columns, part=options.part, **shared
    )
    network = whole.largest_component() if options.largest_component else whole
    return network, {
        "dropped_loops": whole.dropped_loops,
        "dropped_repeats": whole.dropped_repeats,
        "dropped_nodes": whole.num_nodes - network.num_nodes,
    }


def _prints_network(options: Namespace) -> bool:
    return options.output == "-" or (options.output is None and not options.json)


def _check_output(options: Namespace) -> None:
    if options.output not in (None, "-"):
        check_destination(os.path.expanduser(options.output))


def _write(network: Network, options: Namespace) -> None:
    if _prints_network(options):
        write_to_stream(as_graph(network), sys.stdout.buffer)
    elif options.output is not None:
        network.save(options.output)


def _print(facts: dict[str, Any], options: Namespace) -> None:
    stream = sys.stderr if _prints_network(options) else sys.stdout
    print(report.render(facts, as_json=options.json), file=stream)
