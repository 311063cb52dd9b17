"""Telling a table of out- and in-degrees without a header from an edge list."""

from __future__ import annotations

import warnings

import numpy as np

from .._files.local import LocalFile
from .._files.options import ReadOptions
from .._files.read import read_degree_table
from .._inputs.sequences import Degrees
from .._network import Network

# More rows of degrees than this hardly pass for arcs without a loop or a repeat.
_FEW_ROWS = 10
# At least this share of them are usually loops or repeats.
_OFTEN = 0.1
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
    if not _is_suspect(network) or (degrees := _try_reading(file, options, part)) is None:
        return None
    both, has_nodes = np.array([degrees.values, degrees.incoming]), degrees.labels is not None
    rows = both.shape[1]
    if both.max() >= rows:
        return None
    repeats_often = rows - network.num_edges >= _OFTEN * rows
    # A 0 is a common name for a node, but a degree that leaves the network disconnected.
    fits = both[0].sum() == both[1].sum() and (both.min() > 0 or repeats_often)
    if fits and network.directed and has_nodes:
        file.warn(
            "it has no header, and its rows were read as a node, its out-degree and its "
            "in-degree; pass --degrees to confirm that, or --network if they are arcs"
        )
        return degrees
    if fits and network.directed and (repeats_often or rows <= _FEW_ROWS):
        raise ValueError(f"{file.name} could hold arcs or degrees; {_SAY_WHICH}")
    if network.directed:
        doubtful = _is_crowded(network) or (fits and rows > network.num_edges)
    else:
        doubtful = fits and (has_nodes or _is_crowded(network))
    if doubtful:
        file.warn(f"it was read as a network, but could hold degrees; {_SAY_WHICH}")
    return None


def _is_suspect(network: Network) -> bool:
    """Tell whether rows of degrees could give this network, to spare others a second reading."""
    edges, dropped = network.num_edges, network.dropped_loops + network.dropped_repeats
    if network.directed and (dropped > 0 or edges <= _FEW_ROWS):
        return True
    return _is_crowded(network) or edges <= network.num_nodes


def _is_crowded(network: Network) -> bool:
    """Tell whether edges repeat more than by being listed both ways."""
    return network.dropped_repeats > network.num_edges or network.num_edges == 0


def _try_reading(file: LocalFile, options: ReadOptions, part: str | None) -> Degrees | None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return read_degree_table(file, options, part, labelled=True, directed=True)
        except ValueError:
            return None
