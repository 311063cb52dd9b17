"""Computing the rows of a planned sweep."""

from __future__ import annotations

import os
from contextlib import ExitStack, closing
from typing import Any

from .._base.checks import check_threads
from .._base.executors import check_executor, run_tasks, share
from .._base.types import Progress, Row
from .._build.anneal import anneal
from .._build.generate import generate
from .._build.optimize import optimize
from .._build.randomize import randomize
from .._distances import histogram_of
from .._inputs.arguments import blame, derive_seed
from .._measure.lengths import path_lengths
from .._native.progress import ProgressBar
from .._results import results_file
from .._results.methods import Method
from .._results.table import Table
from ..analysis import heterogeneity
from .plan import Options, Plan, seed_for
from .sources import Source


def run_plan(
    plan: Plan,
    path: str | os.PathLike[str] | None,
    executor: Any,
    threads: int | None,
    progress: Progress,
) -> Table:
    check_executor(executor)
    check_threads(threads)
    if executor is not None:
        threads = threads or 1
    keys = results_file.planned_keys(plan.settings)
    with ExitStack() as stack:
        bar = stack.enter_context(ProgressBar("sweep", progress))
        file = None
        if path is not None:
            file = stack.enter_context(results_file.resume(path, plan.settings))
        rows = {} if file is None else file.rows
        missing = [key for key in keys if key not in rows]
        needed = dict.fromkeys(network for network, _, _ in missing)
        sources = {network: share(executor, plan.sources[network]) for network in needed}
        seed, options = plan.settings["seed"], plan.options
        tasks = [
            (sources[network], network, plan.methods[method], repeat, seed, options, threads)
            for network, method, repeat in missing
        ]
        for position, row in stack.enter_context(closing(run_tasks(executor, draw_row, tasks))):
            rows[missing[position]] = row
            if file is not None:
                file.append(row)
            bar.update(len(rows) / len(keys))
    return Table(rows[key] for key in keys)


def draw_row(
    source: Source,
    network: str,
    method: Method,
    repeat: int,
    sweep_seed: int,
    options: Options,
    threads: int | None,
) -> Row:
    """Build and measure one network. This is the task that an executor runs."""
    seed = seed_for(sweep_seed, network, method.name if method.p is None else method.p, repeat)
    with blame(f"network {network!r}, method {method.name}"):
        edges = _wire(source, method, seed, options, threads)
    lengths = path_lengths(
        edges,
        options.samples,
        num_nodes=len(source.degrees),
        directed=source.in_degrees is not None or None,
        # A search must not be judged on roots that it may have tuned the network to.
        seed=derive_seed(seed, "path_lengths"),
        threads=threads,
        progress=False,
    )
    return {
        "network": network,
        "method": method.name,
        "repeat": repeat,
        "nodes": len(source.degrees),
        "edges": len(edges),
        "connected": lengths.connected,
        "mean": lengths.mean,
        "std": lengths.std,
        "stderr": lengths.stderr,
        "samples": lengths.samples,
        "reachable_mean": lengths.reachable_mean,
        "diameter": lengths.diameter if lengths.connected else None,
        "heterogeneity": heterogeneity(source.degrees) if len(edges) else None,
        "p": method.p,
        "seed": seed,
        "histogram": histogram_of(lengths).tolist(),
    } | ({} if source.in_degrees is None else {"directed": True})


def _wire(source: Source, method: Method, seed: int, options: Options, threads: int | None) -> Any:
    degrees, in_degrees = source.degrees, source.in_degrees
    running: dict[str, Any] = {"seed": seed, "threads": threads, "progress": False}
    if method.p is not None:
        return generate(
            degrees,
            method.p,
            in_degrees=in_degrees,
            simple=options.simple,
            connected=options.connected,
            rejection=options.rejection,
            **running,
        ).edges
    if method.name == "anneal":
        return anneal(degrees, simple=options.simple, **running).edges
    if method.name == "optimize":
        return optimize(degrees, in_degrees=in_degrees, effort=options.effort, **running).edges
    if method.name == "uniform":
        return randomize(
            degrees, in_degrees=in_degrees, connected=options.connected, **running
        ).edges
    return source.edges
