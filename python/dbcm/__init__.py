"""Networks with the shortest average path for their degrees, and fast path lengths.

Examples
--------
>>> import dbcm
>>> net = dbcm.generate([3, 3, 2, 2, 1, 1], seed=1)
>>> net.num_edges, net.path_lengths.connected
(6, True)
"""

from ._distances import PathLengths
from ._generate import generate, powerlaw_degrees
from ._measure import path_lengths
from ._network import Network

__version__ = "0.1.0"

__all__ = ["Network", "PathLengths", "generate", "path_lengths", "powerlaw_degrees"]
