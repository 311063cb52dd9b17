"""Telling a table of out- and in-degrees without a header from an edge list."""

from __future__ import annotations

import warnings

from .._files.local import LocalFile
from .._files.options import ReadOptions
from .._files.read import read_degree_table
from .._inputs.sequences import Degrees
from .._network import Network

# More rows of degrees than this hardly pass for arcs without a loop or a repeat.
_FEW_ROWS = 10
_SAY_WHICH = (
    "pass --network if its rows are edges, or --degrees --directed if each has an out-degree "
    "and then an in-degree"
)


def find_hidden_degrees(
    file: LocalFile, options: ReadOptions, part: str | None, network: Network
) -> Degrees | None:
    """Return the degrees that a file evidently holds, though it was read as this network.

    If it could hold either, raise or warn.
    """
    edges, dropped = network.num_edges, network.dropped_loops + network.dropped_repeats
    is_crowded = network.dropped_repeats > edges or edges == 0
    is_odd = is_crowded or (network.directed and (dropped > 0 or edges <= _FEW_ROWS))
    if not is_odd and edges > network.num_nodes:  # a row for each node makes fewer edges
        return None
    degrees = _try_reading(file, options, part)
    if degrees is None or degrees.incoming is None:
        return None
    out, into, has_nodes = degrees.values, degrees.incoming, degrees.labels is not None
    if max(out.max(), into.max()) >= len(out):
        return None
    is_possible = out.sum() == into.sum() and (dropped > 0 or min(out.min(), into.min()) > 0)
    if is_possible and network.directed and has_nodes:
        file.warn(
            "it has no header, and its rows were read as a node, its out-degree and its "
            "in-degree; pass --degrees to confirm that, or --network if they are arcs"
        )
        return degrees
    if is_possible and network.directed and is_odd:
        raise ValueError(f"{file.name} could hold arcs or degrees; {_SAY_WHICH}")
    if (is_possible and (has_nodes or is_crowded)) or (network.directed and is_crowded):
        file.warn(f"it was read as a network, but could hold degrees; {_SAY_WHICH}")
    return None


def _try_reading(file: LocalFile, options: ReadOptions, part: str | None) -> Degrees | None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return read_degree_table(file, options, part, labelled=True, directed=True)
        except ValueError:
            return None
