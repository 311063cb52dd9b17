"""The nodes' attributes in a JSON, GraphML, GEXF or GML file that has been read as a graph."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

from ..._native.memory import check_memory
from ..content import describe, unpacked
from ..local import LocalFile
from ..options import ReadOptions
from .markup import scan_xml

_GML_TOKEN = re.compile(r'"[^"]*"|#.*|[][]|[^\s\][\"]+')


class Attributes(NamedTuple):
    """The attributes of each node, by label, and those of the graph."""

    nodes: dict[Any, dict[str, Any]]
    graph: dict[str, Any]


def read_attributes(
    file: LocalFile, options: ReadOptions, labels: Sequence[Any]
) -> Attributes | None:
    """Return the attributes of a file whose nodes have these labels; None for another format."""
    shape = describe(file, options)
    if shape.format not in ("json", "graphml", "gexf", "gml"):
        return None
    with unpacked(file, options, shape) as path:
        check_memory(40 * Path(path).stat().st_size)
        content = Path(path).read_bytes()
        if shape.format == "graphml":
            by_id = dict(_from_graphml(_parse_xml(path, content)))
            return Attributes({v: by_id.get(str(v), {}) for v in labels}, {})
        graph: dict[str, Any] = {}
        if shape.format == "json":
            records, graph = _from_json(json.loads(content))
        elif shape.format == "gexf":
            records = list(_from_gexf(_parse_xml(path, content)))
        else:
            records = _from_gml(_decode(content) or content.decode("cp1252", "replace"))
    if records and len(records) != len(labels):  # else the nodes are in the order of the records
        raise ValueError(
            f"{file.name} declares {len(records)} nodes but has {len(labels)}, so its attributes "
            "cannot be matched to them; declare each node once, or pass a table"
        )
    return Attributes(dict(zip(labels, records, strict=False)), graph)


def _decode(content: bytes) -> str | None:
    try:
        return content.decode()
    except UnicodeDecodeError:
        return None


def _from_json(document: Any) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    match document:
        case {"nodes": dict() as by_id}:
            return _from_json(document | {"nodes": list(by_id.values())})
        case {"nodes": [*nodes]} | {"vertices": [*nodes]}:
            graph = document.get("graph")
            return list(map(_json_record, nodes)), graph if isinstance(graph, dict) else {}
        case {"elements": inner} | {"graph": inner} | {"graphs": [inner]} | [{"nodes": _} as inner]:
            return _from_json(inner)
    return [], {}


def _json_record(node: Any) -> dict[str, Any]:
    """Return a node's members, with those that Cytoscape and graphology nest."""
    record = dict(node) if isinstance(node, dict) else {}
    for nest in ("data", "attributes", "metadata"):
        if isinstance(record.get(nest), dict):
            record = record.pop(nest) | record
    return record


def _parse_xml(path: str, content: bytes) -> ElementTree.Element:
    # After a conversion to UTF-8, the declaration still names the old encoding.
    encoding = None if _decode(content) is None else "utf-8"
    with open(path, "rb") as stream:
        scan_xml(stream, lambda *_: None, encoding)  # refuses entities
    return ElementTree.fromstring(content, ElementTree.XMLParser(encoding=encoding))


def _from_graphml(root: ElementTree.Element) -> Iterator[tuple[str, dict[str, Any]]]:
    keys = [key for key in root.iterfind("{*}key") if key.get("for", "all") in ("node", "all")]
    names = {key.get("id"): key.get("attr.name", key.get("id", "")) for key in keys}
    defaults = {names[key.get("id")]: key.findtext("{*}default") for key in keys}
    for node in root.iterfind(".//{*}graph/{*}node"):
        own = {names.get(d.get("key"), d.get("key", "")): d.text for d in node.iterfind("{*}data")}
        yield node.get("id", ""), defaults | own


def _from_gexf(root: ElementTree.Element) -> Iterator[dict[str, Any]]:
    keys = root.findall(".//{*}attributes[@class='node']/{*}attribute")
    names = {key.get("id"): key.get("title", "") for key in keys}
    defaults = {names[key.get("id")]: key.findtext("{*}default") for key in keys}
    for node in root.iterfind(".//{*}node"):
        record: dict[str, Any] = dict(defaults)
        for value in node.iterfind("{*}attvalues/{*}attvalue"):
            key = value.get("for", value.get("id", ""))
            record[names.get(key, key)] = value.get("value")
        if (position := node.find("{*}position")) is not None:
            record = {"position": position.attrib, **position.attrib, **record}
        yield record


def _from_gml(text: str) -> list[dict[str, Any]]:
    tokens = (token for token in _GML_TOKEN.findall(text) if token[0] != "#")
    graph = dict(_gml_list(tokens))["graph"]
    return [_gml_record(value) for key, value in graph if key == "node" and type(value) is list]


def _gml_list(tokens: Iterator[str]) -> list[tuple[str, Any]]:
    items: list[tuple[str, Any]] = []
    while (key := next(tokens, "]")) != "]":
        value = next(tokens, "")
        items.append((key, _gml_list(tokens) if value == "[" else html.unescape(value.strip('"'))))
    return items


def _gml_record(items: list[tuple[str, Any]]) -> dict[str, Any]:
    """Return a node's attributes. A key that repeats is a list, as networkx writes one."""
    values: dict[str, list[Any]] = {}
    for key, value in items:
        values.setdefault(key, []).append(_gml_record(value) if type(value) is list else value)
    record = {key: own[0] if len(own) == 1 else own for key, own in values.items()}
    graphics = record.get("graphics")
    return graphics | record if isinstance(graphics, dict) else record
