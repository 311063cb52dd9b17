"""Networks with the shortest average path for their degrees, and fast path lengths.

Examples
--------
>>> import dbcm
>>> net = dbcm.generate([3, 3, 2, 2, 1, 1], seed=1)
>>> net.num_edges, net.path_lengths.connected
(6, True)
"""

import importlib as _importlib
import typing as _typing

from ._anneal import anneal
from ._distances import PathLengths
from ._exact import greedy_tree, lower_bound, unicyclic
from ._files import read_degrees, read_network
from ._generate import generate, powerlaw_degrees
from ._measure import path_lengths
from ._network import Network
from ._optimize import optimize
from ._sweep import Table, compare, sweep

__version__ = "0.1.0"

__all__ = [
    "Network",
    "PathLengths",
    "Table",
    "analysis",
    "anneal",
    "compare",
    "generate",
    "greedy_tree",
    "lower_bound",
    "optimize",
    "path_lengths",
    "plot",
    "powerlaw_degrees",
    "read_degrees",
    "read_network",
    "sweep",
    "unicyclic",
]

if _typing.TYPE_CHECKING:
    from . import analysis, plot
else:

    def __getattr__(name: str) -> object:
        if name in ("analysis", "plot"):
            return _importlib.import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
