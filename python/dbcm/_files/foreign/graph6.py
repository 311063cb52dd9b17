"""graph6 and sparse6, through networkx, and digraph6, which it lacks."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from ..._base.extras import require
from ..._base.graph import Graph
from .direction import orient
from .job import Job, Refusal
from .lengths import refuse_no_lengths
from .limits import check_size, read_text
from .nodes import number_nodes

# Of a node or an edge in two networkx graphs.
_ITEM_BYTES = 800


def read(job: Job) -> Graph:
    """Read a file of one graph, whose nodes have no labels."""
    networkx = require("networkx", "reading graph6 files")
    lines = re.sub(r">>(graph|digraph|sparse)6<<", "", read_text(job.path, cost=24)).split()
    # networkx takes characters below "?" for data.
    if not all(re.fullmatch(r"[:&]?[?-~]+", line) for line in lines):
        raise Refusal("it is not graph6, digraph6 or sparse6; incremental sparse6 is not read")
    if len(lines) != 1:
        raise Refusal(f"it holds {len(lines):,} graphs, one a line; make a file of one line")
    if job.weighted:
        refuse_no_lengths()
    sparse, directed = lines[0].startswith(":"), lines[0].startswith("&")
    data = np.frombuffer(lines[0].encode(), np.uint8)[int(sparse or directed) :] - 63
    count, rest = networkx.readwrite.graph6.data_to_n(start := data[:8].tolist())
    if directed:
        return orient(job, _from_bits(count, data[len(start) - len(rest) :]), True)
    if sparse:
        check_size(count, 6 * len(data) // max(count.bit_length(), 2), _ITEM_BYTES)
        found = networkx.from_sparse6_bytes(lines[0].encode())
    else:  # networkx checks the count against the length
        check_size(0, int(np.count_nonzero(np.unpackbits(data))), _ITEM_BYTES)
        found = networkx.from_graph6_bytes(lines[0].encode())
    return orient(job, number_nodes(found, found.edges())._replace(labels=None), False)


def _from_bits(count: int, data: NDArray[np.integer]) -> Graph:
    """Read digraph6's adjacency matrix, which has six entries in each byte."""
    if len(data) != (expected := (count * count + 5) // 6):
        raise Refusal(f"its digraph6 matrix has {len(data):,} characters, but needs {expected:,}")
    bits = np.unpackbits(data.astype(np.uint8)).reshape(-1, 8)[:, 2:].ravel()[: count * count]
    check_size(count, int(np.count_nonzero(bits)), cost=40)
    return Graph(np.argwhere(bits.reshape(count, count)).astype(np.int32, order="C"), count, None)
