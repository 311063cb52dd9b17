"""Making a `Table` of the attributes in a network's own file."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..foreign.attributes import Attributes
from .roster import Roster
from .table import Row, Table


def attribute_table(name: str, found: Attributes, wanted: Sequence[str], roster: Roster) -> Table:
    """Return the attributes that are `wanted` as the columns of a table."""
    pairs: Any = found.graph.get(",".join(wanted))
    if _is_demand(pairs):
        rows = [Row(0, [u, v, _spell(x)]) for u, row in pairs.items() for v, x in row.items()]
        return Table(name, roster, rows, header=("source", "target", "amount"))
    keys = [_find_key(name, found, key) for key in wanted]
    used = set(roster.used)
    records = {v: _flatten(record, keys) for v, record in found.nodes.items() if v in used}
    header = list(dict.fromkeys(column for record in records.values() for column in record))
    rows = [
        Row(0, [str(v).strip(), *(_spell(record.get(column)) for column in header)])
        for v, record in records.items()
    ]
    # The members of an object, such as GML's graphics, go by their names.
    is_object = any(isinstance(r.get(key), dict) for r in found.nodes.values() for key in keys)
    chosen = () if is_object else header
    return Table(name, roster, rows, header=("", *header), chosen=chosen, node_column=0)


def _find_key(name: str, found: Attributes, wanted: str) -> str:
    keys = list(dict.fromkeys(key for record in found.nodes.values() for key in record))
    for key in [wanted] * (wanted in keys) + keys:
        if key.casefold() == wanted.casefold():
            return key
    known = f"they have {', '.join(map(repr, keys[:12]))}" if keys else "they have none"
    raise ValueError(
        f"there is no file {wanted!r}, and no node in {name} has such an attribute; {known}"
    )


def _flatten(record: dict[str, Any], keys: list[str]) -> dict[str, Any]:
    """Return these attributes, with a column for each member of a list or an object."""
    columns: dict[str, Any] = {}
    for key in keys:
        value = record.get(key)
        if isinstance(value, list):
            columns |= {f"{key}[{i}]": member for i, member in enumerate(value)}
        elif isinstance(value, dict):
            columns |= value
        elif value is not None:
            columns[key] = value
    return columns


def _is_demand(value: Any) -> bool:
    return isinstance(value, dict) and all(isinstance(row, dict) for row in value.values())


def _spell(value: object) -> str:
    return "" if value is None else str(value).strip()
