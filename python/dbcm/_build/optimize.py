"""`optimize`: the shortest paths that a budget can buy."""

from __future__ import annotations

import ctypes
from typing import Any, Literal

import numpy as np

from .._base.checks import check_choice, check_positive
from .._base.types import Progress, Seed
from .._base.warn import warn
from .._constraints import Constraints, problem_fields
from .._inputs.arguments import resolve_seed
from .._inputs.degrees import allocate_edges, as_source
from .._inputs.nodes import Nodes
from .._native.calls import Native
from .._native.parameters import In, Out, Record
from .._network import Network, make_network


class _Search(ctypes.Structure):
    """``dbcm_search``."""

    _fields_ = (
        ("seed", ctypes.c_uint64),
        ("effort", ctypes.c_double),
        ("time_limit", ctypes.c_double),
        ("diameter", ctypes.c_int32),
        ("found", ctypes.c_int32),
        ("optimal", ctypes.c_int32),
        ("method", ctypes.c_char * 64),
    )


class _Outcome(ctypes.Structure):
    """``dbcm_outcome``."""

    _fields_ = (
        ("size", ctypes.c_int64),
        ("stopped", ctypes.c_char * 16),
        ("refusal", ctypes.c_char * 256),
    )


_PROBLEM = Record(
    degrees=In(np.int32),
    num_nodes=ctypes.c_int64,
    start=In(np.int32),
    keep=In(np.int32),
    num_keep=ctypes.c_int64,
    forbid=In(np.int32),
    num_forbid=ctypes.c_int64,
)
_solve = Native("dbcm_solve", _PROBLEM, _Search, _Outcome, Out(np.int32), ctypes.c_int64)


def optimize(
    source: Any,
    *,
    constraints: Constraints | None = None,
    objective: Literal["aspl", "diameter"] = "aspl",
    effort: float = 1.0,
    time_limit: float | None = None,
    seed: Seed = None,
    threads: int | None = None,
    progress: Progress = "auto",
) -> Network:
    """Search for the simple, connected network with these degrees whose paths are shortest.

    The method follows from the degrees: an exact solver where one applies, else
    constructions and local search. The search ends early at a proven optimum.

    Parameters
    ----------
    source : degrees or graph
        Degrees as for `generate`, or a graph as for `Network`. Each node keeps its
        degree and label. A graph is a starting point, and comes back unless the search
        finds a better one: by exact measurement or, on a large network, by four standard
        errors of a sample. One that is not simple and connected, or breaks a constraint,
        is repaired first.
    constraints : Constraints, optional
        Edges to keep and pairs to forbid. The result obeys them.
    objective : "aspl" or "diameter"
        "diameter" ranks by diameter first and by average path length second.
    effort : float
        Scales a fixed amount of work, so that a seed repeats the result.
    time_limit : float, optional
        Seconds to search for, in place of `effort`. The result then depends on
        the machine.
    seed : None, int, numpy.random.Generator, RandomState or random.Random
        Without `time_limit`, fixes the result whatever the threads and the processor.
    threads : int, optional
        How many to use at most; the default is one per core.
    progress : "auto" or bool
        "auto" shows a bar with the best path length so far, in a terminal or in Jupyter.

    Returns
    -------
    Network
        Its `stopped` says why the search ended.

    Raises
    ------
    ValueError
        If no simple, connected graph has these degrees, or none was found that obeys
        the constraints.
    KeyboardInterrupt
        On Ctrl-C. Its attribute ``network`` is the best network so far, at least as
        good as the bar has shown, or None if there was none yet.

    Warns
    -----
    UserWarning
        If a graph has loops or repeated edges, which count in its degrees.
    RuntimeWarning
        If a method was left out for lack of memory.

    Examples
    --------
    >>> best = dbcm.optimize([3, 2, 1, 2, 2], seed=1)
    >>> best.path_lengths.mean, best.optimal
    (1.6, True)
    """
    search = _Search(
        effort=check_positive("effort", effort),
        time_limit=0 if time_limit is None else check_positive("time_limit", time_limit),
        diameter=check_choice("objective", objective, ("aspl", "diameter")) == "diameter",
    )
    degrees, start = as_source(source)
    values, labels = degrees
    problem = {"degrees": values, "num_nodes": len(values), "start": start}
    problem |= problem_fields(constraints, Nodes(len(values), labels, (source,)), start is not None)
    outcome = _Outcome(size=ctypes.sizeof(_Outcome))
    edges = allocate_edges(degrees)
    search.seed = resolve_seed(seed)

    def result() -> Network:
        return make_network(
            edges,
            len(values),
            search.method.decode(),
            degrees=values,
            labels=labels,
            seed=search.seed,
            simple=True,
            optimal=bool(search.optimal) or None,
            stopped=outcome.stopped.decode(),
            source=start,
            minimised=True,
            threads=threads,
        )

    try:
        _solve(
            *(problem, search, outcome, edges, len(edges)),
            threads=threads,
            progress=progress,
            title="optimize",
            labels=labels,
        )
    except KeyboardInterrupt as interrupt:
        interrupt.network = result() if search.found else None  # type: ignore[attr-defined]
        if search.found and hasattr(interrupt, "add_note"):  # since Python 3.11
            interrupt.add_note(
                "The best network so far is this exception's `network`: "
                "in an interactive session, sys.last_value.network"
            )
        raise
    if outcome.refusal:
        warn(
            "optimize left out a method for lack of memory, so the paths may be longer than "
            f"they need be: {outcome.refusal.decode()}",
            RuntimeWarning,
        )
    return result()
