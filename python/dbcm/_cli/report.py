"""A command's findings, for people or as JSON."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from typing import Any

from .._distances import PathLengths
from .._network import Network

_VERSION = 1
# A list of more than _LONGEST_LIST entries is cut to its first _LIST_START.
_LONGEST_LIST, _LIST_START = 100, 10


def describe_lengths(network: Network, lengths: PathLengths) -> dict[str, Any]:
    """Return the size and the path lengths of a network."""
    weighted = network.weights is not None
    return {
        "nodes": network.num_nodes,
        "edges": network.num_edges,
        "directed": network.directed,
        "weighted": weighted,
        "aspl": lengths.mean,
        "reachable_aspl": lengths.reachable_mean,
        "stderr": lengths.stderr,
        "std": lengths.std,
        "diameter": lengths.diameter,
        "wiener": lengths.wiener,
        "connected": lengths.connected,
        "exact": lengths.exact,
        "samples": lengths.samples,
        "lower_bound": None if weighted else network.lower_bound,
    }


def describe_result(network: Network, lengths: PathLengths) -> dict[str, Any]:
    """Return what `describe_lengths` does, and how the network was made."""
    return describe_lengths(network, lengths) | {"method": network.method, "seed": network.seed}


def describe_start(lengths: PathLengths) -> dict[str, Any]:
    """Return the path lengths before a search."""
    return {
        "aspl_before": lengths.mean,
        "stderr_before": lengths.stderr,
        "diameter_before": lengths.diameter,
    }


def describe_demand(lengths: PathLengths, when: str = "") -> dict[str, Any]:
    """Return the mean by a demand. `when` ends the keys."""
    return {f"demand_aspl{when}": lengths.mean, f"demand_stderr{when}": lengths.stderr}


def render(facts: dict[str, Any], *, as_json: bool) -> str:
    """Return the facts as text. JSON has no infinity, and gets null for it."""
    if as_json:
        finite = {key: _finite(value) for key, value in facts.items()}
        return json.dumps({"version": _VERSION, **finite}, allow_nan=False, default=str)
    rows = [*_summary(facts).items(), *_list_changes(facts)]
    return "\n".join(f"{name:<16}{value}" for name, value in rows if value is not None)


def _finite(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_finite, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value


def list_dropped(facts: dict[str, Any]) -> str:
    """Return what was left out of a file, in words."""
    return ", ".join(
        f"{count} {what}{'s' if count > 1 else ''}"
        for what in ("loop", "repeat", "node")
        if (count := facts.get(f"dropped_{what}s"))
    )


def _summary(facts: dict[str, Any]) -> dict[str, Any]:
    rows = {"nodes": facts["nodes"], "edges": facts["edges"]}
    rows["dropped"] = list_dropped(facts) or None
    ways = {"directed": "along arcs", "weighted": "by length"}
    rows["paths"] = ", ".join(words for key, words in ways.items() if facts[key]) or None
    searched = "aspl_before" in facts
    if searched:
        rows["ASPL before"] = _estimate(facts["aspl_before"], facts["stderr_before"])
    how = "exact" if facts["exact"] else f"from {facts['samples']} roots"
    note = f" ({how})" if facts["connected"] else ""
    rows["ASPL after" if searched else "ASPL"] = _estimate(facts["aspl"], facts["stderr"]) + note
    if not facts["connected"]:
        rows["where reachable"] = f"{_estimate(facts['reachable_aspl'], facts['stderr'])} ({how})"
    # The bound is for the result's degrees, which other new links would change.
    if _finite(facts["lower_bound"]) is not None and facts.get("method") != "add_edges":
        rows["lower bound"] = f"{facts['lower_bound']:.6f}"
    rows |= _demand_and_length(facts)
    rows["optimal"] = "proven" if facts.get("optimal") else None
    if facts.get("stopped") not in ("optimal", "interrupted"):  # which have rows of their own
        rows["stopped"] = facts.get("stopped")
    rows["diameter"] = facts["diameter"]
    rows["method"] = facts.get("method")
    rows["seed"] = facts["seed"]
    rows["interrupted"] = "this is the best network so far" if facts.get("interrupted") else None
    return rows


def _demand_and_length(facts: dict[str, Any]) -> dict[str, Any]:
    rows = {}
    for when in ("_before", ""):
        if (mean := facts.get(f"demand_aspl{when}")) is not None:
            name = _timed("weighted", when, "demand_aspl_before" in facts)
            rows[name] = _estimate(mean, facts[f"demand_stderr{when}"])
    for when in ("_before", ""):
        if (length := facts.get(f"total_length{when}")) is not None:
            rows[_timed("length", when, "total_length_before" in facts)] = _length(length, facts)
    return rows | {"metric": facts.get("metric")}


def _timed(name: str, when: str, compared: bool) -> str:
    return f"{name} {'before' if when else 'after'}" if compared else name


def _length(length: float, facts: dict[str, Any]) -> str:
    return f"{length:.8g}" + (" km" if facts["metric"] == "haversine" else "")


def _list_changes(facts: dict[str, Any]) -> Iterator[tuple[str, str]]:
    if "added" not in facts:
        return
    yield "changes", f"{len(facts['added'])} to add, {len(facts['removed'])} to remove"
    link = "->" if facts["directed"] else "--"
    for action, key in (("new node", "added_nodes"), ("add", "added"), ("remove", "removed")):
        entries, lengths = facts.get(key, ()), facts.get(f"{key}_lengths")
        shown = entries if len(entries) <= _LONGEST_LIST else entries[:_LIST_START]
        for i, entry in enumerate(shown):
            text = str(entry) if key == "added_nodes" else f"{entry[0]} {link} {entry[1]}"
            yield action, text + (f"  ({_length(lengths[i], facts)})" if lengths else "")
        if more := len(entries) - len(shown):
            yield action, f"and {more} more, which --changes FILE and --json list"


def _estimate(mean: float, stderr: float) -> str:
    if math.isinf(mean):
        return "inf (disconnected; see --largest-component)"
    return f"{mean:.6f}" + (f" +/- {stderr:.2g}" if stderr else "")
