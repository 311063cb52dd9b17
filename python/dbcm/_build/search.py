"""What `optimize` and `add_edges` share: the call of a search, and its result."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.checks import check_choice, check_positive
from .._base.graph import Graph
from .._base.types import Int32Array, Progress, Seed
from .._base.warn import warn
from .._constraints import problem_fields, ruler_in
from .._inputs.arguments import resolve_seed
from .._inputs.demand import as_demand
from .._inputs.nodes import Nodes
from .._native.calls import Native
from .._native.parameters import In, Out, Record
from .._network import Network, make_network


class _Settings(ctypes.Structure):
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
    source=In(np.int32),
    num_source=ctypes.c_int64,
    rules=ctypes.c_int64,
    allow=In(np.int32),
    num_allow=ctypes.c_int64,
    sides=In(np.int32),
    positions=In(np.float64),
    dimensions=ctypes.c_int64,
    metric=ctypes.c_int64,
    lengths=In(np.float64),
    max_length=ctypes.c_double,
    total_length=ctypes.c_double,
    max_changes=ctypes.c_int64,
    weights=In(np.float64),
    demand_pairs=In(np.int32),
    amounts=In(np.float64),
    num_demand_pairs=ctypes.c_int64,
    directed=ctypes.c_int64,
    in_degrees=In(np.int32),
)
_FUNCTIONS = {
    title: Native(name, _PROBLEM, _Settings, _Outcome, Out(np.int32), ctypes.c_int64)
    for title, name in (("optimize", "dbcm_solve"), ("add_edges", "dbcm_add_edges"))
}


class Search:
    """One call of `optimize` or `add_edges`, which is its `title`."""

    def __init__(self, title: str, objective: object, effort: object, time_limit: object) -> None:
        self._title = title
        self._settings = _Settings(
            effort=check_positive("effort", effort),
            time_limit=0 if time_limit is None else check_positive("time_limit", time_limit),
            diameter=check_choice("objective", objective, ("aspl", "diameter")) == "diameter",
        )
        self._outcome = _Outcome(size=ctypes.sizeof(_Outcome))

    def pose(
        self, nodes: Nodes, directed: bool, source: Graph | None, constraints: object, demand: Any
    ) -> None:
        """Read the arguments that describe the problem."""
        self._nodes, self._directed, self._source = nodes, directed, source
        self._fields = problem_fields(constraints, nodes, source is not None, directed)
        self._ruler = ruler_in(self._fields)
        self._demand = as_demand(demand, nodes)
        self._fields |= {"num_nodes": nodes.size, "directed": directed}
        if source is not None:
            self._fields |= {"source": source.edges, "num_source": len(source.edges)}
        if self._demand is not None:
            weights, pairs, amounts = self._demand
            self._fields |= {"weights": weights, "demand_pairs": pairs, "amounts": amounts}
            self._fields["num_demand_pairs"] = 0 if pairs is None else len(pairs)

    def run(
        self,
        degrees: Int32Array | None,
        in_degrees: Int32Array | None,
        edges: Int32Array,
        first: int,
        seed: Seed,
        threads: int | None,
        progress: Progress,
    ) -> Network:
        """Let the library write `edges` from row `first` on, and wrap them."""
        self._settings.seed = resolve_seed(seed)
        found = edges[first:]
        problem = self._fields | {"degrees": degrees, "in_degrees": in_degrees}

        def result() -> Network:
            return self._wrap(edges, degrees, threads)

        try:
            _FUNCTIONS[self._title](
                *(problem, self._settings, self._outcome, found, len(found)),
                threads=threads,
                progress=progress,
                title=self._title,
                labels=self._nodes.labels,
            )
        except KeyboardInterrupt as interrupt:
            _attach(interrupt, result if self._settings.found else None)
            raise
        if self._outcome.refusal:
            warn(
                f"{self._title} left out a method for lack of memory, so the paths may be longer "
                f"than they need be: {self._outcome.refusal.decode()}",
                RuntimeWarning,
            )
        return result()

    def _wrap(self, edges: Int32Array, degrees: Int32Array | None, threads: int | None) -> Network:
        source, ruler, rewires = self._source, self._ruler, self._title == "optimize"
        # The bound on the degrees proves nothing about a demand, or about other new edges.
        unproven = None if rewires and self._demand is None else False
        length = None
        if ruler is not None:
            before = None if source is None else float(ruler.measure(source.edges).sum())
            length = before, float(ruler.measure(edges).sum())
        return make_network(
            edges,
            self._nodes.size,
            self._settings.method.decode(),
            degrees=degrees if rewires else None,
            labels=self._nodes.labels,
            directed=self._directed,
            seed=self._settings.seed,
            simple=rewires or None,
            optimal=bool(self._settings.optimal) or unproven,
            stopped=self._outcome.stopped.decode(),
            source=source,
            minimised=True,
            demand=self._demand,
            positions=None if ruler is None else ruler.positions,
            geographic=ruler is not None and ruler.metric == "haversine",
            length=length,
            threads=threads,
        )


def _attach(interrupt: KeyboardInterrupt, result: Callable[[], Network] | None) -> None:
    interrupt.network = None if result is None else result()  # type: ignore[attr-defined]
    if result is not None and hasattr(interrupt, "add_note"):  # since Python 3.11
        interrupt.add_note(
            "The best network so far is this exception's `network`: "
            "in an interactive session, sys.last_value.network"
        )
