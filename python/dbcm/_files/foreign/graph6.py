"""graph6 and sparse6, through networkx."""

from __future__ import annotations

import re

import numpy as np

from ..._base.extras import require
from ..._base.graph import Graph
from .job import Job, Refusal
from .limits import check_size, read_text
from .nodes import number_nodes

# Of a node or an edge in two networkx graphs.
_ITEM_BYTES = 800


def read(job: Job) -> Graph:
    """Read a file of one graph, whose nodes have no labels."""
    networkx = require("networkx", "reading graph6 files")
    lines = re.sub(r">>(graph|sparse)6<<", "", read_text(job.path, cost=24)).split()
    # networkx takes characters below "?" for data.
    if not all(re.fullmatch(r":?[?-~]+", line) for line in lines):
        raise Refusal("it is not graph6 or sparse6; digraph6 and incremental sparse6 are not read")
    if len(lines) != 1:
        raise Refusal(f"it holds {len(lines):,} graphs, one a line; make a file of one line")
    sparse = lines[0].startswith(":")
    data = np.frombuffer(lines[0].encode(), np.uint8)[int(sparse) :] - 63
    count = networkx.readwrite.graph6.data_to_n(data[:8].tolist())[0]
    if sparse:
        check_size(count, 6 * len(data) // max(count.bit_length(), 2), _ITEM_BYTES)
        found = networkx.from_sparse6_bytes(lines[0].encode())
    else:  # networkx checks the count against the length
        check_size(0, int(np.count_nonzero(np.unpackbits(data))), _ITEM_BYTES)
        found = networkx.from_graph6_bytes(lines[0].encode())
    return number_nodes(found, found.edges())._replace(labels=None)
