"""What the maker of a `Network` knows of it, under the keys that its pickles hold."""

from __future__ import annotations

from typing import Any

from .._base.graph import Graph, is_network_edges
from .._base.types import FloatArray, Int32Array
from .._inputs.demand import Demand
from .._native.memory import checked_copy


def gather_facts(
    method: str,
    *,
    degrees: Int32Array | None = None,
    seed: int | None = None,
    simple: bool | None = None,
    optimal: bool | None = None,
    stopped: str | None = None,
    trace: FloatArray | None = None,
    dropped_loops: int = 0,
    dropped_repeats: int = 0,
    source: Graph | None = None,
    minimised: bool = False,
    demand: Demand | None = None,
    positions: FloatArray | None = None,
    geographic: bool = False,
    length: tuple[float | None, float] | None = None,
) -> dict[str, Any]:
    """Return the facts by name. `degrees`, `simple` and `optimal` are worked out later if None.

    `source` is the graph that the network was made from, whose nodes are the first ones.
    `minimised` gives the network a `cost`, which is by `demand` if given. `positions` is an
    (N, d) array, of longitude and latitude if `geographic`. `length` is the total length of the
    source, if known, and of the network. The user may hold `source` and `positions`, so these
    two are copied.
    """
    facts: dict[str, Any] = {
        "method": method,
        "degrees": degrees,
        "seed": seed,
        "simple": simple,
        "optimal": optimal,
        "stopped": stopped,
        "trace": trace,
        "dropped_loops": dropped_loops,
        "dropped_repeats": dropped_repeats,
        "minimised": minimised,
    }
    if source is not None:
        facts["source"] = (
            source.edges if is_network_edges(source.edges) else checked_copy(source.edges)
        )
        facts["source_nodes"] = int(source.num_nodes)
    if demand is not None:
        facts |= {f"demand_{field}": value for field, value in demand._asdict().items()}
    if positions is not None:
        facts |= {"positions": checked_copy(positions), "geographic": bool(geographic)}
    if length is not None:  # a pickle holds no NumPy scalars
        facts["length"] = tuple(None if total is None else float(total) for total in length)
    return facts


def demand_in(facts: dict[str, Any]) -> Demand | None:
    """Return the demand that a network was made for, if any."""
    parts = [facts.get(f"demand_{field}") for field in Demand._fields]
    return None if all(part is None for part in parts) else Demand(*parts)
