"""Handing text to one of igraph's readers."""

from __future__ import annotations

import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from ..._base.extras import require
from ..._base.types import Int32Array
from .isolation import confined
from .job import Refusal
from .limits import check_size


def parse(method: str, text: str, nodes: int = 0) -> tuple[Any, Int32Array]:
    """Return the igraph graph that a method such as "Read_DL" makes of text, and its edges."""
    igraph = require("igraph", "reading this file")
    with tempfile.TemporaryDirectory(prefix="dbcm-") as folder:
        (path := Path(folder, "text")).write_bytes(text.encode())
        try:
            with confined(seconds=20 + (len(text) + nodes) / 1e5, memory=64 * (len(text) + nodes)):
                graph = getattr(igraph.Graph, method)(str(path), directed=True)
        except igraph.InternalError as error:
            cause = re.sub(r"^Error at \S+ | -- .*", "", str(error))
            raise Refusal(f"igraph cannot read it: {cause}") from None
    check_size(0, graph.ecount(), cost=160)
    return graph, np.array(graph.get_edgelist(), np.int32).reshape(-1, 2)
