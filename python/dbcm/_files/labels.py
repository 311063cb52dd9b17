"""Labels as files hold them: the bytes that ``dbcm_files.h`` describes, and ids in XML and JSON."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Hashable
from typing import Any

import numpy as np

from .._base.types import Labels
from .._native.memory import check_memory
from .._native.parameters import Buffer

_NONE, _FROM_ONE, _INTEGERS, _TEXT, _JSON = range(5)

# Beyond this many, integer labels stay in an array, a fifth the size of a tuple.
_LONGEST_TUPLE = 1 << 24

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def decode_labels(kind: int, data: Buffer, count: int) -> Labels | None:
    """Return the labels that a reader found."""
    if kind == _NONE:
        return None
    if kind in (_FROM_ONE, _INTEGERS):
        check_memory(8 * count if count > _LONGEST_TUPLE else 56 * count)
        numbers = np.arange(1, count + 1) if kind == _FROM_ONE else data.array(np.int64)
        return numbers if count > _LONGEST_TUPLE else tuple(numbers.tolist())
    check_memory(80 * count + 8 * data.array(np.uint8).size)
    texts = json.loads(data.array(np.uint8).tobytes())
    if kind == _TEXT:
        return tuple(texts)
    try:
        labels = tuple(_from_json(json.loads(text)) for text in texts)
    except (TypeError, ValueError, RecursionError) as error:
        raise ValueError(f"a saved label is damaged ({error}); save the network again") from None
    if len(set(labels)) < count:
        raise ValueError("two saved labels are equal; save the network again")
    return labels


def encode_labels(labels: Labels | None, *, keep_types: bool) -> tuple[int, bytes]:
    """Return the kind and the bytes of labels; without `keep_types`, as `str` shows them."""
    if labels is None:
        return _NONE, b""
    if isinstance(labels, np.ndarray) and labels.dtype.kind == "i":
        return _INTEGERS, labels.astype(np.int64).tobytes()
    values: list[Any] = labels.tolist() if isinstance(labels, np.ndarray) else list(labels)
    types = set(map(type, values))
    if all(issubclass(t, (int, np.integer)) and t is not bool for t in types) and (
        min(values) >= -(2**63) and max(values) < 2**63
    ):
        return _INTEGERS, np.array(values, np.int64).tobytes()
    if not keep_types or all(issubclass(t, str) for t in types):
        try:
            return _TEXT, json.dumps(list(map(_to_text, values)), ensure_ascii=False).encode()
        except UnicodeEncodeError:
            if not keep_types:
                raise ValueError("a label is not valid Unicode; save as .edges") from None
    texts = [json.dumps(_to_json(value), separators=(",", ":")) for value in values]
    return _JSON, json.dumps(texts).encode()


def xml_ids(labels: list[Any]) -> list[Any]:
    """Return labels as distinct text that XML can hold."""
    nodes: dict[str, int] = {}
    for node, text in enumerate(map(_to_text, labels)):
        if _NOT_XML.search(text):
            raise ValueError(
                f"the label {text!r} holds a character that XML forbids; rename the node, "
                "or save as .edges"
            )
        if nodes.setdefault(text, node) != node:
            raise ValueError(
                f"nodes {nodes[text]} and {node} would both be written as {text!r}; rename one, "
                "or save as .edges, which keeps the types of labels"
            )
    return list(nodes)


def json_ids(labels: list[Any]) -> list[Any]:
    """Return labels as the values that networkx reads back from JSON."""

    def plain(value: Any, label: object) -> object:
        if isinstance(value, np.generic) and value.dtype.kind in "biufU":
            value = value.item()
        if isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value)):
            return value
        raise TypeError(
            f"JSON holds labels that are text, finite numbers or flat tuples of those, not "
            f"{label!r}; save as .gexf, or relabel with "
            "dbcm.Network(net, labels=map(str, net.labels))"
        )

    return [
        tuple(plain(v, label) for v in label) if isinstance(label, tuple) else plain(label, label)
        for label in labels
    ]


def _to_text(label: object) -> str:
    return label if isinstance(label, str) else str(label)


def _to_json(label: object) -> object:
    if isinstance(label, np.generic) and label.dtype.kind in "biufSU":
        label = label.item()
    if isinstance(label, float) and not math.isfinite(label):
        return {"float": str(label)}
    if label is None or isinstance(label, (str, int, float)):
        return label
    if isinstance(label, tuple):
        return list(map(_to_json, label))
    if isinstance(label, frozenset):
        return {"frozenset": sorted(map(_to_json, label), key=repr)}
    if isinstance(label, bytes):
        return {"bytes": label.hex()}
    raise TypeError(
        f"an edge list cannot bring back the label {label!r} of type {type(label).__name__}; "
        "save as .graphml or .csv, or relabel with dbcm.Network(net, labels=map(str, net.labels))"
    )


def _from_json(value: Any) -> Hashable:
    match value:
        case list():
            return tuple(map(_from_json, value))
        case {"frozenset": members}:
            return frozenset(map(_from_json, members))
        case {"bytes": digits}:
            return bytes.fromhex(digits)
        case {"float": name}:
            return float(name)
        case dict():
            raise ValueError(f"{value} is of no known type")
    label: Hashable = value
    return label
