"""JSON lists of nodes and links: finding by what the links refer to the nodes."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from typing import Any

from ..._base.graph import Graph
from .direction import orient
from .job import Job, Refusal, show
from .lengths import with_attribute, with_values
from .nodes import END_NAMES, number_declared, number_nodes, prefer_names, without_header

_IDS = ("id", "key", "name", "label")
# Where Cytoscape, graphology and the JSON Graph Format keep a link's attributes.
_NESTED = ("data", "attributes", "metadata")


def to_label(value: Any) -> Hashable:
    """Return a JSON value as a label, with tuples for lists."""
    if isinstance(value, (list, tuple)):
        return tuple(map(to_label, value))
    if isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value)):
        return value
    raise Refusal(f"{show(value)} cannot be a node")


def end_keys(record: dict[str, Any]) -> tuple[str, str] | None:
    """Return the keys that hold the ends of a link, in any letter case."""
    keys = {key.lower(): key for key in record}
    return next(((keys[u], keys[v]) for u, v in END_NAMES if u in keys and v in keys), None)


def from_node_link(job: Job, nodes: Any, links: list[Any], arcs: bool | None = None) -> Graph:
    """Read nodes and links. `arcs` is whether the document declares itself directed."""
    graph = _join(job, nodes, links)
    if not job.heeds_direction():
        return graph
    links = links[len(links) - len(graph.edges) :]  # below any header
    records = list(map(_attributes, links))
    if job.column == 2 and not any(isinstance(link, dict) for link in links):
        graph = with_values(job, graph, [record.get("weight") for record in records], position=2)
    else:
        graph = with_attribute(job, graph, records)
    return orient(job, graph, [declared_arcs(record, arcs) for record in records])


def declared_arcs(record: Any, otherwise: bool | None) -> bool | None:
    """Return whether a document or a link declares itself directed."""
    match record:
        case {"directed": bool() | 0 | 1 as flag}:
            return bool(flag)
        case {"undirected": bool() as flag}:  # graphology's
            return not flag
        case {"options": {"type": "directed" | "undirected" as kind}}:
            return bool(kind == "directed")
    return otherwise


def _attributes(link: Any) -> dict[str, Any]:
    """Return what a link holds besides its ends. A bare third value is its weight."""
    if not isinstance(link, dict):
        return (
            {} if len(link) < 3 else link[2] if isinstance(link[2], dict) else {"weight": link[2]}
        )
    fields: dict[str, Any] = {}
    for key, value in link.items():
        fields |= value if key in _NESTED and isinstance(value, dict) else {key: value}
    ends = end_keys(fields) or ()
    return {key: value for key, value in fields.items() if key not in ends}


def _join(job: Job, nodes: Any, links: list[Any]) -> Graph:
    """Read links that give the ids, the names or the positions of the nodes."""
    if isinstance(nodes, dict):
        nodes = list(nodes)
    if not isinstance(nodes, list):
        job.warn(f'its "nodes" is {show(nodes)} and not a list, so it was ignored')
        nodes = []
    pairs = [_ends(link) for link in links]
    if not nodes:
        is_table = links and isinstance(links[0], list)
        return number_nodes((), without_header(job, pairs) if is_table else pairs)
    columns = dict(_id_columns(nodes))
    ends = {end for pair in pairs for end in pair}
    positions = all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    for key, ids in columns.items():
        if ends <= set(ids):
            if positions and key not in ("id", "value") and any(ids[i] != i for i in ends):
                job.warn(f'its links were read as the "{key}" of nodes, not as their positions')
            return number_declared(job, ids, pairs)
    key, ids = next(iter(columns.items()), ("id", []))
    by_text = {str(node): node for node in ids}
    if all(str(end) in by_text for end in ends):
        if positions and any(str(ids[i]) != str(i) for i in ends):
            job.warn(f'its links were read as the "{key}" of nodes, not as their positions')
        return number_declared(job, ids, ([by_text[str(end)] for end in pair] for pair in pairs))
    if positions:
        if not ends.isdisjoint(ids):
            job.warn(f'its links were read as positions in "nodes", since some match no "{key}"')
        return prefer_names(job, number_nodes(range(len(nodes)), pairs), ids)
    if ends.isdisjoint(ids):
        raise Refusal(
            f"its links, such as {show(pairs[0])}, give neither the ids of its nodes nor their "
            "positions from 0"
        )
    return number_declared(job, ids, pairs)


def _id_columns(nodes: list[Any]) -> Iterator[tuple[str, list[Hashable]]]:
    """Yield each key that every node has and that could identify it, with its values."""
    records = [_record(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    # networkx's cytoscape_data has each node as text in "id", and with its type in "value".
    typed = all(isinstance(r.get("id"), str) and "value" in r for r in records) and all(
        isinstance(node, dict) and node.keys() == {"data"} for node in nodes
    )
    for key in ("id", "value", *_IDS[1:]) if typed else _IDS:
        if all(record.get(key) is not None for record in records):
            yield key, [to_label(record[key]) for record in records]


def _record(item: dict[str, Any]) -> dict[str, Any]:
    """Return the fields of a node, in lower case, from within Cytoscape's "data" too."""
    fields = item["data"] | item if isinstance(item.get("data"), dict) else item
    return {key.lower(): value for key, value in fields.items()} | fields


def _ends(link: Any) -> tuple[Any, Any]:
    match link:
        case {"source": u, "target": v} | [u, v] | [u, v, int() | float() | {} | None]:
            return _end(u), _end(v)
        case {} if keys := end_keys(link):
            return _end(link[keys[0]]), _end(link[keys[1]])
        case {"data": {} as inner}:
            return _ends(inner)
    raise Refusal(f'{show(link)} is no edge: a pair, or an object with "source" and "target"')


def _end(value: Any) -> Hashable:
    if isinstance(value, dict):  # d3 puts the nodes themselves into the links
        value = next((value[key] for key in ("id", "index", "name") if key in value), value)
    return to_label(value)
