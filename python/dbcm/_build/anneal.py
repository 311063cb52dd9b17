"""`anneal`: the paper's simulated annealing."""

from __future__ import annotations

import ctypes
from typing import Any

import numpy as np

from .._base.checks import check_flag, check_integer, check_positive
from .._base.graph import Graph
from .._base.types import Progress, Seed
from .._inputs.arguments import resolve_seed
from .._inputs.degrees import allocate_edges, as_source
from .._native.calls import Native
from .._native.parameters import Buffer, In, Out
from .._network import Network, make_network


class _Schedule(ctypes.Structure):
    """``dbcm_schedule``."""

    _fields_ = (
        ("t_start", ctypes.c_double),
        ("t_stop", ctypes.c_double),
        ("cooling", ctypes.c_double),
        ("candidates", ctypes.c_int32),
        ("multigraph", ctypes.c_int32),
        ("seed", ctypes.c_uint64),
    )


_anneal = Native(
    "dbcm_anneal",
    *(In(np.int32), ctypes.c_int64, In(np.int32), _Schedule),
    *(Out(np.int32), ctypes.c_int64, Buffer),
)


def anneal(
    source: Any,
    *,
    t_start: float = 0.1,
    t_stop: float = 0.001,
    cooling: float = 0.9,
    candidates: int = 60,
    simple: bool = True,
    seed: Seed = None,
    threads: int | None = None,
    progress: Progress = "auto",
) -> Network:
    """Shorten paths by the simulated annealing of Vila-Miñana and Radicchi.

    From a connected draw of the configuration model, it swaps the ends of two
    random edges, and judges each connected outcome by the Metropolis rule, with
    the average path length as the energy. The schedule is the paper's. Use it to
    compare with the paper: `optimize` finds shorter paths.

    Parameters
    ----------
    source : degrees or graph
        A graph is the starting point, and the result is never worse than it. If
        it is disconnected, or not simple when it must be, it is rewired first.
    t_start, t_stop : float
        The first stage's temperature, and the one at which annealing ends.
    cooling : float
        The factor, between 0 and 1, from one stage's temperature to the next.
    candidates : int
        How many connected graphs each stage considers.
    simple : bool
        False allows loops and repeated edges, as the paper does.
    seed : None, int, numpy.random.Generator, RandomState or random.Random
        The same seed gives the same network and trace.
    threads : int, optional
        The most that measure a candidate; by default, one per core.
    progress : "auto" or bool
        Whether to show a bar with the lowest energy so far.

    Returns
    -------
    Network
        The graph of the lowest energy. Its `trace` is the energy at the start and
        after each candidate, or at the start alone if no swap is possible.

    Raises
    ------
    ValueError
        If no connected graph has these degrees.
    KeyboardInterrupt
        On Ctrl-C, with the best network so far (or None) as its ``network``.

    Examples
    --------
    >>> net = dbcm.anneal([3, 2, 1, 2, 2], seed=1)
    >>> net.path_lengths.mean, len(net.trace)
    (1.6, 2641)
    """
    simple = check_flag("simple", simple)
    schedule = _Schedule(
        t_start=check_positive("t_start", t_start),
        t_stop=check_positive("t_stop", t_stop),
        cooling=check_positive("cooling", cooling),
        candidates=check_integer("candidates", candidates, 1, 2**31 - 1),
        multigraph=not simple,
    )
    if schedule.t_stop > schedule.t_start:
        raise ValueError(f"t_stop must not be above t_start, but they are {t_stop} and {t_start}")
    degrees, start = as_source(source)
    values, labels, _ = degrees
    edges, trace = allocate_edges(degrees, simple=simple), Buffer()
    schedule.seed = resolve_seed(seed)

    def best_so_far() -> Network:
        return make_network(
            edges,
            len(values),
            "anneal",
            trace=trace.array(np.float64),
            seed=schedule.seed,
            simple=simple or None,
            degrees=values,
            labels=labels,
            source=None if start is None else Graph(start, len(values), labels),
            minimised=True,
            threads=threads,
        )

    arguments = (values, len(values), start, schedule, edges, len(edges), trace)
    try:
        _anneal(*arguments, title="anneal", labels=labels, threads=threads, progress=progress)
    except ValueError as error:  # `generate` has this way out, but `anneal` does not
        message = str(error).partition("; pass connected=False")
        hint = "; anneal the largest component, or add edges" if message[1] else ""
        raise ValueError(message[0] + hint) from None
    except KeyboardInterrupt as interrupt:
        begun = len(trace.array(np.float64)) > 0
        interrupt.network = best_so_far() if begun else None  # type: ignore[attr-defined]
        raise
    return best_so_far()
