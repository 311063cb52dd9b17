"""`sweep` and `compare`: many networks built and measured, as a `Table`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any, Literal

from .._base.types import Progress, Seed
from .._base.warn import warn
from .._inputs.arguments import resolve_seed
from .._measure.lengths import path_lengths
from .._network import Network
from .._results import results_file
from .._results.methods import parse_methods
from .._results.table import Table
from ..analysis import improvement_table
from .plan import make_plan
from .run import run_plan

# Annealing measures some 2,600 networks exactly; beyond this nodes × edges that takes minutes.
_ANNEALED_SIZE = 2 * 10**7


def sweep(
    sequences: Any,
    methods: Iterable[str | float] | str | float = (0.0, 1.0),
    repeats: int = 1,
    *,
    samples: int | Literal["auto", "all"] = "auto",
    simple: bool = True,
    connected: bool = True,
    rejection: Literal["spend", "retry"] = "spend",
    effort: float = 1.0,
    seed: Seed = None,
    path: str | os.PathLike[str] | None = None,
    executor: Any = None,
    threads: int | None = None,
    progress: Progress = "auto",
) -> Table:
    """Build and measure a network for each degree sequence, method and repeat.

    Parameters
    ----------
    sequences : mapping from name to degrees or graph, list of them, or one
        Every method but "real" sees only the degrees. Lists of numbers are several
        sequences wherever they can be; `Network` makes one graph of them. A directed graph,
        or a DataFrame of out- and in-degrees, gives directed networks, but not by "anneal".
    methods : iterable of float or str
        Values of p for `generate`, "configuration" (p = 0), "dbcm" (p = 1),
        "anneal", "optimize", "uniform" for `randomize`, or "real" for the graph itself.
    repeats : int
        The draws for each sequence and method. "real" gets one row.
    samples : "auto", "all" or int
        As in `path_lengths`.
    simple, connected, rejection
        As in `generate`. ``simple=False, connected=False`` is the paper's model.
        `simple` holds for "anneal" too, and `connected` for "uniform".
    effort : float
        As in `optimize`.
    seed : None, int, numpy.random.Generator, RandomState or random.Random
        Fixes every row, whatever the executor. None takes the seed of an existing file.
    path : str or path, optional
        A results file. Each finished row is appended to it, and the same call
        later computes only the missing rows.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Computes the rows, one task each.
    threads : int, optional
        For each row: by default one per core, or 1 with an executor.
    progress : "auto" or bool
        "auto" shows a bar for a long call in a terminal or in Jupyter.

    Returns
    -------
    Table
        One row for each network built. Its ``seed`` builds that network again.

    Raises
    ------
    ValueError
        If the file was made with other settings. The file is left as it is.

    Examples
    --------
    >>> degrees = dbcm.powerlaw_degrees(500, 3.0, seed=1)
    >>> table = dbcm.sweep({"power law": degrees}, [0, 0.5, 1], repeats=4, seed=1)
    >>> len(table), table.summary()["method"].tolist()
    (12, ['p=0', 'p=0.5', 'p=1'])
    """
    if seed is None and path is not None:
        seed = results_file.stored_seed(path)
    plan = make_plan(
        sequences,
        methods,
        repeats,
        samples=samples,
        simple=simple,
        connected=connected,
        rejection=rejection,
        effort=effort,
        seed=resolve_seed(seed),
    )
    return run_plan(plan, path, executor, threads, progress)


def compare(
    graph: Any,
    methods: Iterable[str | float] | None = None,
    repeats: int = 1,
    *,
    directed: bool | None = None,
    samples: int | Literal["auto", "all"] = "auto",
    simple: bool = True,
    effort: float = 1.0,
    seed: Seed = None,
    executor: Any = None,
    threads: int | None = None,
    progress: Progress = "auto",
) -> Table:
    """Set a connected graph beside the networks that each method builds on its degrees.

    Parameters
    ----------
    graph : graph
        Anything that `Network` takes. A directed one must be strongly connected.
    methods : iterable of float or str, optional
        As in `sweep`; "real" is always there. The default is "configuration",
        "dbcm", "anneal" and "optimize", without "anneal" where nodes × edges
        is above 20 million. "anneal" has no directed form, and is left out for a directed
        graph; with a warning, if it is named.
    directed : bool, optional
        As for `Network`.
    repeats, samples, simple, effort, seed, executor, threads, progress
        As in `sweep`.

    Returns
    -------
    Table
        One row for each ``method``: the ``mean`` path length, its
        ``improvement`` over the real graph, its ``gap`` above `lower_bound` as
        a share of the bound, and the ``std`` of distances. With repeats these
        are averages, and ``spread`` is the standard deviation of the means.

    Examples
    --------
    >>> path = [(0, 1), (1, 2), (2, 3), (3, 4), (3, 5)]
    >>> dbcm.compare(path, ["dbcm"], seed=1)
    method    mean  improvement     gap     std
    real    2.1333       0.0000  0.0323  1.0242
    dbcm    2.0667       0.0312  0.0000  0.9286
    """
    is_ready = isinstance(graph, Network) and directed is None
    network = graph if is_ready else Network(graph, weight=False, directed=directed)
    if not _is_connected(network):
        raise ValueError(
            f"the graph is {'not strongly connected' if network.directed else 'disconnected'}, so "
            "its average path length is infinite; compare dbcm.Network(graph).largest_component()"
        )
    runs = sweep(
        {"graph": network},
        _choose_methods(methods, network),
        repeats,
        samples=samples,
        simple=simple,
        effort=effort,
        seed=seed,
        executor=executor,
        threads=threads,
        progress=progress,
    )
    bound = network.lower_bound
    return Table(
        {key: row[key] for key in ("method", "mean", "improvement")}
        | {"gap": row["mean"] / bound - 1 if bound else 0.0, "std": row["std"]}
        | ({"spread": row["spread"]} if repeats > 1 else {})
        for row in improvement_table(runs, "real")
    )


def _is_connected(network: Network) -> bool:
    if network.directed:
        return network.largest_component() is network
    return path_lengths(network, 1, seed=0, progress=False).connected


def _choose_methods(methods: Iterable[str | float] | None, network: Network) -> list[str]:
    if methods is None:
        anneals = not network.directed and network.num_nodes * network.num_edges <= _ANNEALED_SIZE
        methods = ["configuration", "dbcm", *["anneal"] * anneals, "optimize"]
    names = list(dict.fromkeys(["real", *parse_methods(methods)]))
    if network.directed and "anneal" in names:
        warn("the graph is directed, and anneal has no directed form, so it is left out")
        names.remove("anneal")
    return names
