"""JSON: telling which of the common layouts a document has.

networkx's functions are not used, since each assumes its own layout without checking.
"""

from __future__ import annotations

import json
import re
from typing import Any

import numpy as np

from ..._base.graph import Graph
from .arrays import array_to_graph
from .job import Job, Refusal, show
from .limits import check_depth, read_text
from .node_link import end_keys, from_node_link, to_label
from .nodes import fold_mirrored, is_integer, number_nodes

_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?')
_UNKNOWN = (
    'its JSON is no known kind of graph: "nodes" with "links" or "edges", Cytoscape\'s '
    '"elements", a list of edges, a matrix, or the neighbours of each node'
)


def read(job: Job) -> Graph:
    """Read a document that holds one graph."""

    def to_dict(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(members := dict(pairs)) < len(pairs):
            job.warn("a JSON object repeats a key, and only its last value was read")
        return members

    text = read_text(job.path, cost=40, by_line=False)
    codes = np.frombuffer(re.sub(r"[^][{}]+", "", _STRING.sub("", text)).encode(), np.uint8)
    check_depth(np.where(np.isin(codes, list(b"[{")), 1, -1).cumsum().max(initial=0))
    return _from_document(job, json.loads(text, object_pairs_hook=to_dict))


def _from_document(job: Job, document: Any) -> Graph:
    match document:
        case {"nodes": [*nodes], "adjacency": [*rows]} if len(nodes) == len(rows):
            ids = [to_label(node["id"]) for node in nodes]
            links = [[u, v["id"]] for u, row in zip(ids, rows, strict=True) for v in row]
            graph = from_node_link(job, nodes, links)
            return graph if document.get("directed") else _folded(graph)
        case {"links": [_, *_] as links, "edges": [_, *_] as edges} if links != edges:
            raise Refusal('it has both "links" and "edges", which differ; remove one')
        case {"links": [_, *_] as links} | {"edges": [*links]} | {"links": [*links]} if all(
            isinstance(link, (dict, list)) for link in links
        ):
            return from_node_link(job, document.get("nodes", document.get("vertices", [])), links)
        case {"elements": {"nodes": _} as inner}:
            return _from_document(job, {"edges": [], **inner})
        case {"elements": ({} | [{}, *_]) as inner}:
            return _from_document(job, inner)
        case {"graph": {"nodes": _} as inner} | {"graphs": [inner]} | [{"nodes": _} as inner]:
            return _from_document(job, inner)
        case {"graphs": [{}, *_] as graphs} | ([{"nodes": _}, *_] as graphs):
            raise Refusal(f"it holds {len(graphs)} graphs; make a file of one")
        case {"nodes": _} | {"children": [{}, *_]} | {"columns": _, "data": _}:
            raise Refusal(_UNKNOWN)
        case [{"data": {}}, *_] if not end_keys(document[0]):  # Cytoscape's mixed list
            nodes = [item for item in document if not end_keys(item["data"])]
            return from_node_link(job, nodes, [item for item in document if end_keys(item["data"])])
        case [list() as first, *_] if _is_array(document, len(first)):
            return array_to_graph(job, np.array(document))
        case list():
            return from_node_link(job, [], document)
        case dict() if (keys := end_keys(document)) and not _names_a_key(document, keys):
            return _from_columns(job, document[keys[0]], document[keys[1]])
        case dict() if document:
            return _from_neighbours(job, document)
    raise Refusal(_UNKNOWN)


def _is_array(rows: list[Any], width: int) -> bool:
    """Tell rows of numbers that are not plain pairs: a matrix, or edges in another shape."""
    return width > 2 and all(
        isinstance(row, list)
        and len(row) == width
        and all(isinstance(cell, (int, float)) and not abs(cell) > 2**53 for cell in row)
        for row in rows
    )


def _names_a_key(document: dict[str, Any], keys: tuple[str, str]) -> bool:
    """Tell the neighbours of nodes that are called "u" and "v" from two columns."""
    rows = (document[key] for key in keys if isinstance(document[key], (dict, list)))
    return any(isinstance(value, str) and value in document for row in rows for value in row)


def _from_columns(job: Job, sources: Any, targets: Any) -> Graph:
    """Read a table as pandas writes it: a list, or an object by row, for each column."""
    if isinstance(sources, dict) and isinstance(targets, dict) and sources.keys() == targets.keys():
        sources, targets = list(sources.values()), [targets[row] for row in sources]
    if not (isinstance(sources, list) and isinstance(targets, list)) or len(sources) != len(
        targets
    ):
        raise Refusal("its sources and targets are not two lists of one length")
    return from_node_link(job, [], list(zip(sources, targets, strict=True)))


def _from_neighbours(job: Job, document: dict[str, Any]) -> Graph:
    """Read an object with a list or an object of neighbours for each node."""
    rows = list(document.values())
    if all(isinstance(row, dict) and row.keys() <= document.keys() for row in rows):
        rows = [[v for v, value in row.items() if value not in (0, None)] for row in rows]
    if not all(isinstance(row, list) for row in rows):
        raise Refusal(_UNKNOWN)
    if any(isinstance(v, (dict, list)) for row in rows for v in row):
        raise Refusal(_UNKNOWN)
    if len(rows) > 1 and all(len(row) == len(rows) for row in rows):
        raise Refusal("each of its lists has an entry for every node, like a row of a matrix")
    # A key is always text, so it takes the type that the node has as a neighbour.
    ends = {to_label(v) for row in rows for v in row}
    typed = {json.dumps(v): v for v in ends if not isinstance(v, str)}
    if ends and all(isinstance(v, int) for v in ends):
        typed |= {key: int(key) for key in document if is_integer(key)}
    nodes = [typed.get(key, key) for key in document]
    if ends and ends.isdisjoint(nodes):
        job.warn(
            f"its keys, such as {show(nodes[0])}, were read as nodes, and their lists as neighbours"
        )
    pairs = ((u, v) for u, row in zip(nodes, rows, strict=True) for v in row)
    return _folded(number_nodes(nodes, pairs))


def _folded(graph: Graph) -> Graph:
    return graph._replace(edges=fold_mirrored(graph.edges))
