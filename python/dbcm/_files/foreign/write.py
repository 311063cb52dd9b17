"""Writing GEXF and node-link JSON, through networkx."""

from __future__ import annotations

import ctypes
import inspect
import io
import json
import os
from pathlib import Path
from typing import Any

from ..._base.extras import require
from ..._base.graph import Graph, node_names
from ..._inputs.graphs import is_simple
from ..._native.calls import Native
from ..._native.memory import check_memory
from ..labels import json_ids, xml_ids

# Of a node or an edge in networkx's graph, in its document and in the text.
_ITEM_BYTES = 2000

_write_compressed = Native(
    "dbcm_write_compressed", ctypes.c_char_p, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_int64
)


def _to_gexf(networkx: Any, graph: Any) -> bytes:
    networkx.write_gexf(graph, stream := io.BytesIO())
    return stream.getvalue()


def _to_json(networkx: Any, graph: Any) -> bytes:
    """Write the edges twice: d3 and networkx before 3.6 read "links", later versions "edges"."""
    key = "edges" if "edges" in inspect.signature(networkx.node_link_data).parameters else "link"
    document = networkx.node_link_data(graph, **{key: "links"})
    return json.dumps(document | {"edges": document["links"]}).encode() + b"\n"


_WRITERS = {"gexf": (xml_ids, _to_gexf), "json": (json_ids, _to_json)}


def write_foreign(graph: Graph, path: str, format: str, compression: str) -> None:
    """Write a graph straight to a path."""
    networkx = require("networkx", f"saving as .{format}")
    check_memory(_ITEM_BYTES * (graph.num_nodes + len(graph.edges)))
    to_ids, to_bytes = _WRITERS[format]
    ids = to_ids(node_names(graph))
    copy = networkx.Graph() if is_simple(graph) else networkx.MultiGraph()
    copy.add_nodes_from(ids)
    copy.add_edges_from((ids[u], ids[v]) for u, v in graph.edges.tolist())
    data = to_bytes(networkx, copy)
    if compression:
        _write_compressed(
            os.fsencode(path), compression.encode(), data, len(data), work=100 * len(data)
        )
    else:
        Path(path).write_bytes(data)
