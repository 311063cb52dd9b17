"""The links to add and to remove, as facts for the report and as a table."""

from __future__ import annotations

import os
from typing import Any

import numpy as np

from .._base.graph import graph_of, node_names
from .._constraints import Ruler
from .._files.save import check_writable, save_rows
from .._network import Network


def describe_changes(
    source: Network | None, result: Network, ruler: Ruler | None
) -> dict[str, Any]:
    """Return the changes by name and, with a ruler, the lengths."""
    facts: dict[str, Any] = {}
    if ruler is not None:
        facts["metric"] = None if ruler.positions is None else ruler.metric
        facts["total_length"] = float(ruler.measure(result.edges).sum())
    if source is None:
        return facts
    facts["added"], facts["removed"] = ([], []) if result is source else result.changes()
    if result.num_nodes > source.num_nodes:
        facts["added_nodes"] = node_names(graph_of(result))[source.num_nodes :]
    if ruler is not None:
        facts["total_length_before"] = float(ruler.measure(source.edges).sum())
        for name, edges in (("added", result.added), ("removed", result.removed)):
            lengths = np.empty(0) if edges is None else ruler.measure(edges)
            facts[f"{name}_lengths"] = lengths.tolist()
    return facts


def check_changes(name: str) -> None:
    """Raise now what `save_changes` would raise later."""
    if name == "-" or os.path.splitext(name)[1].lower() not in ("", ".csv", ".tsv", ".txt"):
        raise ValueError(f"--changes cannot write {name}; name a .csv or a .tsv file")
    check_writable(os.path.expanduser(name))


def save_changes(facts: dict[str, Any], name: str) -> None:
    """Write a row for each link to add, in order, and then for each to remove."""
    measured = "added_lengths" in facts
    rows: list[list[Any]] = [["action", "source", "target", *["length"] * measured]]
    for action, key in (("add", "added"), ("remove", "removed")):
        for i, pair in enumerate(facts[key]):
            rows.append([action, *pair, *([facts[f"{key}_lengths"][i]] if measured else [])])
    save_rows(rows, os.path.expanduser(name))
